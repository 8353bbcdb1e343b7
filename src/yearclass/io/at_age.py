"""Values by year and age, from Lowestoft files or from wide or long tables."""

import math
import re
from dataclasses import dataclass

from yearclass.errors import InputError, suggest
from yearclass.io.cells import Cell, fold, tidy
from yearclass.io.lowestoft import Lowestoft
from yearclass.io.recipes import Recipe, Sources
from yearclass.io.series import Reading, Series
from yearclass.io.table import Row, Table
from yearclass.limits import AGES, refuse_above


@dataclass(frozen=True)
class AtAge:
    source: str
    by_age: dict[int, Series]
    timing: float = 0.0


def read_at_age(sources: Sources, recipe: Recipe) -> AtAge:
    contents, table = sources.contents(recipe), sources.table(recipe)
    where, timing = dict(recipe.get("where", {})), 0.0
    if isinstance(contents, Lowestoft) and contents.timing:
        where["fleet"] = _fleet(contents, recipe.get("fleet"))
        timing = contents.timing[where["fleet"]]
    elif "fleet" in recipe:
        where["fleet"] = recipe["fleet"]
    year_column = table.year_column(recipe.get("year"))
    readings: dict[int, dict[int, Reading]] = {}
    seen: dict[tuple[int, int], int] = {}
    for row, age, column in _cells(table, table.select(where), recipe):
        year, value = table.year(row, year_column), table.number(row, column)
        if (year, age) in seen:
            raise InputError(
                f"{table.source}, lines {seen[year, age]} and {row.line}: year {year}, age {age} "
                "appears twice. Remove one, or choose between them with `where` or `fleet`."
            )
        seen[year, age] = row.line
        values = readings.setdefault(age, {})
        if not math.isnan(value):
            place = f"{table.source}, line {row.line}, age {age}"
            values[year + recipe.get("shift", 0)] = Reading(value * recipe.get("factor", 1), place)
    refuse_above(AGES, len(readings), "ages", table.source, "Sum the oldest into a plus group.")
    by_age = {age: Series(f"{table.source}, age {age}", readings[age]) for age in sorted(readings)}
    return AtAge(table.source, by_age, timing)


def _fleet(contents: Lowestoft, wanted: Cell | None) -> str:
    """The fleet of this name, or the only one whose name begins with it."""
    name = fold(wanted or "")
    found = [fleet for fleet in contents.timing if fold(fleet) == name]
    found = found or [fleet for fleet in contents.timing if fold(fleet).startswith(name)]
    if len(found) != 1:
        raise InputError(
            f"{contents.table.source}: set `fleet` to one of its fleets. "
            f"{suggest(name, contents.timing)}"
        )
    return found[0]


def _age(cell: Cell) -> int | None:
    """The age in 3, 3.0, 9+, 'age 3', 'age_3', or R's X3."""
    match = re.fullmatch(r"(?:age|a|x)?[ .]?(\d+)(?:[.,]0*)?\+?", fold(cell))
    return int(match[1]) if match else None


def _cells(table: Table, rows: list[Row], recipe: Recipe) -> list[tuple[Row, int, int]]:
    """Each value's row, age and column."""
    if not table.has("age"):
        ages = {i: age for i, name in enumerate(table.header) if (age := _age(name)) is not None}
        if not ages:
            raise InputError(
                f"{table.source}: no ages were found. Head the columns with ages (1, 2, ...), or "
                "give the columns year, age and value."
            )
        return [(row, age, column) for row in rows for column, age in ages.items()]
    age_column, column = table.column("age"), table.column(recipe.get("column", "value"))
    cells = []
    for row in rows:
        if (age := _age(row.cells[age_column])) is None:
            raise InputError(
                f"{table.place(row, age_column)}: '{tidy(row.cells[age_column])}' is not an age. "
                "Write a whole number."
            )
        cells.append((row, age, column))
    return cells
