"""One column of a table as a yearly series: its season, and its mean or total over rows."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from statistics import fmean
from typing import Any

from yearclass.errors import InputError
from yearclass.io.formats.ices import remark_on_graphs
from yearclass.io.recipes.series import Reading, Series
from yearclass.io.recipes.weights import row_weights
from yearclass.io.spans import list_years
from yearclass.io.tables.cells import month_of, readings, tidy
from yearclass.io.tables.table import Row, Table
from yearclass.io.tables.views import names_a_month

Recipe = Mapping[str, Any]


def column_series(
    table: Table, rows: list[Row], recipe: Recipe, warnings: list[str], group: str = ""
) -> Series:
    name = recipe.get("column", "value")
    column = table.column("value" if names_a_month(recipe) and not table.has(name) else name)
    year_column = table.year_column(recipe.get("year"))
    chosen = ", ".join(
        f"{name} {value['from']} to {value['to']}" if isinstance(value, Mapping) else str(value)
        for name, value in recipe.get("where", {}).items()
    )
    source = f"{table.source}, column '{table.header[column]}'{chosen and f' of {chosen}'}{group}"
    months = recipe.get("months", [0])
    month_column = (
        table.column(recipe.get("month", "month"))
        if "month" in recipe or table.has("month")
        else year_column
    )
    dated = []
    for row in rows:
        year, month = table.year(row, year_column), 0
        if "months" in recipe:
            month = _month(table, row, month_column, year_column)
            # A season that crosses New Year belongs to the year in which it ends.
            year += months[0] > months[-1] and month > months[-1]
        if month in months:
            dated.append(((year, month), row))
    values = table.numbers([row for _, row in dated], column)
    periods: dict[tuple[int, int], list[tuple[Row, float]]] = defaultdict(list)
    for (period, row), value in zip(dated, values, strict=True):
        periods[period].append((row, value))
    weight = row_weights(table, rows, recipe, source, warnings) if recipe.get("average") else None
    remark_on_graphs(table, rows, column, warnings)
    negatives: dict[int, Reading] = {}
    seasons: dict[int, list[Reading]] = defaultdict(list)
    for (year, _), found in periods.items():
        if len(found) > 1 and not (recipe.get("average") or recipe.get("total")):
            raise InputError(
                duplicate_message(
                    table, found[0][0], found[1][0], f"year {year}", {column, year_column}
                )
            )
        if present := [(row, value) for row, value in found if not math.isnan(value)]:
            weights = [weight(row) if weight else 1 for row, _ in present]
            row, least = min(present, key=lambda pair: pair[1])
            if least < 0 and len(present) > 1:
                negatives[year] = Reading(least, table.place(row, column))
            numbers = [value for _, value in present]
            value = math.fsum(numbers) if recipe.get("total") else fmean(numbers, weights)
            seasons[year].append(Reading(value, table.place(present[0][0], column)))
    if short := [year for year, season in seasons.items() if len(season) < len(months)]:
        table.notes.append(
            f"{source}: years that lack one of the months are left out: {list_years(short)}."
        )
    for year in _uneven_years(
        periods, source, None if "months" in recipe else month_column, table.notes, warnings
    ):
        del seasons[year]
    whole = {y: season for y, season in sorted(seasons.items()) if len(season) == len(months)}
    means = {y: Reading(fmean(r.value for r in s), s[0].place) for y, s in whole.items()}
    return Series(source, means, pooled_negatives=negatives)


def _month(table: Table, row: Row, column: int, year_column: int) -> int:
    month, decimal = month_of(row.cells[column]), readings(row.cells[column]).get(".", 0)
    if column == year_column and decimal > 999 and table.has_decimal_years(column):
        month = min(int(decimal % 1 * 12 + 0.02) + 1, 12)
    if month is None:
        raise InputError(
            f"{table.place(row, column)}: '{tidy(row.cells[column])}' gives no clear month. Write "
            "dates as 1991-04-15, or set `month` to a column of month numbers."
        )
    return month


def _uneven_years(
    periods: Mapping[tuple[int, int], list[tuple[Row, float]]],
    source: str,
    month_column: int | None,
    notes: list[str],
    warnings: list[str],
) -> list[int]:
    """The years to leave out: those that lack a month, where most have all twelve. Any other mean
    or total over fewer rows than usual is kept, with a remark."""
    present = {
        key: [row for row, value in found if not math.isnan(value)]
        for key, found in periods.items()
    }
    present = {key: rows for key, rows in present.items() if rows}
    if not present:
        return []
    months = (
        {
            year: {month_of(r.cells[month_column]) for r in rows}
            for (year, _), rows in present.items()
        }
        if month_column is not None
        else {}
    )
    usual_months = max(
        Counter(map(len, months.values())).items(), key=lambda pair: pair[::-1], default=(0, 0)
    )[0]
    if partial := [year for year, own in months.items() if len(own) < usual_months]:
        counts = ", ".join(f"{year} has {len(months[year])}" for year in partial[:5])
        others = ", and others too have fewer" if len(partial) > 5 else ""
        found = f"{source}: most years have {usual_months} months, but {counts}{others}"
        if usual_months == 12:
            notes.append(f"{found}. Those years are left out; set `months` for a shorter season.")
            return partial
        warnings.append(f"{found}, so the season may bias them. Set `months`, or `years`.")
        return []
    usual = sorted(map(len, present.values()))[len(present) // 2]
    if thin := {year for (year, _), rows in present.items() if len(rows) < 0.75 * usual}:
        notes.append(f"{source}: {list_years(thin)} rest on fewer rows than the usual {usual}.")
    return []


def duplicate_message(table: Table, first: Row, second: Row, what: str, ignore: set[int]) -> str:
    differing = [
        f"'{name}'"
        for i, name in enumerate(table.header)
        if i not in ignore and first.cells[i] != second.cells[i]
    ]
    hint = f" (they differ in {', '.join(differing[:4])})" if differing else ""
    return (
        f"{table.source}, {table.line_word}s {first.line} and {second.line}: {what} appears "
        f"twice. Remove "
        f"one row, choose between them with `where`{hint}, or set `average: true` or `total: true`."
    )
