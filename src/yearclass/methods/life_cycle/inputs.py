"""Gather catches, surveys, early indices and biology into one long table."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from yearclass.errors import InputError
from yearclass.io.recipes.at_age import AtAge, read_at_age
from yearclass.io.recipes.series import (
    LEAST_OBSERVATIONS,
    Reading,
    Series,
    check_length,
    check_not_negative,
    shared_years,
)
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_ages, list_years
from yearclass.methods.life_cycle.ages import with_ages
from yearclass.methods.life_cycle.settings import EARLY_STAGES, Inputs

LEAST_YEARS = 12
Rows = list[dict[str, Any]]
# An anomaly may be well below zero.
_SEA_CELSIUS = (-6, 35)


def standardise(settings: Inputs, sources: Sources) -> pd.DataFrame:
    biology = {
        name: read_at_age(sources, getattr(settings, name)) for name in ("weight", "maturity")
    }
    landings = read_at_age(sources, settings.landings) if settings.landings else None
    years = _years(settings, [*biology.values(), *filter(None, [landings])])
    settings = with_ages(settings, landings, years, sources)
    carry = _has_survey_year(years, settings, sources)
    years = range(years.start, years.stop + carry)
    rows = _biology(settings, biology, years, carry, sources)
    rows += _temperatures(settings, years, sources)
    rows += _before_spawning(settings, years, carry, sources)
    observed: Rows = []
    if landings:
        for age, series in _modelled(landings, settings.recruit_age, settings, sources).items():
            observed += _observations(
                "landings", "landings", series, years, settings, sources, age=age
            )
        observed += _plus_marks(observed, landings, settings)
    for name, survey in settings.surveys.items():
        observed += _survey(name, survey, years, settings, sources)
    for name, survey in settings.biomass_surveys.items():
        observed += _biomass_survey(name, survey, years, settings, sources)
    if not any(row["quantity"] in ("landings", "survey") for row in observed):
        raise InputError(
            "There are neither landings nor surveys at age in these years. Give at least one."
        )
    for stage in _given(settings, EARLY_STAGES):
        observed += _observations(
            "early", stage, sources.series(getattr(settings, stage)), years, settings, sources
        )
    columns = ["quantity", "series", "year", "age", "value", "timing", "period"]
    return pd.DataFrame(observed + rows, columns=columns)


def _given(settings: Inputs, names: Iterable[str]) -> list[str]:
    return [name for name in names if getattr(settings, name)]


def _years(settings: Inputs, tables: list[AtAge]) -> range:
    """The years asked for, or else those from the first to the last that all the tables reach."""
    spans = [
        Series(
            table.source,
            {y: r for series in table.by_age.values() for y, r in series.readings.items()},
        )
        for table in tables
    ]
    years = (
        list(range(settings.years[0], settings.years[1] + 1))
        if settings.years
        else shared_years(spans)
    )
    check_length(years, LEAST_YEARS, spans, "The life-cycle model")
    return range(years[0], years[-1] + 1)


def _has_survey_year(years: range, settings: Inputs, sources: Sources) -> bool:
    if settings.years or not settings.last_survey_year:
        return False
    tables = (read_at_age(sources, survey["index"]) for survey in settings.surveys.values())
    if not any(years.stop in s.readings for t in tables for age, s in t.by_age.items() if age):
        return False
    sources.notes.append(
        f"{years.stop} is fitted for its surveys. Its F rests on the years before, and any "
        f"weights, maturity or mortality that it lacks are those of {years[-1]}."
    )
    return True


def _rows(quantity: str, series: Series, /, **columns: Any) -> Rows:
    return [
        {"quantity": quantity, "year": y, "value": series.readings[y].value, **columns}
        for y in series.years
    ]


def _complete(table: AtAge, age: int, years: range, what: str, carry: bool) -> Series:
    """With `carry`, the last year may take the value of the one before."""
    series = check_not_negative(table.by_age.get(age, Series(table.source, {})).within(years))
    if carry and years[-2] in series.readings:
        series = replace(
            series, readings={years[-1]: series.readings[years[-2]], **series.readings}
        )
    if absent := set(years) - set(series.years):
        raise InputError(
            f"{table.source}: there is no {what} at age {age} in {list_years(absent)}. Fill it in, "
            "or change `years` or `oldest_age`."
        )
    return series


def _biology(
    settings: Inputs, biology: Mapping[str, AtAge], years: range, carry: bool, sources: Sources
) -> Rows:
    rows: Rows = []
    complete = partial(_complete, years=years, carry=carry)
    youngest = min(biology["maturity"].by_age)
    if youngest > 1:
        sources.notes.append(
            f"{biology['maturity'].source} starts at age {youngest}; younger fish are taken as "
            "immature."
        )
    for age in range(max(youngest, 1), settings.oldest_age + 1):
        maturity = complete(biology["maturity"], age, what="maturity")
        for value, place in maturity.readings.values():
            if value > 1:
                raise InputError(
                    f"{place}: maturity is {value:g}, but it is a share. For percentages, set "
                    "`factor: 0.01`."
                )
        if maturity.at(years).any():
            rows += _rows("maturity", maturity, age=age)
            weight = complete(biology["weight"], age, what="weight")
            rows += _rows("weight", _weighed(weight, maturity, sources), age=age)
    if any(survey["of"] == "stock" for survey in settings.biomass_surveys.values()):
        for age in range(settings.recruit_age, settings.oldest_age + 1):
            rows += _rows("stock_weight", complete(biology["weight"], age, what="weight"), age=age)
    spawning = {
        (r["year"], r["age"]) for r in rows if r["value"] > 0 and r["quantity"] == "maturity"
    }
    spawning &= {
        (r["year"], r["age"]) for r in rows if r["value"] > 0 and r["quantity"] == "weight"
    }
    if barren := set(years) - {year for year, _ in spawning}:
        raise InputError(
            f"{biology['maturity'].source}: no age up to {settings.oldest_age} has both "
            f"maturity and weight in {list_years(barren)}. Correct the tables, or raise "
            "`oldest_age`."
        )
    mortality = settings.natural_mortality
    table = read_at_age(sources, mortality) if isinstance(mortality, dict) else None
    for age in range(settings.recruit_age, settings.oldest_age + 1):
        if table:
            rows += _rows("mortality", complete(table, age, what="natural mortality"), age=age)
        else:
            rows += [
                {"quantity": "mortality", "year": y, "age": age, "value": mortality} for y in years
            ]
    return rows


def _weighed(weight: Series, maturity: Series, sources: Sources) -> Series:
    """A table has zero where no fish was weighed, and the model's fish of that age still spawn."""
    known = [year for year in weight.years if weight.readings[year].value]
    lost = [y for y in weight.years if y not in known and maturity.readings[y].value]
    if not lost:
        return weight
    found = f"{weight.source}: mature fish weigh nothing in {list_years(lost)}"
    if not known:
        sources.warnings.append(f"{found}, so they do not count as spawners. Fill in their weight.")
        return weight
    sources.notes.append(f"{found}, so their weight is interpolated from the other years.")
    values = np.interp(lost, known, weight.at(known))
    filled = {y: weight.readings[y]._replace(value=v) for y, v in zip(lost, values, strict=True)}
    return replace(weight, readings={**weight.readings, **filled})


