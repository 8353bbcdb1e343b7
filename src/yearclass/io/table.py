"""A file's header and rows, which remember where they came from."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple, Self

from yearclass.errors import InputError, suggest
from yearclass.io.cells import Cell, fold, is_missing, readings, tidy, year_of

YEAR_NAMES = ("year", "yr", "tsyear", "year class", "yearclass", "date", "time")
_MISSING_CODES = {-9, -99, -999, -9999, -99999, -99.9, -99.99, -999.9}


@dataclass(frozen=True)
class ReadOptions:
    """A file and the settings that say how to read it; the config reference explains each."""

    file: str
    member: str | None = None
    sheet: str | int | None = None
    block: str | None = None
    occurrence: int | None = None
    first_year: int | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None
    columns: tuple[str, ...] | None = None
    missing: tuple[Cell, ...] | None = None

    @classmethod
    def of(cls, recipe: Mapping[str, Any]) -> Self:
        given = {f.name: recipe[f.name] for f in fields(cls) if f.name in recipe}
        hashable: dict[str, Any] = {
            key: tuple(value) if isinstance(value, list) else value for key, value in given.items()
        }
        return cls(**hashable)


class Row(NamedTuple):
    line: int
    cells: list[Cell]


@dataclass(frozen=True)
class Table:
    source: str
    header: list[str]
    rows: list[Row]
    options: ReadOptions
    semicolons: bool = False
    notes: tuple[str, ...] = ()

    def place(self, row: Row, column: int) -> str:
        return f"{self.source}, line {row.line}, column '{self.header[column] or column + 1}'"

    def has(self, name: Cell) -> bool:
        return fold(name) in map(fold, self.header)

    def column(self, name: Cell) -> int:
        found = [i for i, heading in enumerate(self.header) if fold(heading) == fold(name)]
        if len(found) > 1:
            raise InputError(f"{self.source}: two columns are named '{name}'. Rename one.")
        if not found:
            raise InputError(
                f"{self.source}: there is no column '{name}'. {suggest(tidy(name), self.header)} "
                "Correct the name in the config or in the file's header."
            )
        return found[0]

    def year_column(self, name: Cell | None = None) -> int:
        if name is not None:
            return self.column(name)
        for candidate in YEAR_NAMES:
            if self.has(candidate):
                return self.column(candidate)
        # R writes years that were row names under an empty heading.
        if not self.header[0] and all((year_of(row.cells[0]) or 0) > 999 for row in self.rows):
            return 0
        raise InputError(
            f"{self.source}: no column is named 'year'. Set `year` to the column that holds it. "
            f"{suggest('year', self.header)}"
        )

    def select(self, where: Mapping[str, Any]) -> list[Row]:
        """The rows whose cells equal the value, or one of the values, given for each column."""
        rows = self.rows
        for name, wanted in where.items():
            column = self.column(name)
            present = {row.cells[column] for row in rows}
            kept: set[Cell] = set()
            for value in wanted if isinstance(wanted, list) else [wanted]:
                matches = {cell for cell in present if _equal(cell, value)}
                if not matches:
                    raise InputError(
                        f"{self.source}: no row has {name} = '{value}'. "
                        f"{suggest(tidy(value), sorted(map(tidy, present)))} Correct `where`, or "
                        "set `encoding` if these names look garbled."
                    )
                kept |= matches
            rows = [row for row in rows if row.cells[column] in kept]
        return rows

    def year(self, row: Row, column: int) -> int:
        year = year_of(row.cells[column])
        if year is None:
            raise InputError(
                f"{self.place(row, column)}: '{tidy(row.cells[column])}' is not a year. "
                "Write it as 1991 or 1991-04-15, or remove the row."
            )
        return year

    def number(self, row: Row, column: int) -> float:
        """The cell's value, or NaN where it is missing."""
        cell, codes = row.cells[column], self.options.missing
        if is_missing(cell) or any(_equal(cell, code) for code in codes or ()):
            return math.nan
        values = readings(cell)
        if self.options.decimal:
            values = {mark: v for mark, v in values.items() if mark == self.options.decimal}
        if not values or not all(map(math.isfinite, values.values())):
            raise InputError(
                f"{self.place(row, column)}: '{tidy(cell)}' is not a number. Correct it, leave "
                f"the cell empty, or add `missing: ['{tidy(cell)}']` if it marks a missing value."
            )
        if len(set(values.values())) > 1:
            value = values[self._decimal_mark(row, column)]
        else:
            value = next(iter(values.values()))
        if codes is None and value in _MISSING_CODES:
            raise InputError(
                f"{self.place(row, column)}: {value:g} looks like a code for a missing value. Set "
                f"`missing: [{value:g}]` if it is one, or `missing: []` if it is a measurement."
            )
        return value

    def _decimal_mark(self, row: Row, column: int) -> str:
        """Settle a cell like 1,510 by how its column, or failing that the file, writes numbers."""
        text = tidy(row.cells[column])
        marks = self._marks[column] or set().union(*self._marks)
        # Where semicolons are usual a point groups thousands, whatever a pasted column may hold.
        if self.semicolons and "." in text and not self._marks[column] and marks == {"."}:
            marks = set()
        if len(marks) == 1:
            return next(iter(marks))
        if not marks and "." in text and not self.semicolons:
            return "."
        point, comma = (readings(text)[mark] for mark in ".,")
        raise InputError(
            f"{self.place(row, column)}: '{text}' could be {point:g} or {comma:g}. "
            f"Set `decimal: '.'` for {point:g}, or `decimal: ','` for {comma:g}."
        )

    @cached_property
    def _marks(self) -> list[set[str]]:
        return [_proven_marks(row.cells[i] for row in self.rows) for i in range(len(self.header))]


def _proven_marks(cells: Iterable[Cell]) -> set[str]:
    candidates = {cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)}
    # 1.5e+08 turns up with a point even in files that otherwise use it for thousands.
    plain = (readings(cell) for cell in candidates if "e" not in cell.lower())
    return {next(iter(values)) for values in plain if len(values) == 1}


def _equal(cell: Cell, value: Cell) -> bool:
    if isinstance(value, str):
        return fold(cell) == fold(value)
    values = readings(cell)
    return bool(values) and math.isclose(next(iter(values.values())), value, rel_tol=1e-6)


def numbered(rows: Sequence[Sequence[Cell]], first_line: int = 1) -> list[Row]:
    return [Row(line, list(cells)) for line, cells in enumerate(rows, first_line)]
