"""How an assessment's series differ from the last one's."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import median
from typing import Any

from yearclass.claims.digits import number
from yearclass.claims.findings import join_few
from yearclass.commands.new_data import NewData
from yearclass.commands.same_stock import refusal
from yearclass.io.recipes.at_age import read_at_age
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_years
from yearclass.io.tables.cells import tidy
from yearclass.study.in_memory import holding

_LEAST_CHANGE = 0.005
_ANOTHER_UNIT = 100
_MOST_NAMED = 10
Values = dict[tuple[int, str], float]
_QUANTITIES = {
    "recruits": "Recruits",
    "spawners": "Spawners",
    "assessment_ssb": "Spawners",
    "landings": "Catch at age",
    "weight": "Weight at age",
    "catch_weight": "Weight in the catch",
    "maturity": "Maturity",
    "natural_mortality": "Natural mortality",
    "fishing": "F at age",
    "numbers": "Numbers at age",
}


def revisions(data: NewData, old_folder: Path, force: bool) -> list[str]:
    """A sentence for each quantity that differs."""
    if data.stock_column:
        return _changed_stocks(data, old_folder)
    said, stored, given = dict[str, str](), Sources(), Sources(parse=holding(data.texts))
    for at, (own, after) in data.recipes.items():
        name = f"The survey {at[-2]}" if at[-1] == "index" else _QUANTITIES.get(at[-1])
        if not name or name in said:
            continue
        old = _values({**own, "file": str(old_folder / own["file"])}, stored)
        said[name] = "; ".join(_differences(old, _values(after, given), name, force))
        if own["file"].endswith("by_class.csv") and (words := said.pop(name)):
            said["Recruits, by year class"] = words
    return [f"{name}: {words}." for name, words in said.items() if words]


def _changed_stocks(data: NewData, old_folder: Path) -> list[str]:
    changed: set[str] = set()
    for own, after in {a["file"]: (o, a) for o, a in data.recipes.values()}.values():
        old = Sources().table({**own, "file": str(old_folder / own["file"])})
        new = Sources(parse=holding(data.texts)).table(after)
        if new.has(column := data.stock_column or ""):
            known = {tuple(map(tidy, row.cells)) for row in old.rows}
            rows = (row for row in new.rows if tuple(map(tidy, row.cells)) not in known)
            changed |= {tidy(row.cells[new.column(column)]) for row in rows}
    names = join_few(sorted(changed), _MOST_NAMED)
    return [f"There are new or revised values for {names}."] if changed else []


def _values(recipe: Mapping[str, Any], sources: Sources) -> Values:
    if "column" in recipe:
        parts = {"": sources.series(recipe)}
    else:
        parts = {f" at age {age}": s for age, s in read_at_age(sources, recipe).by_age.items()}
    return {(y, at): r.value for at, series in parts.items() for y, r in series.readings.items()}


def _differences(old: Values, new: Values, name: str, force: bool) -> Iterator[str]:
    before, now = ({year for year, _ in values} for values in (old, new))
    if now - before:
        yield f"new in {list_years(now - before)}"
    if before - now:
        yield f"no longer there in {list_years(before - now)}"
    shared = sorted(old.keys() & new.keys())
    logs = {key: math.log(new[key] / old[key]) for key in shared if min(old[key], new[key]) > 0}
    if logs and not force and abs(usual := median(logs.values())) > math.log(_ANOTHER_UNIT):
        raise refusal(
            f"{name}: the new values are typically {math.exp(usual):.2g} times the old, as in "
            "another unit or stock"
        )
    if moved := [k for k in shared if not math.isclose(old[k], new[k], rel_tol=_LEAST_CHANGE)]:
        year, at = most = max(moved, key=lambda key: abs(logs.get(key, math.inf)))
        yield (
            f"{len(moved)} of {len(shared)} values revised, most of all that of {year}{at}, from "
            f"{number(old[most])} to {number(new[most])}"
        )
