"""What one cell of a table means: a name, a number, a year or nothing."""

import re
import unicodedata
from typing import TypeAlias

# Spreadsheets and NetCDF files hand over numbers; text files hand over text.
Cell: TypeAlias = str | float

_MISSING = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", ".", "..", "-", "--", "–", "—"}
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?")
_EXPONENT = r"(?:[eE][+-]?\d+)?"
_WRITTEN_WITH = {
    ".": re.compile(rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:,\d{{3}})+)(?:\.\d*)?|\.\d+){_EXPONENT}"),
    ",": re.compile(rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:\.\d{{3}})+)(?:,\d*)?|,\d+){_EXPONENT}"),
}
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH_NAME = "(?:" + "|".join(_MONTHS) + r")[a-z]*\.?"
_CLOCK = r"(?:[ t]\d{1,2}:\d\d.*)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/](0?[1-9]|1[0-2])(?:[-/]\d{{1,2}})?{_CLOCK}")
_YEAR_LAST = re.compile(
    rf"(?:\d{{1,2}}[-/.]\d{{1,2}}[-/.]|(?:\d{{1,2}}[- ])?{_MONTH_NAME}[- ](?:\d{{1,2}},? )?)"
    rf"(\d{{4}}){_CLOCK}"
)


def tidy(cell: Cell) -> str:
    """The cell as text, without stray or invisible spaces."""
    if not isinstance(cell, str):
        return str(int(cell)) if float(cell).is_integer() else repr(cell)
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).replace("\u200b", "")
    return " ".join(cell.split())


def fold(cell: Cell) -> str:
    """The form in which names are compared: case, spaces and underscores do not count."""
    return tidy(cell).casefold().replace("_", " ")


def is_missing(cell: Cell) -> bool:
    return tidy(cell).lower() in _MISSING


def readings(cell: Cell) -> dict[str, float]:
    """The cell's value under each decimal mark that can read it; empty if it is no number."""
    if not isinstance(cell, str):
        return {".": cell, ",": cell}
    text = tidy(cell).replace("−", "-")
    if _SPACED_THOUSANDS.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    return {
        mark: float(text.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(text)
    }


def year_of(cell: Cell) -> int | None:
    """The year in 1991, 1991.0, 1,991 or a date."""
    whole = [int(v) for v in readings(cell).values() if v.is_integer() and 0 < v < 3000]
    if whole:
        return max(whole)
    text = tidy(cell).lower()
    date = _YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text)
    return int(date[1]) if date else None


def month_of(cell: Cell) -> int | None:
    """The month in 4, April or 1991-04-15. Dates such as 01/02/1991 do not tell."""
    text = tidy(cell).lower()
    if date := _YEAR_FIRST.fullmatch(text):
        return int(date[2])
    if name := re.search(rf"\b{_MONTH_NAME}", text):
        return _MONTHS.index(name[0][:3]) + 1
    return next((int(v) for v in readings(cell).values() if v in range(1, 13)), None)


def is_value(cell: Cell) -> bool:
    """Whether the cell is a number or a date, rather than a name."""
    return bool(readings(cell)) or year_of(cell) is not None
