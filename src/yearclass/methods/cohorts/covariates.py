"""The setting `covariates`, as rows of the input table for whichever test they get."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from yearclass.drivers.inputs import SIGNS, driver_recipes, driver_series, read_drivers
from yearclass.errors import InputError, suggest
from yearclass.io.recipes.series import Series, check_length, check_not_constant
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_years
from yearclass.limits import CHAIN_COVARIATES, refuse_above
from yearclass.methods.cohorts.drivers import DRIVER
from yearclass.methods.cohorts.followed import LEAST_CLASSES
from yearclass.methods.cohorts.outputs import is_screened
from yearclass.methods.cohorts.settings import Inputs
from yearclass.stats.chain.classes import START

_REMEDY = "Set `covariate_test: screen`."


def covariate_rows(
    settings: Inputs, stages: Mapping[str, Series], classes: range, sources: Sources
) -> list[dict[str, Any]]:
    """`stages` has each one's longest series."""
    steps, rows = [START, *stages][:-1], []
    screened = is_screened(settings.covariates, settings.covariate_test)
    for step, given in settings.covariates.items():
        if step not in steps:
            raise InputError(f"At covariates: no step begins at '{step}'. {suggest(step, steps)}")
        place = {"stage": step, "order": steps.index(step) - 1}
        if screened:
            reached = list(stages.values())[steps.index(step)]
            drivers = read_drivers(given, np.array(classes), reached, sources)
            rows += drivers.assign(quantity=DRIVER, **place).to_dict("records")
            continue
        for name, recipe in driver_recipes(given, sources).items():
            rows += [row | place for row in _in_chain(name, recipe, classes, sources)]
    if not screened:
        count = len({(row["series"], row["order"]) for row in rows})
        refuse_above(CHAIN_COVARIATES, count, "covariates in the chain", "At covariates", _REMEDY)
    return rows


def _in_chain(
    name: str, recipe: Mapping[str, Any], classes: range, sources: Sources
) -> list[dict[str, Any]]:
    lag, *others = np.atleast_1d(recipe.get("lag", 0)).tolist()
    if others:
        raise InputError(f"At covariates > {name}: the chain takes one `lag`. {_REMEDY}")
    if not (read := driver_series(name, recipe, sources)):
        return []
    series = read.shifted(lag).within(classes)
    check_length(series.years, LEAST_CLASSES, [series], f"The covariate '{name}'")
    check_not_constant(series, classes)
    if absent := set(classes) - set(series.years):
        sources.notes.append(
            f"{series.source} is unknown for the classes of {list_years(absent)}, where its "
            "effect counts as noise."
        )
    shared: dict[str, Any] = {"quantity": "covariate", "series": name}
    if "sign" in recipe:
        shared["sign"] = SIGNS[recipe["sign"]]
    return [shared | {"year_class": y, "value": series.readings[y].value} for y in series.years]
