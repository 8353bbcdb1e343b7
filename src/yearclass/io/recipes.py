"""Series recipes: from the config's description of a series to its yearly values."""

import math
from collections import ChainMap, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any, TypeAlias

from yearclass.errors import InputError
from yearclass.io.cells import fold, month_of, tidy
from yearclass.io.lowestoft import Lowestoft
from yearclass.io.readers import read_file
from yearclass.io.series import Reading, Series, list_years, shared_years
from yearclass.io.splice import splice, splice_warnings
from yearclass.io.table import ReadOptions, Row, Table

Recipe: TypeAlias = Mapping[str, Any]


@dataclass
class Sources:
    """Builds recipes, reading each file once and collecting what the report should mention."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _files: dict[ReadOptions, Table | Lowestoft] = field(default_factory=dict)

    def contents(self, recipe: Recipe) -> Table | Lowestoft:
        options = ReadOptions.of(recipe)
        if options not in self._files:
            self._files[options] = read_file(options)
            self.notes += self.table(recipe).notes
        return self._files[options]

    def table(self, recipe: Recipe) -> Table:
        contents = self.contents(recipe)
        return contents.table if isinstance(contents, Lowestoft) else contents

    def series(self, recipe: Recipe, within: Recipe | None = None) -> Series:
        """`within` is a further row filter, for every file that the recipe reads."""
        within = dict(within or {})
        if "mean_over" in recipe:
            ((column, names),) = recipe["mean_over"].items()
            inner = {key: value for key, value in recipe.items() if key != "mean_over"}
            return _mean([self.series(inner, within | {column: name}) for name in names])
        how = next((key for key in ("sum", "splice", "fill") if key in recipe), None)
        parts = [self.series(part, within) for part in recipe[how]] if how else []
        if how == "sum":
            series = self._sum(parts)
        elif how == "splice":
            self.warnings += splice_warnings(parts)
            series = splice(parts)
        elif how == "fill":
            series = Series(parts[0].source, dict(ChainMap(*(dict(p.readings) for p in parts))))
        else:
            table = self.table(recipe)
            series = _column(table, table.select(recipe.get("where", {}) | within), recipe)
        return _adjust(series, recipe)

    def grouped(self, recipe: Recipe) -> dict[str, Series]:
        """A series for each region, stock or site: listed under `each`, or split `by` a column."""
        if "each" in recipe:
            return {
                tidy(name): _adjust(self.series(part), recipe)
                for name, part in recipe["each"].items()
            }
        table = self.table(recipe)
        by = table.column(recipe["by"])
        groups: dict[str, list[Row]] = defaultdict(list)
        for row in table.select(recipe.get("where", {})):
            if not tidy(row.cells[by]):
                raise InputError(f"{table.place(row, by)}: the name is empty. Fill it in.")
            groups[fold(row.cells[by])].append(row)
        named = {min(tidy(row.cells[by]) for row in rows): rows for rows in groups.values()}
        return {
            name: _adjust(_column(table, named[name], recipe, f" for {name}"), recipe)
            for name in sorted(named, key=fold)
        }

    def _sum(self, parts: list[Series]) -> Series:
        source = " + ".join(part.source for part in parts)
        years = shared_years(parts)
        if partial := {y for part in parts for y in part.years} - set(years):
            self.notes.append(
                f"{source}: no sum for {list_years(partial)}, where a part is absent."
            )
        totals = {
            y: Reading(sum(p.readings[y].value for p in parts), parts[0].readings[y].place)
            for y in years
        }
        return Series(source, totals)


def _mean(parts: list[Series]) -> Series:
    """In each year, the mean of the parts that have a value."""
    readings = {}
    for year in {year for part in parts for year in part.years}:
        present = [part.readings[year] for part in parts if year in part.readings]
        readings[year] = Reading(fmean(reading.value for reading in present), present[0].place)
    return Series(parts[0].source, readings)


def _adjust(series: Series, recipe: Recipe) -> Series:
    factor, shift = recipe.get("factor", 1), recipe.get("shift", 0)
    first, last = recipe.get("years", (-math.inf, math.inf))
    readings = {
        year + shift: Reading(value * factor, place)
        for year, (value, place) in series.readings.items()
        if first <= year + shift <= last
    }
    return Series(series.source, readings)


def _column(table: Table, rows: list[Row], recipe: Recipe, group: str = "") -> Series:
    column, year_column = table.column(recipe["column"]), table.year_column(recipe.get("year"))
    months = recipe.get("months", [0])
    month_column = table.column(recipe.get("month", "month")) if _has_month(table, recipe) else None
    periods: dict[tuple[int, int], list[Row]] = defaultdict(list)
    for row in rows:
        year, month = table.year(row, year_column), 0
        if "months" in recipe:
            month = _month(table, row, year_column if month_column is None else month_column)
            # A season that crosses New Year belongs to the year in which it ends.
            year += months[0] > months[-1] and month > months[-1]
        if month in months:
            periods[year, month].append(row)
    means: dict[int, list[Reading]] = defaultdict(list)
    for (year, _), repeated in periods.items():
        if len(repeated) > 1 and not recipe.get("average"):
            raise InputError(_duplicate_message(table, repeated, year, {column, year_column}))
        values = {row.line: table.number(row, column) for row in repeated}
        if present := [row for row in repeated if not math.isnan(values[row.line])]:
            mean = fmean(values[row.line] for row in present)
            means[year].append(Reading(mean, table.place(present[0], column)))
    readings = {
        year: Reading(fmean(reading.value for reading in season), season[0].place)
        for year, season in sorted(means.items())
        if len(season) == len(months)
    }
    chosen = ", ".join(str(value) for value in recipe.get("where", {}).values())
    source = f"{table.source}, column '{table.header[column]}'{chosen and f' of {chosen}'}{group}"
    return Series(source, readings)


def _has_month(table: Table, recipe: Recipe) -> bool:
    return "months" in recipe and ("month" in recipe or table.has("month"))


def _month(table: Table, row: Row, column: int) -> int:
    month = month_of(row.cells[column])
    if month is None:
        raise InputError(
            f"{table.place(row, column)}: '{tidy(row.cells[column])}' gives no clear month. Write "
            "dates as 1991-04-15, or set `month` to a column of month numbers."
        )
    return month


def _duplicate_message(table: Table, rows: list[Row], year: int, ignore: set[int]) -> str:
    first, second = rows[:2]
    differing = [
        f"'{name}'"
        for i, name in enumerate(table.header)
        if i not in ignore and first.cells[i] != second.cells[i]
    ]
    hint = f" (they differ in {', '.join(differing[:4])})" if differing else ""
    return (
        f"{table.source}, lines {first.line} and {second.line}: year {year} appears twice. Remove "
        f"one row, choose between them with `where`{hint}, or set `average: true`."
    )
