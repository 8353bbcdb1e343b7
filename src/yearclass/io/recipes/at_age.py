"""Values by year and age, from Lowestoft files or from wide or long tables."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, replace
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

from yearclass.errors import InputError
from yearclass.io.recipes.column import duplicate_message
from yearclass.io.recipes.series import Reading, Series
from yearclass.io.recipes.sources import Recipe, Sources
from yearclass.io.tables.cells import (
    Cell,
    fold,
    is_missing,
    is_summary,
    readings,
    tidy,
    without_mark,
)
from yearclass.io.tables.table import Row, Table
from yearclass.limits import AGES, refuse_above

if TYPE_CHECKING:
    import pandas as pd

_AGE = re.compile(
    r"(?P<least>>=|≥|\+)? ?(?:ages?|a|x|n|wr)?[ .-]?(?P<age>\d+)(?:[.,]0+)? ?"
    r"(?P<plus>\+|[ .]?plus|p|\.|(?:and|&) (?:older|over|up))? ?(?:wr|yrs?|years?|gp|group|-group)?"
)
_PLUS_GROUP = re.compile(r"(x\.|\+ ?)(gp|group)|plus ?(gp|group)?|pg|\+")


@dataclass(frozen=True)
class AtAge:
    source: str
    by_age: dict[int, Series]
    timing: float = 0.0
    plus_age: int | None = None
    """The oldest age, if the table says that it holds all older fish too."""


def frame_of(table: AtAge) -> "pd.DataFrame":
    """By year and age."""
    import pandas as pd

    columns = {
        age: pd.Series(series.at(series.years), series.years, float)
        for age, series in table.by_age.items()
    }
    return pd.DataFrame(columns).sort_index()


class _Label(NamedTuple):
    age: int | None
    """None for a plus group that does not say its age."""
    plus: bool


def read_at_age(sources: Sources, recipe: Recipe) -> AtAge:
    table, rows = sources.rows(recipe)
    year_column = table.year_column(recipe.get("year"))
    labelled = _long(table, rows, recipe) if table.has("age") else _wide(table, rows, year_column)
    ages, plus_age = _ages(table, labelled)
    plus_age = max(ages) if recipe.get("plus_group") else plus_age
    refuse_above(AGES, len(ages), "ages", table.source, "Sum the oldest into a plus group.")
    by_age = {}
    for age, label in sorted(ages.items()):
        own, column = labelled[label]
        years: dict[int, list[tuple[Row, float]]] = defaultdict(list)
        for row, value in zip(own, table.numbers(own, column), strict=True):
            years[table.year(row, year_column)].append((row, value))
        values = {}
        for year, found in years.items():
            if len(found) > 1 and not (recipe.get("total") or recipe.get("average")):
                what = f"year {year}, age {age}"
                raise InputError(
                    duplicate_message(table, found[0][0], found[1][0], what, {column, year_column})
                )
            if numbers := [value for _, value in found if not math.isnan(value)]:
                value = (math.fsum if recipe.get("total") else fmean)(numbers) * recipe.get(
                    "factor", 1
                )
                place = (
                    f"{table.source}, {table.line_word} "
                    f"{table.line_of(found[0][0], column)}, age {age}"
                )
                values[year + recipe.get("shift", 0)] = Reading(value, place)
        by_age[age] = Series(f"{table.source}, age {age}", values, recipe.get("shift", 0))
    if (stated := _stated_plus_age(table, rows)) in by_age:
        by_age, plus_age = _pooled_from(stated, by_age), stated
    if moved := recipe.get("age_shift", 0):
        if min(by_age) + moved < 0:
            raise InputError(f"{table.source}: `age_shift` takes an age below 0. Correct it.")
        by_age = {age + moved: series for age, series in by_age.items()}
        plus_age = None if plus_age is None else plus_age + moved
    sources.read += by_age.values()
    fleets = {tidy(row.cells[0]) for row in rows} if table.timing else set()
    return AtAge(table.source, by_age, table.timing[min(fleets)] if fleets else 0.0, plus_age)


def _stated_plus_age(table: Table, rows: list[Row]) -> int:
    """DATRAS has a column for it. -1 if there is none."""
    cells = {row.cells[table.column("PlusGr")] for row in rows} if table.has("PlusGr") else ()
    return min((int(age) for c in cells for age in readings(c).values() if age > 0), default=-1)


def _pooled_from(oldest: int, by_age: dict[int, Series]) -> dict[int, Series]:
    parts = [series.readings for age, series in by_age.items() if age >= oldest]
    pooled = {
        year: Reading(math.fsum(max(p[year].value, 0) for p in parts if year in p), place)
        for year, (_, place) in parts[0].items()
    }
    younger = {age: series for age, series in by_age.items() if age < oldest}
    return younger | {oldest: replace(by_age[oldest], readings=pooled)}


def age_label(cell: Cell) -> _Label | None:
    """The age in 3, 3.0, 9+, +gp, 'Age 5 +', age5plus, or R's X3 and X9."""
    text = fold(without_mark(cell))
    if match := _AGE.fullmatch(text):
        plus = bool(match["least"] or match["plus"]) and (
            match["plus"] != "." or text.startswith("x")
        )
        return _Label(int(match["age"]), plus)
    return _Label(None, True) if _PLUS_GROUP.fullmatch(text) else None


