"""CSV whose cells never open as formulas in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path

_FORMULA = re.compile(r"'*\s*[=+\-@\t\r]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def protect(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def restore(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def _text(value: object) -> str:
    if isinstance(value, float):
        return "" if value != value else f"{value:.12g}"
    return "" if value is None else protect(str(value))


def format_csv(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_text(v) for v in row] for row in rows)
    return text.getvalue()


def read_records(path: Path) -> list[dict[str, str]]:
    """The rows of a CSV file that yearclass wrote."""
    with path.open(encoding="utf-8", newline="") as file:
        header, *rows = ([restore(cell) for cell in row] for row in csv.reader(file))
    return [dict(zip(header, row, strict=True)) for row in rows]
