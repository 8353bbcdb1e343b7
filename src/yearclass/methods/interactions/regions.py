"""The region table: areas, spawners per recruit, recruit ages and regional covariates."""

import math
import re
from dataclasses import dataclass, replace
from difflib import get_close_matches

import pandas as pd

from yearclass.errors import InputError
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import fold, is_value, tidy
from yearclass.io.tables.table import Row, Table
from yearclass.limits import REGIONS, refuse_above
from yearclass.methods.interactions.areas import SeaFloor
from yearclass.methods.interactions.settings import Inputs
from yearclass.methods.interactions.spawners_per_recruit import from_ages

_KM2 = r"km ?\^?[2²]|sq\.? ?km"
# Each column's own unit, which its heading may add.
_UNITS = {
    "region": "",
    "label": "",
    "spr": r"kg( ?(/|per) ?recruit)?",
    "area": _KM2,
    "pelagic area": _KM2,
    "recruit age": "y|yrs?|years?",
}


@dataclass(frozen=True)
class Region:
    name: str
    spr: float
    spr_ages: str
    """Empty if the SPR was given."""
    area: float
    pelagic_area: float
    recruit_age: int | None
    covariates: dict[str, float]
    full_name: str = ""

    @property
    def label(self) -> str:
        """For a warning, which must also lead to the region's rows in the files."""
        return f"{self.full_name} ({self.name})" if self.full_name else self.name


def read_regions(sources: Sources, settings: Inputs, outlines: pd.DataFrame) -> dict[str, Region]:
    """The regions by folded name, in the table's order."""
    table = sources.table(settings.regions)
    rows = table.select(settings.regions.get("where", {}))
    table = replace(table, header=[*map(_without_unit, table.header)])
    refuse_above(REGIONS, len(rows), "regions", table.source, "Split them over several analyses.")
    covariates = {
        name: column
        for column, name in enumerate(table.header)
        if name and fold(name) not in _UNITS and any(is_value(r.cells[column]) for r in rows)
    }
    sources.warnings += filter(None, (_near_miss(table, name) for name in covariates))
    full = [fold(row.cells[table.column("name")]) for row in rows if table.has("name")]
    is_named = len(set(full)) == len(rows) and "name" not in map(fold, covariates)
    grid = settings.bathymetry or {}
    floor = SeaFloor.read(sources, grid, outlines) if grid else None

    def area(row: Row, region: str, column: str, depths: str) -> float:
        outlined = column == "area" or fold(region) in set(outlines.region.map(fold))
        if floor and outlined and math.isnan(_optional(table, row, column)):
            return floor.area(region, grid[depths])
        return _positive(table, row, column if table.has(column) else "area")

    regions: dict[str, Region] = {}
    for row in rows:
        name = tidy(row.cells[table.column("region")])
        if not name or fold(name) in regions:
            raise InputError(
                f"{table.source}, line {row.line}: give each region one row and a name."
            )
        given = _optional(table, row, "recruit_age")
        age = None if math.isnan(given) else round(given)
        if settings.at_age and math.isnan(_optional(table, row, "spr")):
            spr, ages = from_ages(sources, settings.at_age, name, age)
        else:
            spr, ages = _positive(table, row, "spr"), ""
        regions[fold(name)] = Region(
            name,
            spr,
            ages,
            area(row, name, "area", "depths"),
            area(row, name, "pelagic_area", "pelagic_depths"),
            age,
            {name: table.number(row, column) for name, column in covariates.items()},
            tidy(row.cells[table.column("name")]) if is_named else "",
        )
    return regions


def _without_unit(heading: str) -> str:
    words = " ".join(re.sub(r"[][(),.-]", " ", fold(heading)).split())
    own = (name for name, unit in _UNITS.items() if re.fullmatch(f"{name}( ({unit}))?", words))
    return next(own, heading)


def _near_miss(table: Table, heading: str) -> str:
    lacking = {"pelagic area": "`area` was used for the other species too"}
    lacking["recruit age"] = "the recruits were taken as by year class"
    lacking["spr"] = "SPR was computed from `at_age`"
    words = re.findall("[a-z]+", fold(heading))
    for name, outcome in lacking.items():
        alike = all(any(w.startswith(part[:3]) for w in words) for part in name.split())
        alike = name in words if name == "spr" else alike
        if not table.has(name) and (alike or get_close_matches(fold(heading), [name], cutoff=0.75)):
            return (
                f"{table.source}: the column '{heading}' is taken as a covariate, and {outcome}. "
                f"If that is wrong, rename it `{name.replace(' ', '_')}`, in the unit of the "
                "manual."
            )
    return ""


def _optional(table: Table, row: Row, name: str) -> float:
    return table.number(row, table.column(name)) if table.has(name) else math.nan


def _positive(table: Table, row: Row, name: str) -> float:
    value = table.number(row, table.column(name))
    if not value > 0:
        other = ", or give `at_age` to compute it" if name == "spr" else ""
        raise InputError(
            f"{table.place(row, table.column(name))}: enter a number above zero{other}."
        )
    return value
