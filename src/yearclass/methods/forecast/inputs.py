"""Line up recruits with the juvenile index, predator and covariates of their cohort."""

import math

import numpy as np
import pandas as pd

from yearclass.errors import InputError, suggest
from yearclass.io.recipes.series import (
    Reading,
    Series,
    check_length,
    check_not_constant,
    gaps,
    shared_years,
)
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_years
from yearclass.methods.forecast.data import LAGS, LEAST_YEARS, OWN_COLUMNS, Cohorts
from yearclass.methods.forecast.settings import Inputs

_LEAST_PREDATOR = 100


def standardise(settings: Inputs, sources: Sources) -> pd.DataFrame:
    """One row for each index year: those fitted, three before for lags, and those forecast."""
    read = {
        name: sources.series(getattr(settings, name))
        for name in ("recruits", "juveniles", "predator", "stock_biomass")
        if getattr(settings, name)
    }
    read["recruits"] = read["recruits"].shifted(-settings.lag)
    first, last = settings.years or _overlap(read)
    # One further year each way, for imputing an index at the ends.
    span = range(first - LAGS - 1, last + settings.horizon + 2)
    series = {
        name: sources.abundance(values.within(span), settings.zeros)
        for name, values in read.items()
    }
    imputed = _impute(series["juveniles"]) if settings.missing_index == "impute" else {}
    series["juveniles"] = Series(
        read["juveniles"].source, {**series["juveniles"].readings, **imputed}
    )
    needed = [series[name] for name in ("recruits", "juveniles", "predator")]
    covariates = _covariates(settings, sources)
    if settings.threshold_variable != "year":
        needed.append(covariates[settings.threshold_variable])
    complete = shared_years(needed, [first, last])
    check_length(complete, LEAST_YEARS, needed, "The forecast")
    for values in (*needed, *covariates.values()):
        check_not_constant(values, complete)
    # A class that has recruited is not forecast, even if it had no index.
    end = max(year for year in series["recruits"].years if year <= last)
    years = np.arange(complete[0] - LAGS, end + settings.horizon + 1)
    table = pd.DataFrame(
        {
            "year": years,
            "recruit_year": years + settings.lag,
            "role": np.select([years < complete[0], years > end], ["lag", "forecast"], "fit"),
            **{name: values.at(years) for name, values in series.items()},
            "imputed": np.isin(years, list(imputed)),
            **{name: values.at(years) for name, values in covariates.items()},
        }
    )
    _report_gaps(table, complete, needed, sources)
    if settings.predator_scale == "as_given":
        sources.warnings += _unit_warnings(series["predator"].within(complete))
    if not Cohorts.of(table, settings).thresholds().size:
        raise InputError(
            f"{needed[-1].source}: no threshold leaves {settings.least_share:.0%} of the years on "
            "each side. Lower `least_share`, or choose another `threshold_variable`."
        )
    return table


def _overlap(read: dict[str, Series]) -> tuple[int, int]:
    """The first and last index year to fit, where the user gives none."""
    needed = [read[name] for name in ("recruits", "juveniles", "predator")]
    years = shared_years(needed)
    check_length(years, LEAST_YEARS if not years else 1, needed, "The forecast")
    surveyed_later = [y for y in read["recruits"].years if y < read["juveniles"].years[-1]]
    return years[0], max([years[-1], *surveyed_later])


def _covariates(settings: Inputs, sources: Sources) -> dict[str, Series]:
    if taken := set(settings.covariates) & set(OWN_COLUMNS):
        raise InputError(f"At covariates: the name '{min(taken)}' is in use. Choose another.")
    if settings.threshold_variable not in ("year", *settings.covariates):
        raise InputError(
            f"At threshold_variable: '{settings.threshold_variable}' is not under `covariates`. "
            f"{suggest(settings.threshold_variable, ['year', *settings.covariates])}"
        )
    return {name: sources.series(recipe) for name, recipe in settings.covariates.items()}


def _impute(index: Series) -> dict[int, Reading]:
    """A single missing year takes the mean of its neighbours' logs."""
    return {
        year: Reading(float(np.sqrt(index.at([year - 1, year + 1]).prod())), "imputed")
        for year in (gaps(index.years) if index.years else [])
        if year - 1 in index.readings and year + 1 in index.readings
    }


def _unit_warnings(predator: Series) -> list[str]:
    """Past the threshold the paper's model adds β1 × log biomass, which is near a constant step
    only while that log is far from zero."""
    least = predator.at(predator.years).min()
    if least >= _LEAST_PREDATOR:
        return []
    factor = 1000 ** math.ceil(math.log(100 * _LEAST_PREDATOR / least, 1000))
    return [
        f"{predator.source} falls to {least:.3g}, so its log is small or negative. The paper's "
        "model, and with it the forecast and its threshold, changes with this unit; the verdicts "
        f"do not. Convert it to tonnes, such as with `factor: {factor}`, or set "
        "`predator_scale: relative`."
    ]


def _report_gaps(
    table: pd.DataFrame, complete: list[int], needed: list[Series], sources: Sources
) -> None:
    if imputed := list(table.year[table.imputed & (table.role != "lag")]):
        sources.warnings.append(
            f"The juvenile index is missing in {list_years(imputed)} and was imputed as the mean "
            "of the neighbouring years' logs. The verdicts leave those years out; set "
            "`missing_index: leave` for the forecast to do so too."
        )
    if (real := len(set(complete) - set(imputed))) < LEAST_YEARS:
        sources.warnings.append(
            f"Only {real} of the {len(complete)} fitted years have a real index, fewer than the "
            f"minimum of {LEAST_YEARS}. The forecast's slope is then too flat and its intervals "
            "too narrow, and the verdicts rest on few years."
        )
    if absent := set(table.year[table.role == "fit"]) - set(complete):
        sources.warnings.append(
            f"Index years {list_years(absent)} lack a value and are left out of the likelihood. "
            "They keep their place in time, so the autocorrelation spans the gap."
        )
    ahead = list(table.year[table.role == "forecast"])
    for series in needed[1:]:
        if lacking := set(ahead) - set(series.years):
            sources.warnings.append(
                f"{series.source} has no value for {list_years(lacking)}, so those cohorts "
                "have no forecast."
            )
