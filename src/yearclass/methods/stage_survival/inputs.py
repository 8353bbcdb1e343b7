"""Line up each stage's abundances and covariates by year class."""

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
from yearclass.limits import THRESHOLD_LINE_YEARS, YEARS, refuse_above
from yearclass.methods.stage_survival.data import OWN_COLUMNS, Cases
from yearclass.methods.stage_survival.settings import Inputs
from yearclass.methods.stage_survival.spec import Spec
from yearclass.methods.stage_survival.splits import all_splits


def standardise(settings: Inputs, sources: Sources) -> pd.DataFrame:
    entering = _abundance(sources.series(settings.start), settings, sources)
    frames = []
    for name, stage in settings.stages.items():
        spec = settings.spec(name)
        _check_names(spec, stage["log"])
        survivors = _abundance(
            sources.series(stage["survivors"]).shifted(-stage["age"]), settings, sources
        )
        covariates = {key: sources.series(recipe) for key, recipe in stage["covariates"].items()}
        covariates |= {key: _logged(covariates[key]) for key in stage["log"]}
        frames.append(_stage_table(spec, entering, survivors, covariates, settings.years, sources))
        entering = survivors
    return pd.concat(frames)


def _abundance(series: Series, settings: Inputs, sources: Sources) -> Series:
    """A zero outside the fitted years only costs that year its prediction, so it stops nothing."""
    fitted = set(shared_years([series], settings.years))
    kept = [y for y in series.years if y in fitted or series.readings[y].value != 0]
    return sources.abundance(series.within(kept), settings.zeros)


def _logged(series: Series) -> Series:
    for value, place in series.readings.values():
        if value <= 0:
            raise InputError(
                f"{place}: {value:g} has no logarithm. Correct it, or take the covariate out of "
                "`log`."
            )
    logs = {
        year: Reading(math.log(value), place) for year, (value, place) in series.readings.items()
    }
    return Series(series.source, logs)


def _check_names(spec: Spec, logged: list[str]) -> None:
    for name in spec.covariates:
        if name in OWN_COLUMNS or name in ("density", "<density>", "<side>", "<outlier>"):
            raise InputError(
                f"At {spec.name} > covariates: the name '{name}' is in use. Choose another."
            )
    for key, names in {
        "interacting": spec.interacting,
        "shared": [] if spec.shared == "gcv" else spec.shared,
        "log": logged,
    }.items():
        for name in set(names) - set(spec.covariates):
            raise InputError(
                f"At {spec.name} > {key}: '{name}' is not one of the stage's covariates. "
                f"{suggest(name, spec.covariates)}"
            )


def _stage_table(
    spec: Spec,
    entering: Series,
    survivors: Series,
    covariates: dict[str, Series],
    window: list[int] | None,
    sources: Sources,
) -> pd.DataFrame:
    series = [entering, survivors, *covariates.values()]
    complete = shared_years(series, window)
    # The additive model's coefficients, and a few years more to cross-validate it.
    least = max((len(covariates) + 1) * (spec.knots - 1) + 4, 15 if spec.interacting else 10)
    check_length(complete, least, series, f"Stage {spec.name}")
    if len(spec.interacting) == 2:
        remedy = "Narrow `years`, or name one covariate under `interacting`."
        refuse_above(
            THRESHOLD_LINE_YEARS,
            len(complete),
            "years to search for a threshold line",
            f"Stage {spec.name}",
            remedy,
        )
    for values in series:
        check_not_constant(values, complete)
    if absent := gaps(complete):
        sources.notes.append(
            f"Year classes that lack a value are not fitted {spec.during}: {list_years(absent)}."
        )
    years = sorted(
        set(entering.years) | set(survivors.years) | set(shared_years(series[2:] or series))
    )
    refuse_above(
        YEARS, len(years), "years", f"Stage {spec.name}", "Narrow each series with `years`."
    )
    table = pd.DataFrame(
        {
            "stage": spec.name,
            "year_class": years,
            "fitted": np.isin(years, complete),
            "entering": entering.at(years),
            "survivors": survivors.at(years),
            **{name: values.at(years) for name, values in covariates.items()},
        }
    )
    if spec.interacting and not len(all_splits(Cases.of(table, spec).variables, spec).sides):
        raise InputError(
            f"Stage {spec.name}: no threshold leaves {spec.least_share:.0%} of the years on each "
            "side. Lower `least_share`, or change `interacting`."
        )
    return table
