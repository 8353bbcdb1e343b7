"""An ASAP 3 run, from its report for R (.rdat) or else its input file (.dat)."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.io.assessments.choice import Choice, files_below
from yearclass.io.assessments.contents import Assessment, Biomass
from yearclass.io.assessments.parts import (
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    WEIGHTS,
    at_age,
    by_year_and_age,
)
from yearclass.io.assessments.summary import Summary
from yearclass.io.formats.asap import Run, is_asap_input, parse_asap
from yearclass.io.formats.text import decode


def read_asap(choice: Choice) -> Assessment | None:
    files = files_below(choice.folder)
    reports = [p for p in files if p.suffix.lower() == ".rdat" and b"ASAP" in p.read_bytes()[:2000]]
    inputs = [
        p
        for p in files
        if p.suffix.lower() == ".dat" and is_asap_input(p.read_bytes()[:2000].decode("latin-1"))
    ]
    # An input that the user names goes before the reports of other runs.
    named = [path for path in inputs if path.resolve() in map(Path.resolve, choice.preferred)]
    reports = [r for r in reports if not named or r.stem.lower().startswith(named[0].stem.lower())]
    path = choice.one(reports, "the ASAP report") or choice.one(inputs, "the ASAP input")
    if not path:
        return None
    run = parse_asap(decode(path.read_bytes(), str(path), None), str(path))
    found, source = Assessment(choice.folder, "ASAP"), choice.short(path)
    found.notes.append(
        "ASAP numbers its ages from 1. If its first is really age 0, correct the ages."
    )
    parts = {CATCH: run.catch, WEIGHTS: run.weights, MORTALITY: run.mortality}
    parts[MATURITY] = run.maturity
    parts |= dict.fromkeys((F_SHARE, M_SHARE), np.full_like(run.maturity, run.spawning))
    for part, values in parts.items():
        found.tables[part] = at_age(f"{source}, {part}", by_year_and_age(values, run.first_year, 1))
    _add_indices(found, run, source)
    if run.results:
        numbers, fishing = (
            by_year_and_age(run.results[name], run.first_year, 1) for name in ("N.age", "F.age")
        )
        by_year = pd.DataFrame({"recruits": numbers[1], "ssb": run.results["SSB"]})
        found.results = Summary(source, by_year, 1, "thousands")
        found.numbers = at_age(f"{source}, N.age", numbers)
        found.fishing = at_age(f"{source}, F.age", fishing)
    return found


def _add_indices(found: Assessment, run: Run, source: str) -> None:
    years = run.first_year + np.arange(len(run.catch))
    for index in run.indices:
        own, values = f"{source}, {index.name}", index.at_age
        if (values > 0).any():
            table = at_age(own, by_year_and_age(values, years[0], index.first_age), index.timing)
            if index.last_age == run.catch.shape[1]:
                table = replace(table, plus_age=index.last_age)
            found.fleets[index.name] = table
            cvs = pd.Series(index.cvs, years)[(values >= 0).any(axis=1)]
            if cvs.between(0, 3).all():
                found.survey_cvs[index.name] = cvs
        elif index.is_biomass:
            totals = pd.Series(index.totals, years)
            found.add_biomass(index.name, Biomass(own, totals[totals >= 0], "stock", index.timing))
        else:
            found.unused.append(f"survey {index.name}, which counts fish of all ages together")
