"""An assessment's own recruits and spawners, and the tables in which they are published."""

import re
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.choice import Choice, files_below
from yearclass.io.assessments.parts import frame_of
from yearclass.io.recipes.at_age import read_at_age
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import fold, tidy
from yearclass.io.tables.table import Row, Table, class_heading

_NAMES = re.compile(r"(.*tab1|(.*[_ ])?summary|stocksummarytable)\.(csv|html?)")
_RECRUITS = r"(r\(age ?\d+\)|rec|recruits?|recruitment|recruits age \d+( \(\w+\))?)"
_COLUMNS = {
    "recruits": rf"{_RECRUITS}( mean| value)?",
    "lower": rf"{_RECRUITS} (low|lo|lower)|low {_RECRUITS}",
    "upper": rf"{_RECRUITS} (high|hi|upper)|high {_RECRUITS}",
    "ssb": r"ssb( value)?|spawn?ing biomass( \(\w+\))?( mean)?",
}


@dataclass(frozen=True)
class Summary:
    source: str
    by_year: pd.DataFrame
    """`recruits`, and any of `lower`, `upper`, `se` and `ssb`."""
    age: int | None = None
    unit: str | None = None
    last_year: int | None = None
    """Of the data, if the results say."""


def files_near(folder: Path) -> list[Path]:
    """In the folder, or in one of results beside it."""
    beside = [folder.resolve().parent / name for name in ("res", "results", "output")]
    return [
        *files_below(folder),
        *(f for near in beside if near.is_dir() for f in files_below(near)),
    ]


def find_summary(folder: Path, choice: Choice) -> Path | None:
    files = files_near(folder)
    named = [path for path in files if _NAMES.fullmatch(path.name.lower())]
    named = named or [path for path in files if path.name.lower() == "n.txt"]
    return choice.one(named, "the assessment's results", "--results")


def result_columns(table: Table) -> dict[str, int]:
    return {
        name: i
        for name, pattern in _COLUMNS.items()
        for i, heading in reversed(list(enumerate(table.header)))
        if re.fullmatch(pattern, fold(heading))
    }


def read_summary(path: Path) -> Summary:
    recipe = {"file": str(path)}
    table, rows = (sources := Sources()).rows(recipe)
    if table.header == ["year", "age", "value"]:
        numbers = frame_of(read_at_age(sources, recipe))
        recruits = numbers.iloc[:, 0].to_frame("recruits")
        return Summary(str(path), recruits, int(numbers.columns[0]))
    columns = result_columns(table)
    if "recruits" not in columns:
        raise InputError(
            f"{path}: no column is named like `Recruitment`, `Rec` or `R(age 1)`. Name the "
            "assessment's summary table with --results."
        )
    if table.has("StockSize") and _said(table, rows, "StockSizeDescription").upper() == "SSB":
        columns["ssb"] = table.column("StockSize")
    years = [table.year(row, table.year_column()) for row in rows]
    if len(set(years)) < len(years):
        raise InputError(
            f"{path}: it has several rows for one year, as for several stocks or assessments. Save "
            "one assessment's rows in a file of their own."
        )
    by_year = pd.DataFrame({name: table.numbers(rows, i) for name, i in columns.items()}, years)
    heading = fold(table.header[columns["recruits"]])
    age = re.search(r"\d+", _said(table, rows, "recruitment_age", "RecruitmentAge") or heading)
    if age and class_heading(table):
        # The recruits go to the year in which they recruit. The spawners are that year's parents.
        moved = by_year.drop(columns="ssb", errors="ignore").rename(lambda y: y + int(age[0]))
        by_year = moved.join(by_year.filter(["ssb"]), how="outer")
    year = _said(table, rows, "AssessmentYear")
    unit = next((unit for unit in ("thousands", "millions") if unit in heading), None)
    return Summary(
        str(path),
        by_year,
        int(age[0]) if age else None,
        unit,
        int(year) if year.isdigit() else None,
    )


def _said(table: Table, rows: list[Row], *names: str) -> str:
    """What a column that repeats one value says."""
    return next((tidy(rows[0].cells[table.column(name)]) for name in names if table.has(name)), "")
