"""Finding the table among a sheet's titles, units, empty rows and footnotes."""

import re
from collections import Counter
from itertools import pairwise

from yearclass.errors import InputError
from yearclass.io.tables.cells import (
    fold,
    is_missing,
    is_summary,
    is_value,
    month_named,
    readings,
    tidy,
    year_heading,
    year_of,
)
from yearclass.io.tables.headings import is_merged, joined, qualified
from yearclass.io.tables.table import YEAR_NAMES, ReadOptions, Row, Table

_SAMPLE = 300


def find_table(source: str, rows: list[Row], options: ReadOptions, delimiter: str = "") -> Table:
    notes: list[str] = []

    def skip(row: Row, role: str) -> None:
        text = " ".join(filter(None, map(tidy, row.cells)))
        notes.append(f"{source}, line {row.line}, was skipped as {role}: {text[:80]}")

    if delimiter != " " and (named := _by_name([row for row in rows if _filled(row)])):
        return Table(source, [*map(tidy, named[0].cells)], named[1:], options, delimiter == ";")
    comments = [row for row in rows if row.cells and _is_comment(row)]
    rows = [row for row in rows if _filled(row) and not _is_comment(row)]
    key = _key_column(rows)
    if key is None:
        raise InputError(
            f"{source}: no table of numbers was found. Give a header row and a row for each "
            "year, or set `delimiter` or `sheet`."
        )
    header, above, body = _split_header(source, rows, key, options)
    for row in (row for row in above if _values(row) > 1):
        skip(row, "a title")
    while body and _is_units(body[0], header):
        if _values(units := body.pop(0)):
            skip(units, "a row of units")
    for row in comments:
        is_dated = year_heading(tidy(row.cells[0]).lstrip("# ")) or _values(row) > 1
        if body and len(row.cells) == len(header) and is_dated:
            skip(row, "a comment")
    if turned := sum(map(bool, map(year_heading, header))) > 1:
        _refuse_further_blocks(source, body)
    while body and (
        _is_caption(body[-1])
        if turned
        else _is_footnote(body[-1], key) and not _is_named(body, key)
    ):
        skip(body.pop(), "a footnote")
    if not body:
        raise InputError(f"{source}: there is a header but no data. Add a row for each year.")
    monthly = sum(map(bool, map(month_named, header))) == 12
    if _lacks_first_heading(header, body, turned, monthly):
        header = ["", *header]
    elif _has_row_names(header, body):
        body = [Row(row.line, row.cells[1:]) for row in body]
    # Only a monthly table's last year may stop short.
    body = [
        _fit_width(source, r, len(header), delimiter == " " and not (monthly and r is body[-1]))
        for r in body
    ]
    return Table(
        source, *_drop_empty_columns(qualified(header), body), options, delimiter == ";", notes
    )


def _by_name(rows: list[Row]) -> list[Row] | None:
    """A table with a row for each stock, and no years, needs no numbers and has no footnotes."""
    rows = [row for row in rows if not (_filled(row) == 1 and _is_comment(row))]
    if len(rows) < 2 or len({len(row.cells) for row in rows}) > 1 or len(rows[0].cells) < 2:
        return None
    header = rows[0]
    is_of_names = re.search(r"stock|^what$", fold(header.cells[0]))
    is_plain = _filled(header) == len(header.cells) and not _values(header)
    return rows if is_of_names and is_plain and not _names_a_year(header) else None


def _filled(row: Row) -> int:
    return sum(1 for cell in row.cells if not isinstance(cell, str) or cell.strip())


def _is_comment(row: Row) -> bool:
    """A name such as #1 is no comment."""
    first = row.cells[0]
    return isinstance(first, str) and bool(re.match(r"\s*#(?!\d{1,3}$)", first))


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
) -> tuple[list[str], list[Row], list[Row]]:
    """The column names, the rows above them and those below."""
    first = next(i for i, row in enumerate(rows) if _holds_value(row, key) and _filled(row) > 1)
    named = [i for i, row in enumerate(rows[:_SAMPLE]) if _is_year_header(row)]
    across = [i for i, row in enumerate(rows[: first + 1]) if _is_row_of_years(row)]
    # A title fills the first cell alone; R's header for one series fills the second.
    leading = [i for i in range(first) if any(map(tidy, rows[i].cells[1:]))]
    if options.header_row:
        found = [i for i, row in enumerate(rows) if row.line == options.header_row]
        if not found:
            raise InputError(f"{source}, line {options.header_row} is empty. Correct `header_row`.")
        at = found[0]
    elif across and not (
        named and named[0] < across[0] and _filled(rows[named[0]]) >= _filled(rows[across[0]])
    ):
        at = across[0]
    elif named or leading:
        # A first row of data may lack its first number, and so lie above `first` too.
        worded = [i for i in leading if not _values(rows[i])]
        at = named[0] if named else max(worded or leading, key=lambda i: (_filled(rows[i]), i))
    elif (at := _r_header(rows, first)) < 0:
        width = len(rows[first].cells)
        return list(options.columns or map(str, range(1, width + 1))), rows[:first], rows[first:]
    header, end = list(map(tidy, rows[at].cells)), at + 1
    if not options.columns and not across:
        if end < len(rows) and _is_subheader(rows[end], key) and is_merged(rows[at], rows[end]):
            header, end = joined(rows[at], rows[end], source), end + 1
        elif (
            at
            and not _is_distinct(header)
            and any(map(tidy, rows[at - 1].cells[1:]))
            and is_merged(rows[at - 1], rows[at])
        ):
            header = joined(rows[at - 1], rows[at], source)
        if end > at + 1 and all(
            year_heading(cell) or not tidy(cell) for cell in rows[at + 1].cells[1:]
        ):
            raise InputError(
                f"{source}, line {rows[at + 1].line}: if these years head the columns, set "
                f"`header_row`."
            )
    if end > at + 1 and all(re.fullmatch(r"(?i)ages?( \S+)? \S+", name) for name in header[1:]):
        header[1:] = [name.split()[-1] for name in header[1:]]
    return list(options.columns or header), rows[:at], rows[end:]


