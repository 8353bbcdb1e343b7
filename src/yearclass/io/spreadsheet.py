"""Excel workbooks (xlsx)."""

import datetime
import io
import warnings

from yearclass.errors import InputError, suggest
from yearclass.io.cells import Cell, fold
from yearclass.io.layout import find_table
from yearclass.io.table import ReadOptions, Table, numbered


def read_workbook(data: bytes, source: str, options: ReadOptions) -> Table:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
        try:
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        except Exception as error:
            raise InputError(
                f"{source}: the workbook is damaged ({error}). Save it anew."
            ) from None
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs record a wrong size, which would cut rows off
        if options.sheet is None:
            sheets = [s for s in book.worksheets if any(any(row) for row in s.values)]
        else:
            sheets = [s for s in book.worksheets if fold(s.title) == fold(options.sheet)]
        if len(sheets) != 1:
            problem = (
                f"{len(sheets)} sheets hold data"
                if options.sheet is None
                else f"there is no sheet '{options.sheet}'"
            )
            hint = suggest(str(options.sheet or ""), book.sheetnames)
            raise InputError(f"{source}: {problem}. Set `sheet`. {hint}")
        rows = [[_cell(value) for value in row] for row in sheets[0].values]
    width = max(map(len, rows), default=0)
    padded = [row + [""] * (width - len(row)) for row in rows]
    return find_table(f"{source}, sheet '{sheets[0].title}'", numbered(padded), options)


def _cell(value: object) -> Cell:
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)
