"""The CSV tables of ICES' Transparent Assessment Framework."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from yearclass.errors import InputError, without_settings
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.parts import (
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    SURVEYS,
    WEIGHTS,
    at_age,
    total,
)
from yearclass.io.assessments.states import season_column
from yearclass.io.recipes.at_age import age_label, frame_of, read_at_age
from yearclass.io.recipes.sources import Sources

_NAMES = {
    WEIGHTS: "wstock|weights",
    MORTALITY: "natmort",
    MATURITY: "maturity",
    F_SHARE: "propf",
    M_SHARE: "propm",
}


def _row(path: Path) -> dict[str, float] | None:
    """Of a table with one row and no year."""
    table = Sources().table({"file": str(path), "header_row": 1})
    if table.has("year") or len(table.rows) > 1:
        return None
    return {name: table.number(table.rows[0], i) for i, name in enumerate(table.header)}


def _frame(path: Path, years: pd.Index | None = None) -> pd.DataFrame:
    """Counts are summed over seasons. `years` are given for a table of rates or weights."""
    if years is not None and (row := _row(path)):
        return pd.DataFrame(
            {label.age: v for k, v in row.items() if (label := age_label(k))}, years
        )
    if season := season_column(Sources().table({"file": str(path)}).header):
        if years is not None:
            raise InputError(f"{path}: it has a row for each {season}, and not one for each year.")
        return frame_of(read_at_age(Sources(), {"file": str(path), "total": True}))
    return frame_of(read_at_age(Sources(), {"file": str(path)}))


@contextmanager
def _reading(found: Assessment, part: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        found.faults[part] = without_settings(error)


def read_taf(choice: Choice) -> Assessment | None:
    tables = [path for path in choice.files if path.suffix.lower() == ".csv"]

    def named(pattern: str) -> list[Path]:
        return [path for path in tables if re.fullmatch(rf"(.*_)?({pattern})", path.stem.lower())]

    def one(pattern: str, what: str) -> list[Path]:
        return [*filter(None, [choice.one(named(pattern), f"the {what}")])]

    if not named("catage|catch|latage"):
        return None
    found = Assessment(choice.folder, "TAF")
    with _reading(found, CATCH):
        catches = one("catage", CATCH) or one("catch", CATCH)
        catches = catches or [*one("latage", "landings"), *one("datage", "discards")]
        catch = total(map(_frame, catches))
        found.tables[CATCH] = at_age(" + ".join(map(choice.short, catches)), catch)
    if found.faults:
        return found
    for part, pattern in _NAMES.items():
        with _reading(found, part):
            for path in one(pattern, part):
                found.tables[part] = at_age(choice.short(path), _frame(path, catch.index))
    with _reading(found, "catch weights"):
        for path in one("wcatch", "catch weights"):
            found.catch_weights = _frame(path, catch.index)
    with _reading(found, SURVEYS):
        timings = next((_row(path) for path in one("surveytime", "surveys' timing")), None) or {}
        surveys = {*named("survey(_.*)?|ibts.*"), *(p for p in tables if p.stem in timings)}
        for path in choice.narrowed(sorted(surveys)):
            timing = timings.get(path.stem, 0.5)
            found.fleets[path.stem] = at_age(choice.short(path), _frame(path), timing)
            if path.stem not in timings:
                found.notes.append(
                    f"No file gives the timing of {path.stem}, so it is taken as mid-year."
                )
    return found
