"""The tables in which an assessment's recruits and spawners are published."""

import contextlib
import re
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.headings import (
    FACTS,
    STOCK,
    age_in,
    first_of,
    result_columns,
    unit_in,
)
from yearclass.io.assessments.results import Results
from yearclass.io.recipes.at_age import age_label, frame_of, read_at_age
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import is_missing, readings, tidy
from yearclass.io.tables.table import Row, Table, class_heading
from yearclass.io.units import unit_named

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".html", ".htm", ".xml")
_NAMES = re.compile(r"(.*tab1|(.*[_ ])?summary|stocksummarytable)\.(csv|html?|xlsx)")
_MOST_TRIED, _LARGEST_BYTES = 20, 200_000
_REFERENCE_POINTS = {"fmsy": ("FMSY",), "btrigger": ("MSYBtrigger", "Btrigger"), "blim": ("Blim",)}


def find_summary(choice: Choice) -> Path | None:
    """By its name; or else the folder's own table with a column of recruits."""
    named = [path for path in choice.results if _NAMES.fullmatch(path.name.lower())]
    named = named or [path for path in choice.results if path.name.lower() == "n.txt"]
    tables = [
        path
        for path in choice.files
        if path.suffix.lower() in TABLE_SUFFIXES
        and (path.parent == choice.folder or choice.is_named(path))
        and path.stat().st_size < _LARGEST_BYTES
    ]
    chosen = [path for path in tables if choice.is_named(path) and has_recruits(path)]
    found = chosen or named or [*filter(has_recruits, tables[:_MOST_TRIED])]
    return choice.one(found, "the assessment's results", "--results")


def has_recruits(path: Path) -> bool:
    with contextlib.suppress(InputError):
        return "recruits" in result_columns(Sources().rows({"file": str(path)})[0])
    return False


def read_summary(path: Path, source: str, recruit_age: int | None = None) -> Results:
    recipe = {"file": str(path)}
    table, rows = (sources := Sources()).rows(recipe)
    columns = result_columns(table)
    is_wide = sum(bool(age_label(name)) for name in table.header) > 2 and "ssb" not in columns
    if table.header == ["year", "age", "value"] or (is_wide and re.match(r"(?i)n", path.name)):
        numbers = frame_of(read_at_age(sources, recipe))
        return Results(source, numbers.iloc[:, 0].to_frame("recruits"), int(numbers.columns[0]))
    if "recruits" not in columns:
        raise InputError(
            f"{path}: no column is named like `Recruitment`, `Rec` or `R(age 1)`. Head the "
            "recruits so, or name the assessment's summary table with `--results FILE`."
        )
    years = [table.year(row, table.year_column()) for row in rows]
    if len(set(years)) < len(years):
        raise InputError(
            f"{path}: it has several rows for one year, as for several stocks or assessments. Save "
            "one assessment's rows in a file of their own."
        )
    by_year = _by_year(table, rows, columns).set_axis(years).sort_index()
    heading = table.header[columns["recruits"]]
    age, year, unit = (_said(table, rows, names) for names in FACTS.values())
    found = Results(
        source,
        by_year,
        int(age) if age.isdecimal() else age_in(heading),
        unit_in(heading) or unit_named(unit),
        _said(table, rows, STOCK) or None,
        last_catch(by_year),
        int(year) if year.isdecimal() else None,
    )
    for key, names in _REFERENCE_POINTS.items():
        if (value := readings(_said(table, rows, names)).get(".", 0)) > 0:
            found.reference_points[key] = value
    if class_heading(table):
        _by_year_of_recruitment(found, found.age if recruit_age is None else recruit_age)
    if "ssb" not in columns:
        others = [name for at, name in enumerate(table.header) if at not in columns.values()]
        found.notes.append(
            f"No column of {source} is headed like `SSB`, so there are no spawners. These were "
            f"not used: {', '.join(filter(None, others))}."
        )
    return found


def last_catch(by_year: pd.DataFrame) -> int | None:
    """F is given for the year after the last catch by some models, so it serves only if it ends
    before the recruits do."""
    ends = {name: by_year[name].last_valid_index() for name in by_year}
    if ends.get("catch") is not None:
        return int(ends["catch"])
    if ends.get("f") is not None and ends["f"] < (ends["recruits"] or 0):
        return int(ends["f"])
    return None


def _by_year(table: Table, rows: list[Row], columns: dict[str, int]) -> pd.DataFrame:
    found = pd.DataFrame(index=range(len(rows)))
    for name, at in columns.items():
        try:
            found[name] = table.numbers(rows, at)
        except InputError:
            if name in ("recruits", "ssb", "se", "lower", "upper"):
                raise
    if "cv" in found and "se" not in found and found.cv.max() < 3:
        found["se"] = found.cv * found.recruits
    if {"ssb", "ssb_se"} <= set(found):
        found["ssb_cv"] = found.ssb_se / found.ssb
    elif {"ssb_lower", "ssb_upper"} <= set(found):
        found["ssb_cv"] = (
            np.log(found.ssb_upper / found.ssb_lower.where(found.ssb_lower > 0)) / 3.92
        )
    return found


def _by_year_of_recruitment(results: Results, age: int | None) -> None:
    """The table is by year class. Its spawners are that year's parents, and stay where they are."""
    parents = results.by_year.filter(["ssb"])
    moved = results.by_year.filter(["recruits", "lower", "upper", "se"])
    results.by_year = moved.rename(lambda year: year + (age or 0)).join(parents, how="outer")
    results.last_catch = None


def _said(table: Table, rows: list[Row], names: tuple[str, ...]) -> str:
    """What a column that repeats one value says."""
    if not (name := first_of(table, names)):
        return ""
    cells = (row.cells[table.column(name)] for row in rows)
    return next((tidy(cell) for cell in cells if not is_missing(cell)), "")
