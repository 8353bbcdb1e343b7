"""The names of the tables and figures, and which settings ask for them."""

from collections.abc import Mapping
from typing import Any

from yearclass.steps.settings import Recipe

DRIVER_TABLES = ["ranking", "through_time", "leaders"]
DRIVER_FIGURES = {"ranking": ["ranking", "verdicts"], "leaders": ["leaders", "through_time"]}
OPTIONS = ("sign", "lag", "stage", "log")
"""What a driver may have beside its recipe."""


def entries(covariates: Mapping[str, Any] | None) -> Mapping[str, Recipe]:
    """By name. A table may stand in place of the names."""
    given = covariates or {}
    return {"": given} if isinstance(given.get("file"), str) else given


def is_table(recipe: Recipe) -> bool:
    return "file" in recipe and not {"column", "months"} & set(recipe)
