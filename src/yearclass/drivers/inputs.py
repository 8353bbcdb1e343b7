"""The setting `covariates`, as drivers by year class, without those that cannot serve."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from yearclass.drivers.outputs import OPTIONS, entries, is_table
from yearclass.errors import InputError
from yearclass.io.recipes.series import Reading, Series, make_positive
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import fold, is_missing, readings, tidy, without_mark
from yearclass.io.tables.table import Row
from yearclass.limits import DRIVERS, refuse_above
from yearclass.stats.drivers.driver import LEAST_PAIRS, Driver, correlation, scores
from yearclass.steps.settings import Recipe

COLUMNS = ["driver_lag", "sign", "acts_at", "measured_in"]
"""Those that drivers add to a method's input table."""
SIGNS = {"positive": 1, "negative": -1}
_OF_TABLE = ("except", "each")
_COPY, _SAME_FISH, _SAME_ORDER = 1 - 1e-6, 0.999, 0.98
_SHIFTS = range(-10, 11)


def read_drivers(
    covariates: Mapping[str, Any] | None,
    classes: np.ndarray,
    outcome: Series,
    sources: Sources,
) -> pd.DataFrame:
    """A row for each driver, lag and class. `outcome` is the abundance that they are to explain."""
    recipes = driver_recipes(covariates, sources)
    refuse_above(DRIVERS, len(recipes), "drivers", "At covariates", "Leave some out.")
    read = {
        name: s for name, recipe in recipes.items() if (s := driver_series(name, recipe, sources))
    }
    known = np.isin(classes, outcome.years)
    kept = _Kept(sum(np.size(recipe.get("lag", 0)) for recipe in recipes.values()), len(classes))
    # Of two copies, the longer stays.
    for name in sorted(read, key=lambda name: -len(read[name].readings)):
        lags = np.atleast_1d(recipes[name].get("lag", 0)).tolist()
        by_lag = {lag: read[name].at(classes - lag) for lag in lags}
        usable = {lag: z for lag, z in by_lag.items() if scores(z, known) is not None}
        fault = _same_fish(read[name], outcome) or kept.copy_of(usable)
        if fault := fault if usable else _too_little(by_lag, known):
            sources.warnings.append(f"The driver '{name}' {fault}, so it is left out.")
        else:
            kept.add(name, usable)
    rows = [
        (
            *(name, year, value, lag, SIGNS.get(recipe.get("sign", ""), 0), recipe.get("stage")),
            year - lag - read[name].shift,
        )
        for name, recipe in recipes.items()
        for lag, values in kept.by_name.get(name, {}).items()
        for year, value in zip(classes, values, strict=True)
        if np.isfinite(value)
    ]
    return pd.DataFrame(rows, columns=["series", "year_class", "value", *COLUMNS])


def drivers_in(rows: pd.DataFrame, classes: np.ndarray, age: int) -> list[Driver]:
    """From such rows, for classes that are first counted at this age."""
    found = []
    for name, own in rows.groupby("series", sort=False):
        first, by_lag = own.iloc[0], dict[int, np.ndarray]()
        lags, places = own.driver_lag.to_numpy(int), own.year_class.to_numpy(int) - classes[0]
        for lag in dict.fromkeys(lags.tolist()):
            by_lag[lag] = np.full(len(classes), np.nan)
            by_lag[lag][places[lags == lag]] = own.value.to_numpy(float)[lags == lag]
        delay = int(first.measured_in + first.driver_lag - first.year_class) - age
        stage = "" if pd.isna(first.acts_at) else str(first.acts_at)
        found.append(Driver(str(name), by_lag, int(first.sign), stage, delay))
    return found


def driver_recipes(covariates: Mapping[str, Any] | None, sources: Sources) -> dict[str, Recipe]:
    """One for each series. A column keeps its heading for a name, unless that is taken."""
    given, found = entries(covariates), dict[str, Recipe]()
    for name, recipe in given.items():
        if not is_table(recipe):
            for key in filter(recipe.__contains__, _OF_TABLE):
                raise InputError(
                    f"At covariates > {name}: `{key}` is for a whole table. Remove it."
                )
            found[name or str(recipe.get("column", "driver"))] = recipe
            continue
        for heading, own in _columns(recipe, sources):
            taken = heading in found or (heading in given and not is_table(given[heading]))
            found[f"{name}: {heading}" if taken else heading] = own
    return found


