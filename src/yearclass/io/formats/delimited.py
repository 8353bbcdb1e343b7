"""Text separated by commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from yearclass.errors import InputError
from yearclass.io.formats.climate_index import part_run_together
from yearclass.io.tables.cells import is_value
from yearclass.io.tables.layout import find_table
from yearclass.io.tables.table import ReadOptions, Row, Table
from yearclass.io.writing.safe_csv import restore

_MONTHS_IN_COLUMNS = re.compile(r"jan +feb +mar ", re.IGNORECASE)


def read_delimited(text: str, source: str, options: ReadOptions) -> Table:
    delimiter = options.delimiter
    if declared := re.match(r'"?sep=(.)"?[ \t,;]*(?=\n)', text):  # Excel's hint
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    if not delimiter and 0 < text.count("\t") == text.count(",\t") == text.count(
        ","
    ):  # as SAM writes
        delimiter, text = ",", text.replace(",\t", ",")
    if _MONTHS_IN_COLUMNS.search(text[:5000]):
        text = part_run_together(text)
    delimiter = delimiter or max("\t;,| ", key=lambda candidate: _fitness(text, candidate))
    try:
        rows = list(_split(text, delimiter))
    except csv.Error as error:
        raise InputError(f"{source}: {error}. Look for a quotation mark left open.") from None
    for row in rows:
        # An unclosed quote would swallow the rows below it without a sign.
        if any(isinstance(c, str) and c.count("\n") > 1 and delimiter in c for c in row.cells):
            raise InputError(
                f"{source}, line {row.line}: a quotation mark opens a cell that runs over several "
                "rows. Close or remove it."
            )
    if "'" in text:  # which keeps a cell such as - or =a from opening as a formula
        rows = [Row(row.line, [restore(str(cell)) for cell in row.cells]) for row in rows]
    return find_table(source, rows, options, delimiter)


def _split(text: str, delimiter: str) -> Iterator[Row]:
    lines = iter(io.StringIO(text))
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    for cells in reader:
        yield Row(line, [*cells])
        line = reader.line_num + 1


def _fitness(text: str, delimiter: str) -> tuple[int, int]:
    """How well a delimiter cuts the file into equal rows of clean values."""
    try:
        rows = list(islice(_split(text[:200_000], delimiter), 200))
    except csv.Error:
        return (0, 0)
    numeric = [row for row in rows if len(row.cells) > 1 and any(map(is_value, row.cells))]
    if not numeric:  # a table of names alone has rows of one width
        widths = {len(row.cells) for row in rows if row.cells}
        return (0, int(delimiter != " " and len(widths) == 1 and min(widths) > 1))
    width = Counter(len(row.cells) for row in numeric).most_common(1)[0][0]
    # A cell that still holds a stronger delimiter was cut at a decimal comma or inside a name.
    stronger = {",": ";\t", " ": ";|"}.get(delimiter, "")
    clean = [r for r in numeric if not any(m in str(c) for c in r.cells for m in stronger)]
    return (len(clean), sum(len(row.cells) == width for row in rows))