_Labelled = dict[_Label, tuple[list[Row], int]]
"""Each age's rows and column."""


def _wide(table: Table, rows: list[Row], year_column: int) -> _Labelled:
    labelled: _Labelled = {}
    unused = []
    for column, name in enumerate(table.header):
        if column == year_column:
            continue
        if (label := age_label(name)) in labelled:
            raise InputError(f"{table.source}: two columns are for age '{name}'. Remove one.")
        if label:
            labelled[label] = (rows, column)
        elif fold(name) != "plusgr" and any(readings(row.cells[column]) for row in rows):
            unused.append(repr(name or column + 1))
    if not labelled:
        raise InputError(
            f"{table.source}: no ages were found. Head the columns with ages (1, 2, ...), or "
            "give the columns year, age and value."
        )
    if unused:
        table.notes.append(
            f"{table.source}: {', '.join(unused)} hold numbers but name no age, and are left out."
        )
    return labelled


def _long(table: Table, rows: list[Row], recipe: Recipe) -> _Labelled:
    # FLR calls its values `data`.
    usual = "data" if table.has("data") and not table.has("value") else "value"
    age_column, column = table.column("age"), table.column(recipe.get("column", usual))
    labelled: _Labelled = {}
    labels = {cell: age_label(cell) for cell in {row.cells[age_column] for row in rows}}
    for row in rows:
        cell = row.cells[age_column]
        if label := labels[cell]:
            labelled.setdefault(label, ([], column))[0].append(row)
        elif is_missing(cell) or is_summary(cell) or fold(cell) == "all":
            table.note_once(
                "no age",
                f"{table.source}: rows with no single age are left out, the first at "
                f"{table.line_word} {row.line}.",
            )
        else:
            raise InputError(
                f"{table.place(row, age_column)}: '{tidy(cell)}' is not an age. Write a whole "
                f"number."
            )
    if not labelled:
        raise InputError(
            f"{table.source}: these rows have no ages, as in an index of biomass. Choose another "
            "`fleet`, or read them as a series."
        )
    return labelled


def _ages(table: Table, labelled: _Labelled) -> tuple[dict[int, _Label], int | None]:
    """A plus group counts only above every single age. Below, it is a total of them."""
    ages = {label.age: label for label in labelled if label.age is not None and not label.plus}
    above = max(ages, default=-1) + 1
    pluses = {above if label.age is None else label.age: label for label in labelled if label.plus}
    plus_age = min((age for age in pluses if age >= above), default=None)
    if totals := [f"{age}+" for age in sorted(pluses) if age != plus_age]:
        table.notes.append(
            f"{table.source}: {', '.join(totals)} overlaps other ages, so it is a total and "
            f"is left out."
        )
    if plus_age is not None:
        ages[plus_age] = pluses[plus_age]
        if pluses[plus_age].age is None:
            table.notes.append(
                f"{table.source}: its plus group is taken as age {plus_age} and older."
            )
    return ages, plus_age
