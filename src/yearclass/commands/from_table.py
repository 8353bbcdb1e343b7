"""A study from a table of many stocks, such as RAM Legacy's or ICES'."""

import contextlib
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from yearclass.commands.blocks import NewStudy, config_text
from yearclass.commands.draft import quoted
from yearclass.commands.latest_rows import latest_rows
from yearclass.commands.starter import MANY_HEADER
from yearclass.errors import InputError
from yearclass.io.assessments.contents import Facts
from yearclass.io.assessments.headings import (
    FACTS,
    STOCK,
    age_in,
    first_of,
    result_columns,
    unit_in,
)
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import fold, is_missing, tidy
from yearclass.io.tables.table import Table, class_heading
from yearclass.io.writing.safe_csv import format_csv

_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
_KEYS = {"recruits": "recruits", "ssb": "spawners"}
_ERRORS = {"se": "recruits_se"}
_LIMITS = {"lower": "recruits_lower", "upper": "recruits_upper"}
_DESCRIPTIONS = ("StockDescription", "description", "stocklong", "commonname")
_GROUPS = ("region", "group", "species")
_WIDE = {"recruits": r"(?<![a-z])(r|rec|recs|recruit\w*)(?![a-z])", "spawners": r"ssb|spawn"}
_BY_CLASS = (
    "No column gives the recruits' age, so the years are taken as year classes, as in RAM Legacy. "
    "If they are the years of recruitment, give `--recruit-age AGE`."
)


class Drafted(NamedTuple):
    settings: dict[str, Any]
    files: dict[str, Path | str]
    told: list[str]


def study_of_tables(
    paths: Sequence[Path], methods: Sequence[str] | None, facts: Facts, least_stocks: int = 2
) -> NewStudy | None:
    """None unless these are one long table of several stocks, or tables with a column a stock."""
    if len(paths) > 2 or not all(p.is_file() and p.suffix.lower() in _SUFFIXES for p in paths):
        return None
    drafted = None
    with contextlib.suppress(InputError):
        tables = {path: Sources().table({"file": str(path)}) for path in paths}
        if len(paths) == 1:
            drafted = _long(paths[0], tables[paths[0]], least_stocks)
        drafted = drafted or _wide(tables)
    if not drafted:
        return None
    for method in set(methods or ()) - {"recruitment"}:
        raise InputError(
            f"A table of recruits and spawners cannot feed `{method}`. Name the assessments' own "
            "folders, or leave out `--method`. Nothing was written."
        )
    given = {
        key: getattr(facts, key) for key in (*FACTS, "offset") if getattr(facts, key) is not None
    }
    settings, told = drafted.settings | given, drafted.told
    if "recruit_age" in given and _BY_CLASS in told:
        del settings["by_class"]
        told.remove(_BY_CLASS)
    elif settings.get("by_class"):
        settings["recruit_age"] = 0
    lines = ["  recruitment:", "    method: recruitment", "    title: Recruits for the advice"]
    lines += [f"    {k}: {json.dumps(v, ensure_ascii=False)}" for k, v in settings.items()]
    header = MANY_HEADER.format(title=quoted(facts.name or "Many stocks"))
    told.append("On two cores, a hundred stocks take about a minute.")
    return NewStudy(config_text(header, [lines]), drafted.files, told)


def _cells(table: Table, name: str) -> list[str]:
    at = table.column(name)
    return list(dict.fromkeys(tidy(row.cells[at]) for row in table.rows))


