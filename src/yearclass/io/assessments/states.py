"""An assessment's own F and numbers at age, where they lie in tables beside its summary."""

import math
import re
from itertools import combinations_with_replacement

import numpy as np
import pandas as pd

from yearclass.errors import InputError, without_settings
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.parts import BIOLOGY
from yearclass.io.assessments.results import Results, States
from yearclass.io.recipes.at_age import frame_of, read_at_age
from yearclass.io.recipes.sources import Sources

_NAMES = {"fishing": r"f\.txt|(.*_)?fatage\.csv", "numbers": r"n\.txt|(.*_)?natage\.csv"}
# SAM's pages are numbered differently from one assessment to the next, so the title decides.
_PAGE = re.compile(r".*tab\d+\.html?")
_TITLES = {"fishing": b"fishing mortality at age", "numbers": b"stock numbers at age"}


def add_states(found: Assessment, choice: Choice) -> None:
    """They are extras, so a fault or a doubt leaves them out and stops nothing."""
    if not (results := found.results) or results.states or results.no_states:
        return
    tables, sources = {}, []
    for key, pattern in _NAMES.items():
        paths = [
            path
            for path in choice.results
            if re.fullmatch(pattern, path.name.lower())
            or (
                _PAGE.fullmatch(path.name.lower())
                and _TITLES[key] in path.read_bytes()[:1000].lower()
            )
        ]
        try:
            if not (path := choice.one(paths, f"the assessment's {key}")):
                continue
            if season_column(Sources().table({"file": str(path)}).header):
                results.no_states = f"{choice.short(path)} has several seasons a year."
                return
            tables[key] = frame_of(read_at_age(Sources(), {"file": str(path)}))
            sources.append(choice.short(path))
        except InputError as error:
            found.unused.append(f"the assessment's {key} at age ({without_settings(error)})")
    if "fishing" not in tables:
        return
    tables["fishing"] = tables["fishing"].loc[: found.last_catch]
    tables |= {key: frame_of(found.tables[p]) for p, key in BIOLOGY.items() if p in found.tables}
    if found.catch_weights is not None:
        tables["catch_weight"] = found.catch_weights
    results.states = States(" and ".join(sources), tables, _f_ages(tables["fishing"], results))
    _match_spawners(tables, results)


def season_column(header: list[str]) -> str | None:
    return next((n for n in header if n.lower() in ("step", "season", "quarter")), None)


def _f_ages(fishing: pd.DataFrame, results: Results) -> tuple[int, int] | None:
    """Those whose mean is the summary's F."""
    if "f" not in results.by_year:
        return None
    misses = {
        (first, last): (fishing.loc[:, first:last].mean(axis=1) - results.by_year.f).abs().mean()
        for first, last in combinations_with_replacement(fishing.columns.tolist(), 2)
    }
    best = min(misses, key=misses.__getitem__)
    return best if misses[best] < 0.003 else None


def _match_spawners(tables: dict[str, pd.DataFrame], results: Results) -> None:
    """The inputs' weights may be in another unit than the results' biomass implies."""
    if not {"numbers", "weight", "maturity"} <= tables.keys() or "ssb" not in results.by_year:
        return
    implied = (tables["numbers"] * tables["weight"] * tables["maturity"]).sum(axis=1)
    ratio = (results.by_year.ssb / implied.where(implied > 0)).median()
    if np.isfinite(ratio) and ratio > 0 and (power := round(math.log(ratio, 1000))):
        for key in {"weight", "catch_weight"} & tables.keys():
            tables[key] = tables[key] * 1000.0**power
        results.notes.append(
            f"For the catch options, the weights are multiplied by {1000.0**power:g}, so that they "
            "give the assessment's spawners."
        )
