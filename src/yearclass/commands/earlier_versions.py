"""The versions of the assessment that `update` has replaced, as the setting `earlier`."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from yearclass.errors import InputError
from yearclass.io.recipes.sources import Sources
from yearclass.io.writing.safe_csv import format_csv
from yearclass.names import slug
from yearclass.study.launch import CONFIG_NAME
from yearclass.study.load import load_study

_SERIES = ("recruits", "spawners")


def earlier_file(analysis: str) -> str:
    return f"data/earlier_{slug(analysis)}.csv"


def earlier_table(analysis: str, folders: list[Path], age: int) -> str:
    """From the studies in these folders, oldest first. Of one year's versions, the last counts."""
    versions = dict(version for folder in folders for version in _version(analysis, folder, age))
    rows = [[year, *row] for year, own in sorted(versions.items()) for row in own]
    return format_csv([["assessment_year", "year", *_SERIES], *rows])


def _version(analysis: str, folder: Path, age: int) -> Iterator[tuple[int, list[list[Any]]]]:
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


def earlier_setting(analysis: str) -> dict[str, dict[str, str]]:
    file = earlier_file(analysis)
    return {key: {"file": file, "column": key, "by": "assessment_year"} for key in _SERIES}


def with_earlier(text: str, analysis: str) -> str:
    """The config with that setting above the analysis's `recruit_age`. All else stays."""
    node = yaml.compose(text, yaml.SafeLoader)
    for key in ("analyses", analysis):
        node = next((value for own, value in node.value if own.value == key), None)
        if node is None:
            return text
    mark = next((own.start_mark for own, _ in node.value if own.value == "recruit_age"), None)
    if mark is None:
        return text
    setting = yaml.safe_dump(earlier_setting(analysis), default_flow_style=True, width=1000).strip()
    after = ", " if node.flow_style else "\n" + " " * mark.column
    return f"{text[: mark.index]}earlier: {setting}{after}{text[mark.index :]}"