def _long(path: Path, whole: Table, least_stocks: int) -> Drafted | None:
    stock = first_of(whole, STOCK)
    if not stock or not (series := _series(whole)):
        return None
    whole.year_column()
    table, older, told = latest_rows(whole, stock)
    if len(_cells(table, stock)) < least_stocks:
        return None
    is_whole = table.rows == whole.rows
    name = f"data/stocks{path.suffix.lower() if is_whole else '.csv'}"
    contents = path if is_whole else format_csv([table.header, *(row.cells for row in table.rows)])
    files: dict[str, Path | str] = {name: contents}
    settings: dict[str, Any] = {"for_each": stock}
    settings |= {key: {"file": name, **own} for key, own in series.items()}
    heading = series["recruits"]["column"]
    if unit := unit_in(heading):
        settings["unit"] = unit
    for key, names in (FACTS | {"description": _DESCRIPTIONS}).items():
        if column := first_of(table, names):
            settings[key] = {"file": name, "column": column}
    if "recruit_age" not in settings and age_in(heading) is None:
        settings |= {"recruit_age": 0, "by_class": True}
        told.append(_BY_CLASS)
    settings.setdefault("recruit_age", age_in(heading))
    is_dated = "assessment_year" in settings or settings.get("by_class")
    if not is_dated and (years := _after_the_catches(table, stock)):
        files[place := "data/assessment_years.csv"] = format_csv(
            [[stock, "assessment_year"], *years]
        )
        settings["assessment_year"] = {"file": place, "column": "assessment_year"}
        told.append("Each stock's assessment year is the one after its last catch.")
    if group := first_of(table, _GROUPS):
        settings["group_by"] = group
    found = f"Found {len(_cells(table, stock))} stocks in the column '{stock}'."
    told.insert(0, ", ".join(f"{key}: '{own['column']}'" for key, own in series.items()))
    if older:
        by, place = first_of(table, FACTS["assessment_year"]), "data/earlier.csv"
        files[place] = format_csv([table.header, *(row.cells for row in older)])
        settings["earlier"] = {
            key: {"file": place, **series[key], "by": by} for key in _KEYS.values() if key in series
        }
        told.append("Older assessments serve the hindcasts, and show how each stock is revised.")
    if by_class := class_heading(table):
        told = [line for line in told if line != _BY_CLASS]
        for key in {"recruit_age", "assessment_year"} & settings.keys():
            del settings[key]
        settings |= {"recruit_age": 0, "by_class": True}
        told.append(f"The years are headed '{by_class}', so the advice is by year class.")
    return Drafted(settings, files, [found, *told])


def _series(table: Table) -> dict[str, dict[str, Any]]:
    """RAM Legacy's longest form has every series in one column, with its kind beside it."""
    if table.has("tsid") and table.has("tsvalue"):
        kinds = {
            key: [kind for kind in _cells(table, "tsid") if kind.startswith(prefix)]
            for key, prefix in (("recruits", "R-"), ("spawners", "SSB-"))
        }
        found = {
            k: {"column": "tsvalue", "where": {"tsid": own}} for k, own in kinds.items() if own
        }
    else:
        columns = result_columns(table)
        keys = _KEYS | (_LIMITS if _LIMITS.keys() <= columns.keys() else _ERRORS)
        found = {
            key: {"column": table.header[columns[k]]} for k, key in keys.items() if k in columns
        }
    return found if "recruits" in found else {}


def _after_the_catches(table: Table, stock: str) -> list[tuple[str, int | None]]:
    """Each stock's assessment year, as it would have it alone."""
    if (catch := result_columns(table).get("catch")) is None:
        return []
    years: dict[str, int | None] = dict.fromkeys(_cells(table, stock))
    for row in (row for row in table.rows if not is_missing(row.cells[catch])):
        name = tidy(row.cells[table.column(stock)])
        years[name] = max(years[name] or 0, table.year(row, table.year_column()) + 1)
    return [*years.items()]


def _wide(tables: dict[Path, Table]) -> Drafted | None:
    """Only a file's name says what its columns hold."""
    settings: dict[str, Any] = {"for_each": "stock"}
    files: dict[str, Path | str] = {}
    for path, table in tables.items():
        key = next((k for k, words in _WIDE.items() if re.search(words, path.stem.lower())), None)
        year = table.year_column()
        names = [n for i, n in enumerate(table.header) if n and i != year]
        is_ages = all(re.fullmatch(r"(age|x)? ?\d+\+?", fold(name)) for name in names)
        if not key or key in settings or len(names) < 3 or is_ages or result_columns(table):
            return None
        files[name := f"data/{key}{path.suffix.lower()}"] = path
        settings[key] = {"file": name, "column": "stock"}
    if "recruits" not in settings:
        return None
    told = ["Each column is taken as a stock.", _BY_CLASS]
    return Drafted(settings | {"recruit_age": 0, "by_class": True}, files, told)
