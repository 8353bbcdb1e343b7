"""The ages of a table of catches that a model from age 1 can follow."""

from yearclass.io.recipes.at_age import AtAge
from yearclass.io.recipes.series import LEAST_OBSERVATIONS, Series

_MOST_AT_AGE_0 = 0.2


def count_positive(series: Series) -> int:
    return sum(reading.value > 0 for reading in series.readings.values())


def fished_ages(catch: AtAge) -> range:
    """From age 1. Nothing would fix F at a first or last age that is hardly ever caught."""
    landed = [
        age
        for age, series in catch.by_age.items()
        if age > 0 and count_positive(series) >= LEAST_OBSERVATIONS
    ]
    return range(min(landed, default=1), max(landed, default=0) + 1)


def heavy_catch_at_age_0(catch: AtAge) -> str | None:
    """A sentence, if so much is caught at age 0 that fishing would pass for natural deaths."""
    totals = {
        age: sum(max(reading.value, 0) for reading in series.readings.values())
        for age, series in catch.by_age.items()
    }
    if totals.get(0, 0) <= _MOST_AT_AGE_0 * sum(totals.values()):
        return None
    return (
        f"{catch.source}: {totals[0] / sum(totals.values()):.0%} of the fish are caught at age 0, "
        "and `life_cycle` begins at age 1, so it would take their deaths for natural ones."
    )
