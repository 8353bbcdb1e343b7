"""Tables as a workbook, which opens rightly whatever the reader's decimal mark."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

Rows = Sequence[Sequence[str]]
"""The headings first."""
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[+-]?\d+)?")
_TEXT_COLUMNS = ("stock", "unit", "basis", "note")
_MADE = datetime(2000, 1, 1)  # a fixed date makes the same tables the same file


def workbook(sheets: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    book.remove(book.active)
    book.properties.created = book.properties.modified = _MADE
    for name, rows in sheets.items():
        _fill(book.create_sheet(name), rows)
    written, dated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(written, "w")).save()
    with zipfile.ZipFile(written) as parts, zipfile.ZipFile(dated, "w") as packed:
        for name in parts.namelist():
            packed.writestr(zipfile.ZipInfo(name), parts.read(name), zipfile.ZIP_DEFLATED)
    return dated.getvalue()


def _fill(sheet: Any, rows: Rows) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    for column, (heading, *texts) in enumerate(zip(*rows, strict=True), 1):
        for line, text in enumerate((heading, *texts), 1):
            cell = sheet.cell(line, column)
            if _NUMBER.fullmatch(text) and heading.lower() not in _TEXT_COLUMNS:
                cell.value = float(text)
            elif text:
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", text)
                cell.data_type = "s"  # never a formula
        sheet.cell(1, column).font = Font(bold=True)
        width = min(max(map(len, (heading, *texts))) + 2, 45)
        sheet.column_dimensions[sheet.cell(1, column).column_letter].width = width
