"""A data file as it is understood, in plain rows."""

from collections.abc import Iterator

from yearclass.io.tables.cells import (
    Cell,
    fold,
    is_missing,
    is_value,
    month_of,
    readings,
    tidy,
    without_mark,
    year_heading,
)
from yearclass.io.tables.codes import is_never_measured
from yearclass.io.tables.table import YEAR_NAMES, Row, Table


def plain_rows(table: Table, rows: list[Row]) -> Iterator[list[Cell]]:
    """The header, then the rows: in order of year if each has its own, else as they stand."""
    header = [name.lower() for name in table.header]
    years = next((i for name in YEAR_NAMES for i, h in enumerate(header) if fold(h) == name), None)
    if years is None and not header[0] and all(year_heading(row.cells[0]) for row in rows):
        header[0], years = "year", 0
    columns = [_column(table, rows, i, i == years) for i in range(len(header))]
    plain = [list(cells) for cells in zip(*columns, strict=True)]
    if years is not None and len({row[years] for row in plain}) == len(plain):
        plain.sort(key=lambda row: tidy(row[years]).zfill(4))
    yield [*header]
    yield from plain


def _column(table: Table, rows: list[Row], column: int, of_years: bool) -> list[Cell]:
    sample = (row.cells[column] for row in rows[:: 1 + len(rows) // 2000])
    # A code for a missing value does not show whether the column is of numbers or of text.
    cells = [
        cell
        for cell in sample
        if not is_missing(cell) and not any(map(is_never_measured, readings(cell).values()))
    ]
    if of_years:
        dates = [cell for cell in cells if not readings(cell) and is_value(cell)]
        monthly = len({month_of(date) for date in dates}) > 1
        if not (monthly and fold(table.header[column]) in ("date", "time")):
            return [float(table.year(row, column)) for row in rows]
    # An age may be 9+.
    elif (not cells or 2 * sum(bool(readings(without_mark(c))) for c in cells) > len(cells)) and (
        fold(table.header[column]) not in ("age", "") or all(map(readings, cells))
    ):
        return [*table.numbers(rows, column)]
    texts = {
        cell: "" if is_missing(cell) else tidy(cell) for cell in {row.cells[column] for row in rows}
    }
    return [texts[row.cells[column]] for row in rows]