def _columns(recipe: Recipe, sources: Sources) -> Iterator[tuple[str, Recipe]]:
    table, _ = sources.rows(recipe, True)
    if table.header == ["year", "month", "value"] and not sources.table(recipe).has("month"):
        table = sources.table(recipe)  # its columns are months, and each is a driver
    chosen = [*recipe.get("except", ()), *filter(table.has, recipe.get("where", {}))]
    skipped = {table.year_column(recipe.get("year")), *map(table.column, chosen)}
    options = {table.column(name): own for name, own in recipe.get("each", {}).items()}
    shared = {key: value for key, value in recipe.items() if key not in _OF_TABLE}
    for i, heading in enumerate(table.header):
        if heading and i not in skipped and fold(heading) != "label":
            yield heading, {**shared, **options.get(i, {}), "column": heading}


def driver_series(name: str, recipe: Recipe, sources: Sources) -> Series | None:
    plain = {key: value for key, value in recipe.items() if key not in OPTIONS}
    try:
        series = sources.series(plain)
    except InputError:
        if "column" not in plain or not _is_text(plain, sources):
            raise
        sources.warnings.append(f"The driver '{name}' holds text, so it is left out.")
        return None
    if not recipe.get("log"):
        return series
    series = make_positive(series, "missing", sources.notes)
    logs = {year: Reading(np.log(value), place) for year, (value, place) in series.readings.items()}
    return replace(series, readings=logs)


def _is_text(recipe: Recipe, sources: Sources) -> bool:
    """A column of numbers with a slip in it is an error, as anywhere else."""
    table, rows = sources.rows(recipe, True)
    column = table.column(recipe["column"])

    def is_number(row: Row) -> bool:
        return bool(readings(without_mark(row.cells[column])))

    filled = [row for row in rows if tidy(row.cells[column]) and not is_missing(row.cells[column])]
    return sum(map(is_number, filled)) < len(filled) / 2


def _too_little(by_lag: Mapping[int, np.ndarray], known: np.ndarray) -> str:
    most = max(np.isfinite(values[known]).sum() for values in by_lag.values())
    if most >= LEAST_PAIRS:
        return "does not vary among the settled year classes"
    return f"has values for only {most} of the settled year classes, and needs {LEAST_PAIRS}"


def _same_fish(series: Series, outcome: Series) -> str:
    """In any unit, in logs or not, and by year or by class."""
    years, counts = np.array(outcome.years), outcome.at(outcome.years)
    shifted = series.at(range(years[0] + _SHIFTS[0], years[-1] + _SHIFTS[-1] + 1))
    for shift in range(len(_SHIFTS)):
        values = shifted[years - years[0] + shift]
        if max(abs(correlation(values, v)) for v in (counts, np.log(counts))) > _SAME_FISH:
            ranks = pd.DataFrame({"driver": values, "fish": counts}).dropna().corr("spearman")
            if abs(ranks.iloc[0, 1]) > _SAME_ORDER:
                return "is the abundance that it should explain, under another name"
    return ""


class _Kept:
    """The drivers so far, by name and lag. One table of them all finds a copy in one pass."""

    def __init__(self, most: int, classes: int) -> None:
        self.by_name: dict[str, dict[int, np.ndarray]] = {}
        self._names: list[str] = []
        self._values = np.empty((most, classes))

    def add(self, name: str, by_lag: dict[int, np.ndarray]) -> None:
        self.by_name[name] = by_lag
        for values in by_lag.values():
            self._values[len(self._names)] = values
            self._names.append(name)

    def copy_of(self, by_lag: Mapping[int, np.ndarray]) -> str:
        """Only of one that has all its years, so that nothing is lost."""
        names = set(self._names)
        for values in by_lag.values():
            seen = np.isfinite(values)
            own, others = values[seen] - values[seen].mean(), self._values[: len(self._names), seen]
            others = others - others.mean(axis=1, keepdims=True)
            same = np.abs(others @ own) > _COPY * np.linalg.norm(others, axis=1) * np.linalg.norm(
                own
            )
            names &= {self._names[i] for i in np.flatnonzero(same)}
        return f"is '{min(names, key=self._names.index)}' in another unit" if names else ""
