"""The setting `earlier`: past versions of the assessment, as rows of the input table."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.io.recipes.series import Series, shared_years
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import year_of
from yearclass.methods.recruitment.data import LEAST_CLASSES
from yearclass.methods.recruitment.settings import Inputs
from yearclass.steps.zeros import positive

_LEAST_CORRELATION = 0.5


def earlier_versions(
    today: Series, years: np.ndarray, lag: int, settings: Inputs, sources: Sources
) -> Iterator[pd.DataFrame]:
    """Each version's assessment year stands in `counted_in`."""
    if not settings.earlier:
        return
    # Versions repeat each other, which is no slip to warn of.
    reader = replace(sources, read=[])
    given = {name: reader.grouped(recipe) for name, recipe in settings.earlier.items() if recipe}
    now, found = int(years[-settings.horizon]), set()
    for name, read in given.get("recruits", {}).items():
        recruits = positive(read)
        if not recruits.years:
            continue
        named = year_of(name) or 0
        year = named if named > 999 else recruits.years[-1] + now - today.years[-1]
        if year >= now or year in found:
            continue
        recruits = recruits.within(years[years <= year])
        if fault := _fault(recruits, positive(today)):
            sources.notes.append(f"{read.source} {fault}, so that version is left out.")
            continue
        found.add(year)
        values = {"recruits": recruits.at(years)}
        if name in given.get("spawners", {}):
            values["spawners"] = positive(given["spawners"][name]).at(years - lag)
        for series, own in values.items():
            rows = {"series": series, "year": years, "value": own, "counted_in": year}
            yield pd.DataFrame({"quantity": "earlier", **rows}).dropna()


def _fault(recruits: Series, today: Series) -> str | None:
    shared = shared_years([recruits, today])
    if len(shared) < LEAST_CLASSES:
        return f"shares fewer than {LEAST_CLASSES} years with today's recruits"
    changes = [np.diff(np.log(series.at(shared))) for series in (recruits, today)]
    if not all(map(np.ptp, changes)) or np.corrcoef(changes)[0, 1] < _LEAST_CORRELATION:
        return "does not rise and fall with today's recruits, as if it were of another age or stock"
    return None
