"""A study from a table of many stocks, such as RAM Legacy's or ICES'."""

import contextlib
import json
import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from yearclass.commands.starter import MANY_HEADER, write_study
from yearclass.errors import InputError
from yearclass.io.assessments.summary import result_columns
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import fold, readings, tidy
from yearclass.io.tables.table import Row, Table, class_heading
from yearclass.io.writing.safe_csv import format_csv

_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
_STOCK = ("assessid", "stockid", "fishstock", "StockKeyLabel", "stock", "stock name", "stock code")
_KEYS = {"recruits": "recruits", "ssb": "spawners"}
_LIMITS = {"lower": "recruits_lower", "upper": "recruits_upper"}
_BY_STOCK = {
    "recruit_age": ("recruitment_age", "RecruitmentAge", "recruit_age"),
    "assessment_year": ("AssessmentYear", "assessment_year"),
    "unit": ("UnitOfRecruitment", "unit"),
}
_GROUPS = ("region", "group", "species")
_WIDE = {"recruits": r"(?<![a-z])(r|rec|recs|recruit\w*)(?![a-z])", "spawners": r"ssb|spawn"}
_BY_CLASS = (
    "No column gives the recruits' age, so the years are taken as year classes, as in RAM Legacy. "
    "If they are the years of recruitment, set `recruit_age`, and remove `by_class`."
)


class Drafted(NamedTuple):
    settings: dict[str, Any]
    files: dict[str, Path | str]
    told: list[str]


def draft_from_tables(paths: Sequence[Path]) -> Drafted | None:
    """None unless these are one long table of several stocks, or tables with a column a stock."""
    if len(paths) > 2 or not all(p.is_file() and p.suffix.lower() in _SUFFIXES for p in paths):
        return None
    with contextlib.suppress(InputError):
        tables = {path: Sources().table({"file": str(path)}) for path in paths}
        return (len(paths) == 1 and _long(paths[0], tables[paths[0]])) or _wide(tables)
    return None


def _first(table: Table, names: Sequence[str]) -> str | None:
    return next((table.header[table.column(name)] for name in names if table.has(name)), None)


def _cells(table: Table, name: str) -> list[str]:
    at = table.column(name)
    return list(dict.fromkeys(tidy(row.cells[at]) for row in table.rows))


def _long(path: Path, table: Table) -> Drafted | None:
    stock = _first(table, _STOCK)
    if not stock or len(_cells(table, stock)) < 2 or not (series := _series(table)):
        return None
    table.year_column()
    kept, older, told = _latest(table, stock)
    whole = len(kept) == len(table.rows)
    name = f"data/stocks{path.suffix.lower() if whole else '.csv'}"
    contents = path if whole else format_csv([table.header, *(row.cells for row in kept)])
    settings: dict[str, Any] = {"for_each": stock}
    settings |= {key: {"file": name, **own} for key, own in series.items()}
    for key, names in _BY_STOCK.items():
        if column := _first(table, names):
            settings[key] = {"file": name, "column": column}
    if "recruit_age" not in settings:
        age = re.search(r"\d+", series["recruits"]["column"])
        settings |= {"recruit_age": int(age[0])} if age else {"recruit_age": 0, "by_class": True}
        told += [_BY_CLASS] * (not age)
    if group := _first(table, _GROUPS):
        settings["group_by"] = group
    found = f"Found {len(_cells(table, stock))} stocks in the column '{stock}'."
    files: dict[str, Path | str] = {name: contents}
    if older:
        by, place = _first(table, _BY_STOCK["assessment_year"]), "data/earlier.csv"
        files[place] = format_csv([table.header, *(row.cells for row in older)])
        settings["earlier"] = {
            key: {"file": place, **series[key], "by": by} for key in _KEYS.values() if key in series
        }
        told.append("Older assessments serve the hindcasts, and show how each stock is revised.")
    if (heading := class_heading(table)) and not settings.get("by_class"):
        for key in {"recruit_age", "assessment_year"} & settings.keys():
            del settings[key]
        settings |= {"recruit_age": 0, "by_class": True}
        told.append(f"The years are headed '{heading}', so the advice is by year class.")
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
        columns = result_columns(table) | (
            {"recruits": table.column("r")} if table.has("r") else {}
        )
        if table.has("StockSize"):
            columns.setdefault("ssb", table.column("StockSize"))
        keys = _KEYS | (_LIMITS if _LIMITS.keys() <= columns.keys() else {})
        found = {
            key: {"column": table.header[columns[k]]} for k, key in keys.items() if k in columns
        }
    return found if "recruits" in found else {}


def _latest(table: Table, stock: str) -> tuple[list[Row], list[Row], list[str]]:
    """Each stock's last assessment, and its older ones at the same recruit age. ICES' tables also
    hold benchmarks and repeated rows."""
    rows, told = table.rows, []
    if table.has("Purpose") and "advice" in map(fold, _cells(table, "Purpose")):
        rows = [row for row in rows if fold(row.cells[table.column("Purpose")]) == "advice"]
        if len(rows) < len(table.rows):
            told.append("Only the rows whose Purpose is Advice are kept.")
    if len(distinct := [*{tuple(row.cells): row for row in rows}.values()]) < len(rows):
        told.append("Repeated rows are left out.")
    if not (year := _first(table, _BY_STOCK["assessment_year"])):
        return distinct, [], told
    age, when = _first(table, _BY_STOCK["recruit_age"]), table.year_column()
    versions: dict[str, dict[float, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in distinct:
        assessed = max(readings(row.cells[table.column(year)]).values(), default=0)
        versions[fold(row.cells[table.column(stock)])][assessed].append(row)
    kept, older = [], []
    for own in versions.values():
        kept += (last := own.pop(max(own)))
        for version in own.values():
            ages = {tidy(v[0].cells[table.column(age)]) for v in (last, version)} if age else ()
            # Two assessments in one year cannot be told apart, so neither serves.
            if len(ages) < 2 and len({row.cells[when] for row in version}) == len(version):
                older += version
    return sorted(kept, key=lambda row: row.line), older, told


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


def write_from_table(folder: Path, drafted: Drafted, methods: Sequence[str] | None) -> list[str]:
    """Returns the lines to print."""
    for method in set(methods or ()) - {"recruitment"}:
        raise InputError(
            f"A table of recruits and spawners cannot feed `{method}`. Name the assessments' own "
            "folders, or leave out `--method`. Nothing was written."
        )
    lines = [f"    {k}: {json.dumps(v, ensure_ascii=False)}" for k, v in drafted.settings.items()]
    block = [
        "  recruitment:",
        "    method: recruitment",
        "    title: Recruits for the advice",
        *lines,
    ]
    files = {folder / name: data for name, data in drafted.files.items()}
    write_study(folder, MANY_HEADER + "\n".join(block) + "\n", files)
    return drafted.told
