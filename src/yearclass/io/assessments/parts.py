"""The tables at age that an assessment may have, and ways to make them."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from yearclass.io.recipes.at_age import AtAge
from yearclass.io.recipes.series import Reading, Series

CATCH, WEIGHTS, MORTALITY, MATURITY = (
    "catch numbers",
    "stock weights",
    "natural mortality",
    "maturity",
)
F_SHARE, M_SHARE, SURVEYS = "F before spawning", "M before spawning", "surveys"
RESULTS = "results"
BIOLOGY = {
    WEIGHTS: "weight",
    MORTALITY: "natural_mortality",
    MATURITY: "maturity",
    F_SHARE: "f_before_spawning",
    M_SHARE: "m_before_spawning",
}
"""Each part's name among the settings."""


def at_age(source: str, frame: pd.DataFrame, timing: float = 0.0) -> AtAge:
    """Negative values are missing."""
    by_age = {
        int(age): Series(
            f"{source}, age {age}",
            {
                int(year): Reading(float(value), f"{source}, {year}, age {age}")
                for year, value in column.items()
                if value >= 0 and math.isfinite(value)
            },
        )
        for age, column in frame.items()
    }
    return AtAge(source, by_age, timing)


def by_year_and_age(values: np.ndarray, first_year: int, first_age: int) -> pd.DataFrame:
    years, ages = values.shape
    return pd.DataFrame(values, first_year + np.arange(years), first_age + np.arange(ages))


def total(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Missing only where all are."""
    return pd.concat(frames).groupby(level=0).sum(min_count=1).sort_index(axis=1)


def weighted(values: Sequence[pd.DataFrame], weights: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """The mean over fleets. It is missing where none has both a value and a weight."""
    pairs = [(own, weight.where(own.notna())) for own, weight in zip(values, weights, strict=True)]
    sums = total(weight for _, weight in pairs)
    return total(own * weight for own, weight in pairs) / sums.where(sums > 0)