def _before_spawning(settings: Inputs, years: range, carry: bool, sources: Sources) -> Rows:
    rows: Rows = []
    for name in _given(settings, ("m_before_spawning", "f_before_spawning")):
        given = getattr(settings, name)
        table = read_at_age(sources, given) if isinstance(given, dict) else None
        for age in range(settings.recruit_age, settings.oldest_age + 1):
            if not table:
                rows += [{"quantity": name, "year": y, "age": age, "value": given} for y in years]
                continue
            shares = _complete(table, age, years, "share of mortality before spawning", carry)
            for value, place in shares.readings.values():
                if value > 1:
                    raise InputError(f"{place}: {value:g} is no share of a year. Correct it.")
            rows += _rows(name, shares, age=age)
    return rows


def _temperatures(settings: Inputs, years: range, sources: Sources) -> Rows:
    rows: Rows = []
    for name in _given(settings, ("temperature", "egg_temperature")):
        series = sources.series(getattr(settings, name)).within(years)
        check_length(series.years, LEAST_OBSERVATIONS, [series], name)
        if absent := set(years) - set(series.years):
            sources.warnings.append(
                f"{series.source} has no value for {list_years(absent)}; the mean stands in."
            )
        values = series.at(series.years)
        if not _SEA_CELSIUS[0] <= values.min() <= values.max() <= _SEA_CELSIUS[1]:
            sources.warnings.append(
                f"{series.source} runs from {values.min():.3g} to {values.max():.3g}, which cannot "
                "be a water temperature in °C. The effect and its prior are per unit of this "
                "series, though the report says per °C. Convert it."
            )
        rows += _rows(name, series)
    return rows


