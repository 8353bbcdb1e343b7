"""Finding the table among a sheet's titles, units, empty rows and footnotes."""

import re
from collections import Counter

from yearclass.errors import InputError
from yearclass.io.cells import fold, is_missing, is_value, tidy, year_of
from yearclass.io.table import YEAR_NAMES, ReadOptions, Row, Table

_SAMPLE = 300
_SUMMARY_ROW = re.compile(r"(grand )?(total|sum|mean|average)s?:?")


def find_table(source: str, rows: list[Row], options: ReadOptions, delimiter: str = "") -> Table:
    rows = [row for row in rows if _filled(row) and not _is_comment(row)]
    key = _key_column(rows)
    if key is None:
        raise InputError(
            f"{source}: no table of numbers was found. Give a header row and a row for each "
            "year, or set `delimiter` or `sheet`."
        )
    header, body = _split_header(source, rows, key, options)
    notes = []
    while body and _is_footnote(body[-1], key):
        skipped = body.pop()
        text = " ".join(filter(None, map(tidy, skipped.cells)))
        notes.append(f"{source}, line {skipped.line}, was skipped as a footnote: {text[:80]}")
    if not body:
        raise InputError(f"{source}: there is a header but no data. Add a row for each year.")
    if _has_row_names(header, body):
        body = [Row(row.line, row.cells[1:]) for row in body]
    body = [_fit_width(source, row, len(header), delimiter == " ") for row in body]
    return Table(source, *_drop_empty_columns(header, body), options, delimiter == ";", (*notes,))


def _filled(row: Row) -> int:
    return sum(1 for cell in row.cells if not isinstance(cell, str) or cell.strip())


def _is_comment(row: Row) -> bool:
    return isinstance(row.cells[0], str) and row.cells[0].lstrip().startswith("#")


def _values(row: Row) -> int:
    return sum(map(is_value, row.cells))


def _holds_value(row: Row, column: int) -> bool:
    return column < len(row.cells) and is_value(row.cells[column])


def _key_column(rows: list[Row]) -> int | None:
    """The leftmost column of numbers or dates. It shows where the data begin and end."""
    sample = [row for row in rows[:_SAMPLE] if _filled(row) > 1 and _values(row)]
    counts = Counter(i for row in sample for i, cell in enumerate(row.cells) if is_value(cell))
    return min(
        (i for i, count in counts.items() if 2 * count >= max(counts.values())), default=None
    )


def _names_a_year(row: Row) -> bool:
    return any(fold(cell) in YEAR_NAMES for cell in row.cells)


def _split_header(
    source: str, rows: list[Row], key: int, options: ReadOptions
) -> tuple[list[str], list[Row]]:
    if options.header_row:
        found = [i for i, row in enumerate(rows) if row.line == options.header_row]
        if not found:
            raise InputError(f"{source}, line {options.header_row} is empty. Correct `header_row`.")
        at = found[0]
    else:
        named = [i for i, row in enumerate(rows[:_SAMPLE]) if _is_year_header(row)]
        first = next(i for i, row in enumerate(rows) if _holds_value(row, key) and _filled(row) > 1)
        # A title fills the first cell alone; R's header for one series fills the second.
        leading = [i for i in range(first) if any(map(tidy, rows[i].cells[1:]))]
        if not named and not leading:
            width = len(rows[first].cells)
            return list(options.columns or map(str, range(1, width + 1))), rows[first:]
        at = named[0] if named else max(leading, key=lambda i: (_filled(rows[i]), i))
    body = rows[at + 1 :]
    while body and not _values(body[0]):  # a row of units
        body = body[1:]
    return list(options.columns or map(tidy, rows[at].cells)), body


def _is_year_header(row: Row) -> bool:
    # "Date, 2024-05-01" in a title block is not a header.
    dated = any((year_of(cell) or 0) > 999 for cell in row.cells)
    return _filled(row) > 1 and _names_a_year(row) and not dated


def _is_footnote(row: Row, key: int) -> bool:
    first = next(text for text in map(tidy, row.cells) if text)
    if _SUMMARY_ROW.fullmatch(first.lower()) and not (key and _holds_year(row, key)):
        return True
    if _holds_value(row, key) and not re.match(r"(source|notes?)\b.*:", first.lower()):
        return False
    # A lone word among numbers is a mistyped year, which must be reported and not dropped.
    return not _values(row) or bool(re.search(r"[^\W\d].*[ :]|^\*", first))


def _holds_year(row: Row, column: int) -> bool:
    return column < len(row.cells) and (year_of(row.cells[column]) or 0) > 999


def _has_row_names(header: list[str], body: list[Row]) -> bool:
    """R's write.table numbers the rows in a first field that has no heading."""
    if any(len(row.cells) != len(header) + 1 for row in body):
        return False
    # Years followed by an extra field mean an unquoted decimal comma instead.
    return any(tidy(row.cells[-1]) for row in body) and not all(_holds_year(r, 0) for r in body)


def _fit_width(source: str, row: Row, width: int, spaced: bool) -> Row:
    if len(row.cells) == width:
        return row
    if any(map(tidy, row.cells[width:])) or (spaced and len(row.cells) < width):
        raise InputError(
            f"{source}, line {row.line}: {len(row.cells)} values stand under {width} columns. "
            "Put quotes round any value that holds the delimiter, and write NA for a missing one."
        )
    return Row(row.line, row.cells[:width] + [""] * (width - len(row.cells)))


def _drop_empty_columns(header: list[str], body: list[Row]) -> tuple[list[str], list[Row]]:
    kept = [
        i for i, name in enumerate(header) if name or not all(is_missing(r.cells[i]) for r in body)
    ]
    if len(kept) == len(header):
        return header, body
    return [header[i] for i in kept], [Row(r.line, [r.cells[i] for i in kept]) for r in body]
