"""What one cell of a table means: a name, a number, a year or nothing."""

import re
import unicodedata
from typing import TypeAlias

# Spreadsheets and NetCDF files hand over numbers; text files hand over text.
Cell: TypeAlias = str | float

_MISSING = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", ".", "..", "-", "--", "–", "—"}
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?")
_LONGEST_NUMBER = 400
_EXPONENT = r"(?:[eE][+-]?\d+)?"
_WRITTEN_WITH = {
    ".": re.compile(rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:,\d{{3}})+)(?:\.\d*)?|\.\d+){_EXPONENT}"),
    ",": re.compile(rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:\.\d{{3}})+)(?:,\d*)?|,\d+){_EXPONENT}"),
}
MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_FULL_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_MARKED = re.compile(rf"([^*]*?\d\+?) ?([*†‡§]+|[{_RAISED}ᵃᵇᶜᵈᵉᵖ][{_RAISED},⁾]*|\[[^]]{{1,8}}\])")
_SPLIT_YEAR = re.compile(r"([12]\d{3}) ?[-–/] ?(\d\d|\d{4})")
_SUMMARY = re.compile(
    r"((grand|overall|long.term|geo(metric)?|arith(metic|\.)?) ?)?"
    r"(total|tot|sum|mean|average|avg|ave|median|min(imum)?|max(imum)?|sd|st ?dev|gm)s?\.?:?"
    r"( ?\(?\d\d+ ?[-–] ?\d\d+\)?)?"
)
_MONTH_NAME = "(?:" + "|".join(MONTHS) + r")[a-z]*\.?"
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
    if len(cell) > _LONGEST_NUMBER:
        return {}
    text = tidy(cell).replace("−", "-")
    if _SPACED_THOUSANDS.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    return {
        mark: float(text.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(text)
    }


def with_superscripts(runs: list[tuple[str, bool]]) -> str:
    """Text from pieces that may be raised. A number's raised footnote mark goes in brackets."""
    base, raised = ("".join(text for text, up in runs if up == wanted) for wanted in (False, True))
    if not raised.strip() or not readings(base):
        return "".join(text for text, _ in runs)
    return (
        f"{base.strip()}^{raised.strip()}"
        if base.strip() == "10"
        else f"{base.strip()}[{raised.strip()}]"
    )


def without_mark(cell: Cell) -> Cell:
    """120* or 711¹ without its footnote mark. A power of ten keeps its exponent."""
    marked = isinstance(cell, str) and len(cell) < 40 and _MARKED.fullmatch(cell.strip())
    return marked[1] if marked and not (marked[1] == "10" and marked[2][0] in _RAISED) else cell


def is_summary(cell: Cell) -> bool:
    return bool(_SUMMARY.fullmatch(tidy(cell).lower()))


def split_year(cell: Cell) -> int | None:
    """The first year of a season such as 1991/92."""
    found = _SPLIT_YEAR.fullmatch(tidy(cell))
    return int(found[1]) if found and str(int(found[1]) + 1).endswith(found[2]) else None


def year_heading(cell: Cell) -> int | None:
    """The year in a heading or a row name: 1991, 1991*, 1991/92, or R's X1991."""
    text = tidy(without_mark(cell)).lstrip("XxYy")
    return int(text) if re.fullmatch(r"1[6-9]\d\d|2[01]\d\d", text) else split_year(text)


def month_named(cell: Cell) -> int | None:
    name = fold(cell).rstrip(".")
    return next(
        (i for i, full in enumerate(_FULL_MONTHS, 1) if len(name) >= 3 and full.startswith(name)),
        None,
    )


def year_of(cell: Cell) -> int | None:
    """The year in 1991, 1991.0, 1,991, 1991*, 1991/92 or a date."""
    cell = without_mark(cell)
    whole = [int(v) for v in readings(cell).values() if v.is_integer() and 0 < v < 3000]
    if whole:
        return max(whole)
    text = tidy(cell).lower()
    date = _YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text)
    return int(date[1]) if date else split_year(cell)


def month_of(cell: Cell) -> int | None:
    """The month in 4, April or 1991-04-15. Dates such as 01/02/1991 do not tell."""
    text = tidy(cell).lower()
    if date := _YEAR_FIRST.fullmatch(text):
        return int(date[2])
    if name := re.search(rf"\b{_MONTH_NAME}", text):
        return MONTHS.index(name[0][:3]) + 1
    return next((int(v) for v in readings(cell).values() if v in range(1, 13)), None)


def is_value(cell: Cell) -> bool:
    """Whether the cell is a number or a date, rather than a name."""
    return bool(readings(without_mark(cell))) or year_of(cell) is not None