def _modelled(table: AtAge, youngest: int, settings: Inputs, sources: Sources) -> dict[int, Series]:
    """The ages that the model has. Older ones join a plus group, or are left out."""
    oldest = settings.oldest_age
    kept = {age: series for age, series in table.by_age.items() if youngest <= age <= oldest}
    if table.plus_age in kept and not settings.plus_group:
        del kept[table.plus_age]
        sources.warnings.append(
            f"{table.source}: its plus group, {table.plus_age}+, holds all older fish and the "
            "model does not, so it is left out. To use it, set `plus_group: true`."
        )
    older = [series for age, series in table.by_age.items() if age > oldest]
    if settings.plus_group and oldest in kept:
        summed = {
            year: Reading(
                value + sum(s.readings[year].value for s in older if year in s.readings), place
            )
            for year, (value, place) in kept[oldest].readings.items()
        }
        kept[oldest] = Series(kept[oldest].source, summed)
        if short := {year for year in summed for s in older if year not in s.readings}:
            sources.notes.append(
                f"{table.source}: in {list_years(short)}, the plus group lacks some of its "
                f"older ages."
            )
    used = {
        *kept,
        *(age for age in table.by_age if age > oldest and settings.plus_group and oldest in kept),
    }
    used |= {table.plus_age} if table.plus_age is not None and table.plus_age <= oldest else set()
    if unused := set(table.by_age) - used:
        sources.notes.append(f"{table.source}: the model does not use {list_ages(unused)}.")
    return kept


def _observations(
    quantity: str,
    name: str,
    series: Series,
    years: range,
    settings: Inputs,
    sources: Sources,
    **columns: Any,
) -> Rows:
    kept = sources.abundance(series.within(years), settings.zeros)
    if len(kept.years) < LEAST_OBSERVATIONS:
        sources.warnings.append(
            f"{series.source} has {len(kept.years)} values in {years[0]}–{years[-1]}, too few to "
            "use."
        )
        return []
    return _rows(quantity, kept, series=name, **columns)


def _survey(
    name: str, survey: Mapping[str, Any], years: range, settings: Inputs, sources: Sources
) -> Rows:
    if name in ("landings", *EARLY_STAGES):
        raise InputError(f"At surveys: the name '{name}' is in use. Choose another.")
    table, rows = read_at_age(sources, survey["index"]), []
    first, last = survey.get("ages", (1, math.inf))
    for age, series in _modelled(table, 1, settings, sources).items():
        if first <= age <= last:
            timing = survey.get("timing", table.timing)
            rows += _observations(
                "survey", name, series, years, settings, sources, age=age, timing=timing
            )
    if later := {y for series in table.by_age.values() for y in series.years if y > years[-1]}:
        sources.notes.append(
            f"'{name}': the model ends in {years[-1]}, so {list_years(later)} is not used."
        )
    for row in rows:
        starts = [b["year"] for b in survey["breaks"] if row["age"] in b.get("ages", [row["age"]])]
        row["period"] = max((year for year in starts if year <= row["year"]), default=0)
    return rows + _plus_marks(rows, table, settings)


def _biomass_survey(
    name: str, survey: Mapping[str, Any], years: range, settings: Inputs, sources: Sources
) -> Rows:
    if name in ("landings", *EARLY_STAGES, *settings.surveys):
        raise InputError(f"At biomass_surveys: the name '{name}' is in use. Choose another.")
    series, quantity = sources.series(survey["index"]), f"{survey['of']}_biomass"
    return _observations(quantity, name, series, years, settings, sources, timing=survey["timing"])


def _plus_marks(rows: Rows, table: AtAge, settings: Inputs) -> Rows:
    """A row that marks a series as holding several of the model's ages."""
    own = [row for row in rows if row["age"] == table.plus_age and row["age"] < settings.oldest_age]
    return [row | {"quantity": "plus_group", "value": 1} for row in own[:1]]
