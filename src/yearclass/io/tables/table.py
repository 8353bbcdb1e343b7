"""A file's header and rows, which remember where they came from."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from yearclass.errors import InputError, suggest
from yearclass.io.tables.cells import (
    Cell,
    fold,
    is_missing,
    readings,
    split_year,
    tidy,
    without_mark,
    year_of,
)
from yearclass.io.tables.codes import ALWAYS_DOUBTED, is_never_measured, lone_code, looks_like_code
from yearclass.io.tables.selection import equal, matching

YEAR_NAMES = (
    *("year", "yr", "tsyear", "year class", "yearclass", "date", "time"),
    *("year age", "year/age", "year\\age"),  # the corner of a table with a column for each age
)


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
    split_year: str | None = None

    @property
    def part(self) -> str | None:
        """The table that is asked for, under whichever of the three names."""
        return next((str(n) for n in (self.member, self.block, self.sheet) if n is not None), None)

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
    notes: list[str] = field(default_factory=list)
    """What was skipped or assumed, in reading it and in using its cells."""
    line_word: str = "line"
    timing: dict[str, float] = field(default_factory=dict)
    """Each Lowestoft fleet's mid-survey time, as a share of the year."""
    usual: dict[str, str] = field(default_factory=dict)
    """A `where` that applies to these columns unless the recipe has its own."""
    gridded: bool = False
    roles: dict[str, str] = field(default_factory=dict)
    """By heading: latitude, longitude or depth, where the file says so in another way."""
    thickness: dict[float, float] = field(default_factory=dict)
    """Of each level of depth."""
    flows: list[str] | None = None
    """In a table with several seasons a year, the columns that add up over them."""
    column_lines: list[int] = field(default_factory=list)
    """In a table that was turned, the line that each column came from."""
    marks: list[set[str]] | None = None
    """In part of a table, the decimal marks that the whole has shown, by column."""
    _noted: set[str] = field(default_factory=set, init=False)

    def part(self, rows: list[Row], columns: Sequence[int] | None = None) -> Self:
        """These rows, and these columns or all. Its numbers are read as they are in the whole."""
        own = replace(self, rows=rows, usual={}, marks=self._marks)
        if columns is None:
            return own
        return replace(
            own,
            header=[self.header[i] for i in columns],
            rows=[Row(row.line, [row.cells[i] for i in columns]) for row in rows],
            column_lines=[self.column_lines[i] for i in columns if self.column_lines],
            marks=[*(self._marks[i] for i in columns), self._all_marks],
        )

    def note_once(self, kind: str, note: str) -> None:
        if kind not in self._noted:
            self._noted.add(kind)
            self.notes.append(note)

    def line_of(self, row: Row, column: int) -> int:
        return self.column_lines[column] if self.column_lines else row.line

    def place(self, row: Row, column: int) -> str:
        name = tidy(row.cells[0]) if self.column_lines else self.header[column] or column + 1
        line = self.line_of(row, column)
        return f"{self.source}, {f'{self.line_word} {line}, ' if line else ''}column '{name}'"

    def role(self, name: str) -> str:
        return next((r for own, r in self.roles.items() if fold(own) == fold(name)), fold(name))

    def has(self, name: Cell) -> bool:
        return fold(name) in map(fold, self.header)

    def column(self, name: Cell) -> int:
        found = [i for i, heading in enumerate(self.header) if fold(heading) == fold(name)]
        if len(found) > 1:
            raise InputError(f"{self.source}: two columns are named '{name}'. Rename one.")
        if (
            not found
            and (parts := [h for h in self.header if fold(h).startswith(f"{fold(name)} ")][:20])[1:]
        ):
            raise InputError(
                f"{self.source}: there is no column '{name}', but several below it. Choose "
                f"from: {', '.join(map(repr, parts))}."
            )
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
        """The rows whose cells have the value, one of the values, or the range given for each
        column."""
        rows, usual = (
            self.rows,
            {k: v for k, v in self.usual.items() if fold(k) not in map(fold, where)},
        )
        for name, wanted in (usual | dict(where)).items():
            column, before = self.column(name), len(rows)
            present = {row.cells[column] for row in rows}
            kept = matching(present, name, wanted, self.source, self.role(name))
            rows = [row for row in rows if row.cells[column] in kept]
            if name in usual and len(rows) < before:
                self.note_once(
                    name,
                    f"{self.source}: only the rows with {name} {wanted} are used. `where` can "
                    f"choose others.",
                )
        return rows

    def has_decimal_years(self, column: int) -> bool:
        if column not in self._decimal_years:
            numbers = (readings(row.cells[column]).get(".", 0) for row in self.rows)
            self._decimal_years[column] = any(1000 < n < 3000 and n % 1 for n in numbers)
        return self._decimal_years[column]

    @cached_property
    def _decimal_years(self) -> dict[int, bool]:
        return {}

    def year(self, row: Row, column: int) -> int:
        cell = self._unmarked(row, column)
        year, decimal = year_of(cell), next(iter(readings(cell).values()), 0)
        if year is None and 1000 < decimal < 3000:
            self.note_once(
                f"decimal {column}",
                f"{self.place(row, column)}: decimal years such as {tidy(cell)} count for the "
                f"year that they fall in.",
            )
            return int(decimal)
        if year is None:
            raise InputError(
                f"{self.place(row, column)}: '{tidy(cell)}' is not a year. "
                "Write it as 1991 or 1991-04-15, or remove the row."
            )
        if split_year(cell) and self._has_split_years(column):
            year += self.options.split_year == "last"
            self.note_once(
                f"split {column}",
                f"{self.place(row, column)}: seasons such as {tidy(cell)} count as {year}; "
                f"`split_year` sets which.",
            )
        return year

    def _has_split_years(self, column: int) -> bool:
        """2001-02 is a season, unless other rows show that it is February."""
        cells = (row.cells[column] for row in self.rows[:30])
        return all(split_year(without_mark(cell)) or readings(cell) for cell in cells)

    def _unmarked(self, row: Row, column: int) -> Cell:
        cell = without_mark(row.cells[column])
        if cell != row.cells[column] and (readings(cell) or year_of(cell)):
            note = (
                f"{self.place(row, column)}: '{tidy(row.cells[column])}' is read as "
                f"{cell}, without its footnote mark."
            )
            self.notes.append(note)
            return cell
        return row.cells[column]

    def numbers(self, rows: Sequence[Row], column: int) -> list[float]:
        """The values of one series, none of which may be an undeclared code for a missing one."""
        values = [self.number(row, column) for row in rows]
        if self.options.missing != () and (at := lone_code(values)) is not None:
            raise self._doubt(rows[at], column, values[at])
        return values

    def _doubt(self, row: Row, column: int, value: float) -> InputError:
        return InputError(
            f"{self.place(row, column)}: {value:.7g} looks like a code for a missing value. Set "
            f"`missing: [{value:.7g}]` if it is one, or `missing: []` if it is a measurement."
        )

    def number(self, row: Row, column: int) -> float:
        """The cell's value, or NaN where it is missing."""
        cell, codes = row.cells[column], self.options.missing
        if is_missing(cell) or any(equal(cell, code) for code in codes or ()):
            return math.nan
        cell = self._unmarked(row, column)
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
        if codes != () and is_never_measured(value):
            self.note_once(
                f"code {column}",
                f"{self.source}, column '{self.header[column]}': {value:.7g} is taken as a "
                f"missing value.",
            )
            return math.nan
        if codes is None and value in ALWAYS_DOUBTED:
            if value != -9 or not self._passes_minus_nine(column):
                raise self._doubt(row, column, value)
            self.note_once(
                f"minus nine {column}",
                f"{self.place(row, column)}: -9 is taken as a measurement, because the column "
                "has values on both sides of it. If it is a code, set `missing: [-9]`.",
            )
        return value

    def _passes_minus_nine(self, column: int) -> bool:
        cells = {row.cells[column] for row in self.rows}
        values = {v for cell in cells for v in readings(cell).values() if not looks_like_code(v)}
        return any(-20 < v < -9 for v in values) and any(-9 < v < 0 for v in values)

    def _decimal_mark(self, row: Row, column: int) -> str:
        """Settle a cell like 1,510 by how its column, or failing that the file, writes numbers."""
        text = tidy(without_mark(row.cells[column]))
        marks = self._marks[column] or self._all_marks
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
        columns = range(len(self.header))
        return self.marks or [_proven_marks(row.cells[i] for row in self.rows) for i in columns]

    @cached_property
    def _all_marks(self) -> set[str]:
        return set().union(*self._marks)


def _proven_marks(cells: Iterable[Cell]) -> set[str]:
    candidates = {cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)}
    # 1.5e+08 turns up with a point even in files that otherwise use it for thousands.
    plain = (readings(cell) for cell in candidates if "e" not in cell.lower())
    return {next(iter(values)) for values in plain if len(values) == 1}


def numbered(rows: Sequence[Sequence[Cell]], first_line: int = 1) -> list[Row]:
    return [Row(line, list(cells)) for line, cells in enumerate(rows, first_line)]


def class_heading(table: Table, name: Cell | None = None) -> str | None:
    """The heading of the table's years, if it says that they are year classes."""
    heading = table.header[table.year_column(name)]
    return heading if re.search(r"year ?class|cohort|brood", fold(heading)) else None
