"""Workbooks: xlsx, xls and ods."""

import datetime
import io
import re
import warnings
from dataclasses import replace
from typing import Any

from yearclass.errors import InputError, SeveralParts
from yearclass.io.formats.workbook_scan import Scan, check_cells
from yearclass.io.tables.cells import Cell, fold, with_superscripts
from yearclass.io.tables.layout import find_table
from yearclass.io.tables.table import ReadOptions, Table, numbered


def read_workbook(data: bytes, source: str, options: ReadOptions) -> Table:
    from python_calamine import CalamineWorkbook

    scan = Scan(data, source)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = _chosen(book, scan, source, options)
        scan.check(names)
        tables = [_read_sheet(book, name, scan, source, options) for name in names]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the library is no Exception
        raise InputError(
            f"{source}: the workbook cannot be read ({error}). Save it anew as xlsx."
        ) from None
    if len(tables) == 1:
        return tables[0]
    if any(table.header != tables[0].header for table in tables):
        raise InputError(f"{source}: sheets {', '.join(names)} differ in their columns. Name one.")
    where = f"{source}, sheets {' and '.join(map(repr, names))}"
    notes = [f"{where} were joined.", *(note for table in tables for note in table.notes)]
    return replace(tables[0], source=where, rows=[r for t in tables for r in t.rows], notes=notes)


def _chosen(book: Any, scan: Scan, source: str, options: ReadOptions) -> list[str]:
    """The sheet, or the numbered ones over which a long table was split (timeseries.1, ...)."""
    names = list(book.sheet_names)
    if options.sheet is None:
        filled = [name for name in names if scan.has_cells(name, book)]
        if len(filled) > 1:
            raise SeveralParts(source, "sheet", filled)
        return filled or names[:1]
    wanted = fold(options.sheet)
    found = [name for name in names if fold(name) == wanted]
    found = found or [n for n in names if re.fullmatch(rf"{re.escape(wanted)}\.\d+", fold(n))]
    if not found:
        raise SeveralParts(source, "sheet", names, str(options.sheet))
    return found


def _read_sheet(book: Any, name: str, scan: Scan, source: str, options: ReadOptions) -> Table:
    sheet, source = book.get_sheet_by_name(name), f"{source}, sheet '{name}'"
    check_cells((sheet.end[0] + 1) * (sheet.end[1] + 1) if sheet.end else 0, source)
    rows = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    if name in scan.with_hidden_text:
        _restore_hidden_text(rows, scan.data, name)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        # A label merged down a column holds for each of its rows.
        if left == right and top < len(rows) and left < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    table = find_table(source, numbered(rows), options)
    if name in scan.with_bare_formulas:
        table.notes.append(
            f"{source} has formulas with no saved value, which count as missing. To use them, open "
            "and save the workbook."
        )
    return table


def _restore_hidden_text(rows: list[list[Cell]], data: bytes, name: str) -> None:
    """Calamine reads an error such as #REF! as empty, and runs a superscript into its number."""
    import openpyxl
    from openpyxl.cell.rich_text import CellRichText

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
        sheet = openpyxl.load_workbook(io.BytesIO(data), data_only=True, rich_text=True)[name]
    for row, cells in zip(
        rows, sheet.iter_rows(max_row=len(rows), max_col=len(rows[0])), strict=True
    ):
        for i, cell in enumerate(cells):
            if cell.data_type == "e":
                row[i] = str(cell.value)
            elif isinstance(cell.value, CellRichText):
                raised = [
                    getattr(getattr(run, "font", None), "vertAlign", "") for run in cell.value
                ]
                runs = zip(map(str, cell.value), (r == "superscript" for r in raised), strict=True)
                row[i] = with_superscripts(list(runs))


def _cell(value: object) -> Cell:
    if isinstance(value, float | str):
        return value
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    return float(value) if isinstance(value, int) and not isinstance(value, bool) else str(value)
