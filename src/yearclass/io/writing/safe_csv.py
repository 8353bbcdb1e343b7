"""CSV whose cells never open as formulas in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

_FORMULA = re.compile(r"'*\s*[=+\-@\t\r]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def protect(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def restore(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def _text(value: object) -> str:
    if isinstance(value, float):
        return "" if value != value else f"{value:.12g}"
    if isinstance(value, int):
        return str(value)
    return "" if value is None else protect(str(value))


def format_csv(rows: Iterable[Iterable[object]]) -> str:
    write_csv(text := io.StringIO(), rows)
    return text.getvalue()


def write_csv(file: TextIO, rows: Iterable[Iterable[object]]) -> None:
    csv.writer(file, lineterminator="\n").writerows([_text(v) for v in row] for row in rows)


def read_records(path: Path) -> list[dict[str, str]]:
    """The rows of a CSV file that yearclass wrote."""
    with path.open(encoding="utf-8", newline="") as file:
        return _records(file)


def records_of(text: str) -> list[dict[str, str]]:
    return _records(io.StringIO(text, newline=""))


def has_rows(path: Path) -> bool:
    with path.open(encoding="utf-8") as file:
        return bool(file.readline() and file.readline())


def _records(file: TextIO) -> list[dict[str, str]]:
    header, *rows = ([restore(cell) for cell in row] for row in csv.reader(file))
    return [dict(zip(header, row, strict=True)) for row in rows]
