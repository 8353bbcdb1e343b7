"""Lowestoft (VPA suite) files: values at age by year, and survey fleets."""

import math
import re
from dataclasses import dataclass

from yearclass.errors import InputError
from yearclass.io.cells import Cell, is_missing, readings, tidy
from yearclass.io.table import ReadOptions, Row, Table
from yearclass.limits import AGES, YEARS, refuse_above

_Line = tuple[int, list[str]]


@dataclass(frozen=True)
class Lowestoft:
    """The file as a long table, and each fleet's mid-survey time as a share of the year."""

    table: Table
    timing: dict[str, float]


def is_lowestoft(text: str) -> bool:
    lines = _lines(text[:20_000])
    if len(lines) < 5:
        return False
    codes, years, ages, shape = (_leading_integers(words) for _, words in lines[:4])
    quantity = codes in (1, 2) and (years, ages, shape) == (2, 2, 1) and _is_years(lines[1][1])
    return quantity or _is_survey(lines)


def read_lowestoft(text: str, source: str, options: ReadOptions) -> Lowestoft:
    lines = _lines(text)
    if not _is_survey(lines):
        rows = _read_quantity(lines, source)
        return Lowestoft(Table(source, ["year", "age", "value"], rows, options), {})
    rows, timing = _read_fleets(lines[1:], source)
    return Lowestoft(Table(source, ["fleet", "year", "age", "value"], rows, options), timing)


def _lines(text: str) -> list[_Line]:
    """The numbered words of each line below the title. Text after a line's numbers is comment."""
    lines = []
    for number, line in enumerate(text.split("\n")[1:], 2):
        words = re.split(r"(?:^|\s)[#!]", line)[0].split()
        if words and _is_entry(words[0]):
            comment = next((i for i, w in enumerate(words) if w[0] in "(<"), len(words))
            words = words[:comment]
        if words:
            lines.append((number, words))
    return lines


def _is_entry(word: str) -> bool:
    return bool(readings(word)) or is_missing(word)


def _leading_integers(words: list[str]) -> int:
    return next((i for i, word in enumerate(words) if not word.isdigit()), len(words))


def _is_years(words: list[str]) -> bool:
    pair = words[:2]
    return len(pair) == 2 and all(re.fullmatch(r"[12]\d{3}", word) for word in pair)


def _is_survey(lines: list[_Line]) -> bool:
    return (
        len(lines) > 5
        and _leading_integers(lines[0][1]) == 1
        and _is_years(lines[2][1])
        and len(lines[3][1]) >= 4
    )


def _numbers(line: _Line, count: int, source: str) -> list[float]:
    """The first `count` entries; negative and absent ones are missing."""
    values = []
    for word in line[1][:count]:
        if not _is_entry(word) or (len(readings(word)) > 1 and "," in word):
            raise InputError(
                f"{source}, line {line[0]}: '{word}' is not a plain number. Write numbers with a "
                "decimal point and no separators, and NA for a missing value."
            )
        value = next(iter(readings(word).values()), math.nan)
        values.append(value if value >= 0 else math.nan)
    return values + [math.nan] * (count - len(values))


def _span(line: _Line, what: str, limit: int, source: str) -> range:
    first, last = _numbers(line, 2, source)
    if not (first <= last and first.is_integer() and last.is_integer()):
        raise InputError(f"{source}, line {line[0]}: give the first and last of the {what} here.")
    refuse_above(limit, last - first + 1, what, f"{source}, line {line[0]}", "Check the header.")
    return range(int(first), int(last) + 1)


def _row(line: int, *cells: Cell) -> Row:
    return Row(line, ["" if cell != cell else cell for cell in cells])


def _expect_rows(found: list[_Line], count: int, header: _Line, source: str) -> None:
    if len(found) != count:
        raise InputError(
            f"{source}, line {header[0]}: the header promises {count} row(s) of values, but "
            f"{len(found)} follow. Correct the years, or add a row of NA for each absent year."
        )


def _read_quantity(lines: list[_Line], source: str) -> list[Row]:
    years, ages = _span(lines[1], "years", YEARS, source), _span(lines[2], "ages", AGES, source)
    code, body = lines[3][1][0], lines[4:]
    # Code: (a row for each year?, a column for each age?)
    shapes = {"1": (True, True), "2": (False, True), "3": (False, False), "5": (True, False)}
    if code not in shapes:
        raise InputError(
            f"{source}, line {lines[3][0]}: '{code}' is not a data-format code. Use 1 (year by "
            "age), 2 (one row for all years), 3 (one value) or 5 (one value a year)."
        )
    by_year, by_age = shapes[code]
    while body and not _is_entry(body[-1][1][0]):  # closing remarks
        body = body[:-1]
    if code == "5" and len(body) == 1:
        body = [(body[0][0], [word]) for word in body[0][1]]
    if not by_year:
        _expect_rows(body[:1], 1, lines[3], source)
        body = body[:1] * len(years)
    _expect_rows(body, len(years), lines[1], source)
    rows = []
    for year, line in zip(years, body, strict=True):
        values = (
            _numbers(line, len(ages), source) if by_age else _numbers(line, 1, source) * len(ages)
        )
        rows += [_row(line[0], float(year), float(a), v) for a, v in zip(ages, values, strict=True)]
    return rows


def _read_fleets(lines: list[_Line], source: str) -> tuple[list[Row], dict[str, float]]:
    starts = [
        i
        for i in range(len(lines) - 3)
        if _is_years(lines[i + 1][1]) and (i == 0 or not all(map(_is_entry, lines[i][1])))
    ]
    rows: list[Row] = []
    timing: dict[str, float] = {}
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        title, year_line, time_line, age_line, *body = lines[start:end]
        fleet = tidy(" ".join(title[1]))
        if fleet in timing:
            raise InputError(f"{source}, line {title[0]}: two fleets are '{fleet}'. Rename one.")
        years, ages = (
            _span(year_line, "years", YEARS, source),
            _span(age_line, "ages", AGES, source),
        )
        timing[fleet] = sum(_numbers(time_line, 4, source)[2:]) / 2
        if not 0 <= timing[fleet] <= 1:
            raise InputError(
                f"{source}, line {time_line[0]}: the last two of its four numbers must be the "
                "survey's start and end, as shares of the year."
            )
        while body and not _is_entry(body[-1][1][0]):
            body = body[:-1]
        _expect_rows(body, len(years), year_line, source)
        for year, line in zip(years, body, strict=True):
            effort, *catches = _numbers(line, len(ages) + 1, source)
            for age, catch in zip(ages, catches, strict=True):
                index = catch / effort if effort > 0 else math.nan
                rows.append(_row(line[0], fleet, float(year), float(age), index))
    return rows, timing
