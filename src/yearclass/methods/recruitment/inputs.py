"""Line up recruits, their parents and any surveys by the year in which each class recruits."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.drivers.inputs import read_drivers
from yearclass.errors import InputError
from yearclass.io.origin import ADVICE_YEARS, read_origin
from yearclass.io.recipes.series import (
    Series,
    check_length,
    check_not_constant,
    gaps,
)
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_years
from yearclass.io.tables.table import class_heading
from yearclass.limits import INDICES, YEARS, refuse_above
from yearclass.methods.recruitment.catch.prepare import population_tables
from yearclass.methods.recruitment.data import LEAST_CLASSES, LEAST_PAIRS, History
from yearclass.methods.recruitment.earlier import earlier_versions
from yearclass.methods.recruitment.settings import Inputs
from yearclass.stats.estimates import Z95
from yearclass.steps.surveys import cvs_of, period_of, read_survey
from yearclass.steps.zeros import positive, recruit_zeros, spawner_zeros, split_zeros, survey_zeros

_COLUMNS = [
    *("quantity", "series", "year", "year_class", "value", "error"),
    *("counted_in", "timing", "period", "drift", "survey", "below", "advised"),
]
_LATE = 0.5  # the timing of a survey that gives none: after its year's assessment


def standardise(settings: Inputs, sources: Sources) -> dict[str, pd.DataFrame]:
    lag = _lag(settings, sources)
    recruits, now = _recruits(settings, sources)
    _check_mean_years(settings, recruits)
    years = np.arange(recruits.years[0], now + settings.horizon)
    own = split_zeros(recruits.at(years)) | {
        "error": _errors(positive(recruits), years, settings, sources),
        "advised": years >= now,
    }
    columns = [*_COLUMNS]
    if settings.recruits_assumed:
        own["assumed"] = sources.series(settings.recruits_assumed).at(years) > 0
        columns.append("assumed")
    spawners = sources.series(settings.spawners) if settings.spawners else None
    frames = [pd.DataFrame({"quantity": "recruits", "series": "recruits", "year": years, **own})]
    if spawners:
        frames.append(_spawners(spawners, years, lag, settings, sources))
    indices = [*_indices(recruits, years, lag, settings, sources)]
    refuse_above(INDICES, len(indices), "series", "At surveys", "Choose fewer `ages`.")
    table = pd.concat(
        [*frames, *indices, *earlier_versions(recruits, years, lag, settings, sources)]
    )
    table = table.assign(year_class=table.year - lag).reindex(columns=columns)
    history = History.of(table, settings.unsettled)
    _report_assumed(history, recruits, sources)
    estimated = years[np.isfinite(history.logs) & (years < years[history.settled])]
    settled = positive(recruits).within(estimated)
    drivers = read_drivers(settings.covariates, years - lag, settled.shifted(-lag), sources)
    if len(drivers):
        drivers = drivers.assign(quantity="covariate", year=drivers.year_class + lag)
        table = pd.concat([table, drivers])
    if settings.spawners:
        _report_overlap(replace(history, unsettled=0), lag, sources)
    population, parents = population_tables(settings, recruits, spawners, history, sources)
    table = pd.concat([table, parents]) if len(parents) else table
    return {
        "data": table.astype({"counted_in": "Int64", "period": "Int64"}),
        "population": population,
        "origin": _origin(settings, years[history.now :], sources),
    }


def _origin(settings: Inputs, advised: np.ndarray, sources: Sources) -> pd.DataFrame:
    """What `init` understood. The user may since have changed the years of the advice."""
    rows = read_origin(settings.origin, sources) if settings.origin else {}
    if rows:
        rows[ADVICE_YEARS] = list_years(advised)
    return pd.DataFrame(rows.items(), columns=["what", "understood"])


def _report_assumed(history: History, recruits: Series, sources: Sources) -> None:
    if history.assumed:
        sources.notes.append(
            f"{recruits.source}: the values of {list_years(history.years[list(history.assumed)])} "
            "are assumed: copies, means or points on a curve. They are no estimates, and are not "
            "used."
        )


def _check_mean_years(settings: Inputs, recruits: Series) -> None:
    if not settings.mean_years:
        return
    first, last = settings.mean_years
    remedy = f"The recruits run from {recruits.years[0]} to {recruits.years[-1]}."
    refuse_above(YEARS, last - first + 1, "years", "At mean_years", remedy)
    if not any(first <= year <= last for year in recruits.years):
        raise InputError(f"At mean_years: there are no recruits in those years. {remedy}")


def _lag(settings: Inputs, sources: Sources) -> int:
    lag = settings.recruit_age + settings.offset
    if settings.by_class and lag:
        raise InputError(
            "At by_class: a series by year class needs `recruit_age: 0` and no `offset`."
        )
    if settings.recruit_age and settings.recruits.get("shift", 0) < 0:
        sources.warnings.append(
            f"`recruits` has a `shift`, and `recruit_age` is {settings.recruit_age}. This method "
            "takes recruits by the year in which they recruit, and finds their class itself. If "
            "the shift was meant to do that, as in `cohorts`, remove it."
        )
    return lag


def _check_not_by_class(settings: Inputs, sources: Sources) -> None:
    recipe, lag = settings.recruits, settings.recruit_age + settings.offset
    if not lag or "file" not in recipe or recipe.get("shift"):
        return
    table, _ = sources.rows(recipe)
    if heading := class_heading(table, recipe.get("year")):
        raise InputError(
            f"{table.source}: its years are headed '{heading}', but `recruits` are taken by the "
            f"year in which they recruit. Add `shift: {lag}` to that recipe; or, if those are the "
            "years of recruitment, head them 'year'."
        )


def _not_negative(series: Series) -> Series:
    for value, place in series.readings.values():
        if value < 0:
            raise InputError(
                f"{place}: {value:g} is negative. If these are logs or deviations, give the "
                "numbers themselves. If it marks a missing value, list it under `missing`."
            )
    return series


def _recruits(settings: Inputs, sources: Sources) -> tuple[Series, int]:
    """With the assessment year."""
    read = sources.series(settings.recruits)
    _check_not_by_class(settings, sources)
    first, last = settings.years or (-np.inf, np.inf)
    read = read.within(year for year in read.years if first <= year <= last)
    check_length(read.years, LEAST_CLASSES, [read], "The series of recruits")
    now = settings.assessment_year or read.years[-1] + 1
    remedy = f"The recruits end in {read.years[-1]}. Give a year, such as {read.years[-1] + 1}."
    refuse_above(YEARS, now - read.years[0], "years", f"At assessment_year ({now})", remedy)
    if later := [year for year in read.years if year > now]:
        sources.notes.append(
            f"{read.source}: {list_years(later)} lie after the assessment year, so they are "
            "projections, and are left out."
        )
    recruits = _not_negative(read.within(set(read.years) - set(later)))
    recruits = recruit_zeros(recruits, settings.zeros, sources)
    check_length(positive(recruits).years, LEAST_CLASSES, [recruits], "The series of recruits")
    check_not_constant(recruits, recruits.years)
    if absent := gaps([*recruits.years, now]):
        told = sources.warnings if now - 1 in absent else sources.notes
        told.append(
            f"{recruits.source} has no value for {list_years(absent)}, which count as unknown."
        )
    return recruits, now


def _errors(recruits: Series, years: np.ndarray, settings: Inputs, sources: Sources) -> np.ndarray:
    """Of the logs."""
    if bool(settings.recruits_lower) != bool(settings.recruits_upper):
        raise InputError("Give both `recruits_lower` and `recruits_upper`, or neither.")
    values = recruits.at(years)
    if settings.recruits_se:
        given = sources.series(settings.recruits_se)
        errors = np.sqrt(np.log1p((given.at(years) / values) ** 2))
        if not 1e-3 < np.nanmedian(np.append(errors[errors > 0], np.nan)) < 2.5:
            sources.warnings.append(
                f"{given.source} does not look like standard errors in the recruits' unit, and is "
                "not used. Give it the recruits' `factor`."
            )
            return np.nan * values
    elif settings.recruits_lower and settings.recruits_upper:
        given = sources.series(settings.recruits_upper)
        upper, lower = given.at(years), sources.series(settings.recruits_lower).at(years)
        if outside := list(years[(upper < values) | (lower > values)]):
            raise InputError(
                f"{given.source}: the recruits of {list_years(outside)} lie outside their "
                "interval. Give both limits the recruits' unit and years."
            )
        # A symmetric interval may reach below zero.
        low = np.log(values / np.where(lower > 0, lower, values**2 / upper))
        errors = (np.log(upper / values) + low) / 2 / Z95
    else:
        return np.nan * values
    return np.where(errors > 0, errors, np.nan)


def _spawners(
    read: Series, years: np.ndarray, lag: int, settings: Inputs, sources: Sources
) -> pd.DataFrame:
    values = spawner_zeros(_not_negative(read.within(years - lag)), settings.zeros, sources).at(
        years - lag
    )
    own = {"quantity": "spawners", "series": "spawners", "year": years, "value": values}
    return pd.DataFrame(own).dropna()


def _report_overlap(history: History, lag: int, sources: Sources) -> None:
    known = np.isfinite(history.logs)
    pairs, count = np.isfinite(history.spawners[known]).sum(), known.sum()
    if not history.has_spawners:
        sources.warnings.append(
            f"Spawners are known for {pairs} of the {count} classes, and are too few or too steady "
            "for a curve, so they are not used. Check their years, and `recruit_age`."
        )
    elif pairs < 0.6 * (count - lag):
        sources.warnings.append(
            f"Spawners are known for only {pairs} of the {count} classes. The others take the "
            "nearest known values, so the curves rest on little. Check their years."
        )


def _indices(
    recruits: Series, years: np.ndarray, lag: int, settings: Inputs, sources: Sources
) -> Iterator[pd.DataFrame]:
    for name, survey in (settings.surveys or {}).items():
        for one in read_survey(name, survey, settings.offset, settings.zeros, sources):
            kept = one.series.within(years - lag)
            series = survey_zeros(kept, recruits.shifted(-lag), settings.zeros, sources)
            counted = [year + one.lag for year in series.years]
            periods = [period_of(year, one, survey) for year in counted]
            recent = [y for y, p in zip(series.years, periods, strict=True) if p == periods[-1]]
            paired = series.at(y for y in recent if y + lag in positive(recruits).readings)
            if len(set(paired) - {0}) < LEAST_PAIRS:
                sources.warnings.append(
                    f"{series.source} has fewer than {LEAST_PAIRS} distinct values beside known "
                    "recruits, since any last break, and is left out."
                )
                continue
            cvs = np.array(cvs_of(counted, survey, sources), float)
            yield pd.DataFrame(
                {
                    "quantity": "index",
                    "series": name if "series" in survey else f"{name}, {one.stage}",
                    "year": np.array(series.years) + lag,
                    **split_zeros(series.at(series.years), np.array(periods)),
                    "error": np.sqrt(np.log1p(cvs**2)),
                    "counted_in": counted,
                    "timing": _LATE if one.timing is None else one.timing,
                    "period": periods,
                    "drift": survey["drift"],
                    "survey": name,
                }
            )