def _is_distinct(header: list[str]) -> bool:
    names = [fold(name) for name in header if name]
    return len(set(names)) == len(names)


def _is_subheader(row: Row, key: int) -> bool:
    """It has no year, though it may have ages."""
    return not _values(row) or (
        not _holds_value(row, key) and not any(map(str.isdigit, tidy(row.cells[0]))) and key == 0
    )


def _r_header(rows: list[Row], first: int) -> int:
    """R's write.table gives no heading to the years, so the header is one cell short."""
    for at in range(max(first - 1, 0), first + 1):
        body = rows[at + 1 : at + _SAMPLE]
        if (
            body
            # A title of one cell above two columns looks the same.
            and len(rows[at].cells) > 1
            and not year_heading(rows[at].cells[0])
            and all(
                len(r.cells) == len(rows[at].cells) + 1 and year_heading(r.cells[0]) for r in body
            )
        ):
            return at
    return -1


def _is_row_of_years(row: Row) -> bool:
    years = [year for cell in row.cells if (year := year_heading(cell))]
    steps = [abs(later - earlier) for earlier, later in pairwise(years)]
    in_order = years in (sorted(set(years)), sorted(set(years), reverse=True))
    labelled = not is_value(row.cells[0]) or len(years) > 2
    others = sum(bool(readings(cell)) for cell in row.cells if not year_heading(cell))
    return (
        bool(steps)
        and in_order
        and labelled
        and not others
        and (len(years) > 3 or max(steps) == 1)
        and min(steps) <= 5
    )


def _refuse_further_blocks(source: str, body: list[Row]) -> None:
    for row in body:
        if (
            _is_row_of_years(row)
            and _values(row) > 2
            and (not tidy(row.cells[0]) or fold(row.cells[0]) in (*YEAR_NAMES, "age"))
        ):
            raise InputError(
                f"{source}, line {row.line}: a second block of years begins here. Put the "
                f"blocks side by side, in one table."
            )


def _is_units(row: Row, header: list[str]) -> bool:
    """A row without numbers, or with a word such as UTC where its year should be."""
    years = [i for i, name in enumerate(header[: len(row.cells)]) if fold(name) in YEAR_NAMES]
    worded = (
        years
        and not any(map(year_heading, header))
        and re.fullmatch(r"\D+", tidy(row.cells[years[0]]))
    )
    return not _values(row) or bool(worded and not is_missing(row.cells[years[0]]))


def _is_caption(row: Row) -> bool:
    """Below years that run across, a named row is a series even if it is a total."""
    return not _values(row) or (
        _values(row) == 1 and len(tidy(row.cells[0]).split()) > 1 and ":" in tidy(row.cells[0])
    )


def _lacks_first_heading(header: list[str], body: list[Row], turned: bool, monthly: bool) -> bool:
    if any(fold(name) in YEAR_NAMES for name in header) and not turned:
        return False
    whole = body[:-1] or body if monthly else body
    if any(len(row.cells) != len(header) + 1 for row in whole) or not any(
        tidy(row.cells[-1]) for row in whole
    ):
        return False
    return turned or all(year_heading(row.cells[0]) for row in body)


def _is_year_header(row: Row) -> bool:
    # "Date, 2024-05-01" in a title block is not a header.
    dated = any((year_of(cell) or 0) > 999 for cell in row.cells)
    return _filled(row) > 1 and _names_a_year(row) and not dated


def _is_footnote(row: Row, key: int) -> bool:
    first = next(text for text in map(tidy, row.cells) if text)
    if is_summary(first) and not (key and _holds_year(row, key)):
        return True
    if _holds_value(row, key) and not re.match(r"(source|notes?)\b.*:", first.lower()):
        return False
    # A lone word among numbers is a mistyped year, which must be reported and not dropped.
    return not _values(row) or bool(re.search(r"[^\W\d].*[ :]|^\*", first))


def _is_named(body: list[Row], key: int) -> bool:
    """Whether the last row is data under a name of several words, such as a region's."""
    *earlier, last = body
    name = fold(last.cells[0])
    if not key or not _values(last) or is_summary(name) or re.match(r"(source|notes?)\b|\*", name):
        return False
    if any(fold(row.cells[0]) == name for row in earlier):
        return True
    by_year = any(_holds_year(row, key) for row in earlier)
    return not by_year and len(last.cells) >= max((len(row.cells) for row in earlier), default=0)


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
