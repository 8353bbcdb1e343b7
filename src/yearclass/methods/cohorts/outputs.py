"""The names of the tables by step, and of the figures with the results that each one needs."""

from collections.abc import Mapping
from typing import Any

from yearclass.drivers.outputs import (
    DRIVER_FIGURES,
    DRIVER_TABLES,
    OPTIONS,
    entries,
    is_table,
)

_MOST_FITTED = 8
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


def is_ranked(step: Mapping[str, Any]) -> bool:
    """Whether a step's covariates are screened beside the chain, and not fitted in it."""
    recipes = entries(step).values()
    further = (*OPTIONS, "each", "except")
    return len(recipes) > _MOST_FITTED or any(
        is_table(recipe) or recipe.keys() & further for recipe in recipes
    )


def figures(covariates: Mapping[str, Mapping[str, Any]]) -> dict[str, list[str]]:
    return FIGURES | (DRIVER_FIGURES if any(map(is_ranked, covariates.values())) else {})
