"""NOAA PSL's index files: first and last year, a row of twelve months a year, the missing code."""

import re

from yearclass.errors import InputError
from yearclass.io.tables.cells import MONTHS, Cell, readings
from yearclass.io.tables.table import ReadOptions, Row, Table

_START = re.compile(r"\s*([12]\d{3})\s+([12]\d{3})[ \t]*\n\s*[12]\d{3}(?:[ \t-]+[\d.]+){6}")


def is_psl_index(text: str) -> bool:
    return bool(_START.match(text))


def part_run_together(line: str) -> str:
    """Fixed columns leave no space before a wide negative number: 25.1-999.9."""
    return re.sub(r"(?<=\d)-(?=\d*\.\d)", " -", line)


def read_psl_index(text: str, source: str, options: ReadOptions) -> Table:
    lines = [(i, part_run_together(line).split()) for i, line in enumerate(text.split("\n"), 1)]
    (top, (first, last)), *body = [line for line in lines if line[1]]
    years, rows = range(int(first), int(last) + 1), []
    for year, (line, words) in zip(years, body, strict=False):
        if words[0] != str(year) or len(words) != 13:
            raise InputError(
                f"{source}, line {line}: {year} and twelve values should stand here. Correct "
                f"it, or the years in line {top}."
            )
        cells: list[Cell] = [*words]
        rows.append(Row(line, cells))
    line, after = body[len(years)] if len(body) > len(years) else (top, [])
    if len(rows) < len(years) or (len(after) > 6 and all(map(readings, after))):
        raise InputError(
            f"{source}, line {line}: the rows do not run from {first} to {last}, as line "
            f"{top} says. Correct that line."
        )
    code, notes = readings(after[0]).get(".") if after else None, []
    for row in rows:
        for i, cell in enumerate(row.cells):
            # The rows may round the code: -99.9 for -99.99.
            if (
                i
                and code is not None
                and abs(readings(cell).get(".", 0) - code) <= 0.002 * abs(code)
            ):
                row.cells[i], notes = (
                    "",
                    [f"{source}: {after[0]} marks a missing value, as line {line} says."],
                )
    return Table(source, ["year", *map(str.title, MONTHS)], rows, options, notes=notes)
