"""The names of the tables by step, and of the figures with the results that each one needs."""

from collections.abc import Mapping
from typing import Any

from yearclass.drivers.outputs import (
    DRIVER_FIGURES,
    DRIVER_TABLES,
    entries,
    is_table,
)

TABLES = {
    "paths": ["strengths", "residuals"],
    "halves": ["halves"],
    "hindcast": ["hindcast", "skill"],
    "forecasts": ["forecasts", "weights"],
    "verdicts": ["verdicts"],
    "drivers": DRIVER_TABLES,
    "summary": ["stages", "estimates", "convergence"],
}
FIGURES = {
    "shares": ["stages"],
    "forecasts": ["hindcast", "forecasts"],
    "skill": ["skill"],
    "indices": [],
    "strengths": ["strengths", "stages"],
    "residuals": ["residuals", "stages"],
}


def is_screened(covariates: Mapping[str, Mapping[str, Any]], test: str | None) -> bool:
    """Whether the covariates are screened beside the chain, and not fitted in it. A whole table, or
    a choice of lags, is a search among candidates."""
    recipes = [recipe for step in covariates.values() for recipe in entries(step).values()]
    if test:
        return test == "screen" and bool(recipes)
    lags = [recipe.get("lag") for recipe in recipes]
    return any(map(is_table, recipes)) or any(isinstance(lag, list) and lag[1:] for lag in lags)


def figures(settings: Mapping[str, Any]) -> dict[str, list[str]]:
    screened = is_screened(settings.get("covariates") or {}, settings.get("covariate_test"))
    return FIGURES | (DRIVER_FIGURES if screened else {})
