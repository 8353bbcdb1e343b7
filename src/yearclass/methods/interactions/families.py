"""A species' fits, of which there are two families: unpooled and hierarchical."""

from collections import ChainMap
from collections.abc import Container
from typing import Any

import pandas as pd

from yearclass.names import slug
from yearclass.steps.results import Results

FAMILIES = ("unpooled", "hierarchical")
Family = dict[str, Any]
"""Each model's posterior by its name, with the tables `criteria` and `pointwise_elpd`. With too few
regions to pool, the hierarchical one is empty."""


def families_of(results: Results, species: str) -> list[Family]:
    return [results[f"{family}/{slug(species)}"] for family in FAMILIES]


def fits_of(results: Results, species: str) -> ChainMap[str, Any]:
    return ChainMap(*families_of(results, species))


def full_model(models: Container[str]) -> str:
    """h3.3, or u3.3 for a species in too few regions to pool."""
    return "h3.3" if "h3.3" in models else "u3.3"


def of_full_models(effects: pd.DataFrame) -> pd.DataFrame:
    full = effects.groupby("species").model.transform(lambda models: full_model(set(models)))
    return effects[effects.model == full]
