"""A data file as it is understood, in plain rows."""

from collections.abc import Iterator

from yearclass.io.cells import Cell, fold, is_missing, is_value, month_of, readings, tidy
from yearclass.io.table import YEAR_NAMES, Row, Table


def plain_rows(table: Table) -> Iterator[list[Cell]]:
    """The header, then the rows: in order of year if each has its own, else as they stand."""
    header = [name.lower() for name in table.header]
    years = next((i for name in YEAR_NAMES for i, h in enumerate(header) if fold(h) == name), None)
    kinds = [_kind(table, column, years) for column in range(len(header))]
    rows = [[_value(table, row, i, kind) for i, kind in enumerate(kinds)] for row in table.rows]
    if years is not None and len({row[years] for row in rows}) == len(rows):
        rows.sort(key=lambda row: tidy(row[years]).zfill(4))
    yield [*header]
    yield from rows


def _kind(table: Table, column: int, years: int | None) -> str:
    cells = [row.cells[column] for row in table.rows[:2000] if not is_missing(row.cells[column])]
    if column == years:
        dates = [cell for cell in cells if not readings(cell) and is_value(cell)]
        monthly = len({month_of(date) for date in dates}) > 1
        return "text" if monthly and fold(table.header[column]) in ("date", "time") else "year"
    return "number" if 2 * sum(bool(readings(cell)) for cell in cells) > len(cells) else "text"


def _value(table: Table, row: Row, column: int, kind: str) -> Cell:
    if kind == "year":
        return float(table.year(row, column))
    if kind == "number":
        return table.number(row, column)
    return "" if is_missing(row.cells[column]) else tidy(row.cells[column])
