"""The versions of the assessment that `update` has replaced, as the setting `earlier`."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from yearclass.errors import InputError
from yearclass.io.recipes.sources import Sources
from yearclass.io.writing.safe_csv import format_csv, records_of
from yearclass.names import slug
from yearclass.study.launch import CONFIG_NAME
from yearclass.study.load import load_study

_SERIES = ("recruits", "spawners")


def earlier_file(analysis: str) -> str:
    return f"data/earlier_{slug(analysis)}.csv"


def earlier_table(analysis: str, folders: list[Path], age: int | None, peels: str) -> str:
    """From the studies in these folders, oldest first. Of one year's versions, the last counts, and
    a real assessment counts before a peel. `peels` is a table like the one that is returned."""
    versions: dict[int, list[list[Any]]] = defaultdict(list)
    for row in records_of(peels) if peels else ():
        versions[int(row["assessment_year"])].append([row[key] for key in ("year", *_SERIES)])
    versions |= (version for folder in folders for version in _version(analysis, folder, age))
    rows = [[year, *row] for year, own in sorted(versions.items()) for row in own]
    return format_csv([["assessment_year", "year", *_SERIES], *rows])


def _version(analysis: str, folder: Path, age: int | None) -> Iterator[tuple[int, list[list[Any]]]]:
    """Nothing if that study lacked the analysis, had another age, or cannot be read from there."""
    with contextlib.suppress(InputError), contextlib.chdir(folder):
        own = load_study([Path(CONFIG_NAME)]).analyses.get(analysis, {})
        if own.get("recruit_age") == age:
            read = [Sources().series(own[key]) if key in own else None for key in _SERIES]
            assert read[0]
            years = sorted({year for series in filter(None, read) for year in series.years})
            columns = [series.at(years) if series else [None] * len(years) for series in read]
            rows = [list(row) for row in zip(years, *columns, strict=True)]
            yield own.get("assessment_year", read[0].years[-1] + 1), rows


def earlier_line(file: str, has_spawners: bool = True) -> str:
    keys = _SERIES if has_spawners else _SERIES[:1]
    recipes = (f"{key}: {{file: {file}, column: {key}, by: assessment_year}}" for key in keys)
    return f"earlier: {{{', '.join(recipes)}}}"
