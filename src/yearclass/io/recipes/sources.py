"""Series recipes: from the config's description of a series to its yearly values."""

import math
from collections import ChainMap, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from statistics import fmean
from typing import Any, TypeAlias

from yearclass.errors import InputError, suggest
from yearclass.io.formats.detect import read_file
from yearclass.io.formats.netcdf import Grid
from yearclass.io.recipes.column import column_series
from yearclass.io.recipes.series import Reading, Series, make_positive, shared_years
from yearclass.io.recipes.splice import check_splice, splice
from yearclass.io.spans import list_years
from yearclass.io.tables.cells import Cell, fold, tidy
from yearclass.io.tables.table import ReadOptions, Row, Table
from yearclass.io.tables.views import view_for

Recipe: TypeAlias = Mapping[str, Any]


@dataclass
class Sources:
    """Builds recipes, reading each file once and collecting what the report should mention."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    parse: Callable[[ReadOptions], Table | Grid] = read_file
    read: list[Series] = field(default_factory=list)
    abundances: list[Series] = field(default_factory=list)
    _files: dict[ReadOptions, Table | Grid] = field(default_factory=dict)

    def noticed(self) -> dict[str, list[str]]:
        """The notes and warnings, each once."""
        return {"notes": [*dict.fromkeys(self.notes)], "warnings": [*dict.fromkeys(self.warnings)]}

    def abundance(self, series: Series, zeros: str | float) -> Series:
        """Fit for logs, and listed for the checks of plausibility."""
        self.abundances.append(series)
        return make_positive(series, zeros, self.notes, self.warnings)

    def contents(self, options: ReadOptions) -> Table | Grid:
        # These options say what cells mean, and play no part in parsing.
        parsing = replace(options, missing=None, decimal=None, split_year=None)
        if parsing not in self._files:
            self._files[parsing] = self.parse(parsing)
        return self._files[parsing]

    def table(self, recipe: Recipe) -> Table:
        """The file's table as it stands. What is noticed in using it goes into `notes`."""
        table = self.contents(options := ReadOptions.of(recipe))
        if isinstance(table, Grid):
            table = table.table(recipe.get("column"), recipe.get("where", {}))
        self.notes += [note for note in table.notes if note not in self.notes]
        return replace(table, options=options, notes=self.notes)

    def rows(self, recipe: Recipe, every_fleet: bool = False) -> tuple[Table, list[Row]]:
        """The table with its years running down, and the rows that the recipe keeps."""
        table, where = view_for(self.table(recipe), recipe)
        named = "fleet" in recipe or not (every_fleet or "fleet" in map(fold, where))
        if table.timing and named:
            where["fleet"] = _fleet(table, recipe.get("fleet"))
        elif "fleet" in recipe:
            where["fleet"] = recipe["fleet"]
        return table, table.select(where)

    def series(self, recipe: Recipe, within: Recipe | None = None) -> Series:
        """`within` is a further row filter, for every file that the recipe reads."""
        within = dict(within or {})
        if "mean_over" in recipe:
            ((column, names),) = recipe["mean_over"].items()
            inner = {key: value for key, value in recipe.items() if key != "mean_over"}
            parts = [self.series(inner, within | {column: name}) for name in names]
            mean = _mean(parts)
            if thin := set(mean.years) - set(shared_years(parts)):
                self.notes.append(
                    f"{mean.source}: in {list_years(thin)}, not every {column} of the mean "
                    f"has a value."
                )
            return mean
        how = next((key for key in ("sum", "splice", "fill") if key in recipe), None)
        parts = [self.series(part, within) for part in recipe[how]] if how else []
        if how == "sum":
            series = self._sum(parts)
        elif how == "splice":
            check_splice(parts)
            series = splice(parts)
        elif how == "fill":
            series = Series(parts[0].source, dict(ChainMap(*(dict(p.readings) for p in parts))))
        else:
            table, rows = self.rows({**recipe, "where": recipe.get("where", {}) | within}, True)
            series = column_series(table, rows, recipe, self.warnings)
        return self._adjust(series, recipe)

    def grouped(self, recipe: Recipe) -> dict[str, Series]:
        """A series for each region, stock or site: listed under `each`, or split `by` a column."""
        if "each" in recipe:
            return {
                tidy(name): self._adjust(self.series(part), recipe)
                for name, part in recipe["each"].items()
            }
        table, kept = self.rows(recipe, True)
        by = table.column(recipe["by"])
        groups: dict[str, list[Row]] = defaultdict(list)
        for row in kept:
            if not tidy(row.cells[by]):
                raise InputError(f"{table.place(row, by)}: the name is empty. Fill it in.")
            groups[fold(row.cells[by])].append(row)
        named = {min(tidy(row.cells[by]) for row in rows): rows for rows in groups.values()}
        return {
            name: self._adjust(
                column_series(table, named[name], recipe, self.warnings, f" for {name}"), recipe
            )
            for name in sorted(named, key=fold)
        }

    def _adjust(self, series: Series, recipe: Recipe) -> Series:
        series, factor = series.shifted(recipe.get("shift", 0)), recipe.get("factor", 1)
        first, last = recipe.get("years", (-math.inf, math.inf))
        readings = {
            year: Reading(value * factor, place)
            for year, (value, place) in series.readings.items()
            if first <= year <= last
        }
        self.read.append(series := replace(series, readings=readings))
        return series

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
        return Series(source, totals, parts[0].shift)


def _mean(parts: list[Series]) -> Series:
    """In each year, the mean of the parts that have a value."""
    readings = {}
    for year in {year for part in parts for year in part.years}:
        present = [part.readings[year] for part in parts if year in part.readings]
        readings[year] = Reading(fmean(reading.value for reading in present), present[0].place)
    return replace(parts[0], readings=readings)


def _fleet(table: Table, wanted: Cell | None) -> str:
    """The fleet of this name, or the only one whose name begins with it."""
    name = fold(wanted or "")
    found = [fleet for fleet in table.timing if fold(fleet) == name]
    found = found or [fleet for fleet in table.timing if fold(fleet).startswith(name)]
    if len(found) != 1:
        raise InputError(
            f"{table.source}: set `fleet` to one of its fleets. {suggest(name, table.timing)}"
        )
    return found[0]
