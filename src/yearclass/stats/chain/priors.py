"""The chain's priors, and the coordinates in which its posterior is explored."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from yearclass.stats.compiled import cached, one_compiler

REUSE = "recruits_from_surveys"


class Prior(NamedTuple):
    """Student's t. For an SD it is folded, and multiplied by the SD to the given power."""

    scale: float
    centre: float = 0.0
    is_sd: bool = True
    power: float = 0
    freedom: float = 4

    def draw(self, count: int, rng: np.random.Generator) -> np.ndarray:
        if not self.is_sd:
            return self.centre + self.scale * rng.standard_t(self.freedom, count)
        above, below = (
            rng.chisquare(n, count) for n in (self.power + 1, self.freedom - self.power)
        )
        return self.scale * np.sqrt(self.freedom * above / below)


# For all that learned_priors.py has nothing on, such as larvae, and for forecasts.
WIDE = {
    "level_sd": Prior(0.7),
    "first_sd": Prior(1.0),
    "shock_sd": Prior(0.5),
    "error_sd": Prior(0.4, power=1),  # no survey is exact
    "year_effect_sd": Prior(0.3),
    "drift_sd": Prior(0.05),
    "slope": Prior(0.4, centre=1.0, is_sd=False),
    "effect": Prior(0.5, is_sd=False),
    "parents": Prior(0.5, is_sd=False),
    "trend": Prior(3.0, is_sd=False),
    "slow_sd": Prior(0.3, freedom=2),
    "shared_error_sd": Prior(0.06, freedom=2),
    REUSE: Prior(0.22, freedom=100),
}
SCALE, CENTRE, IS_SD, POWER, FREEDOM = range(5)


def prior_table(priors: Sequence[Prior]) -> np.ndarray:
    return np.array(priors, float)


@one_compiler
@cached(error_model="numpy")
def locate(
    point: np.ndarray, priors: np.ndarray, tail: float
) -> tuple[np.ndarray, np.ndarray, float, np.ndarray]:
    """The values at a point and their slopes in it; then the point's log prior and its gradient.

    An SD's coordinate is linear far from zero, where a log's would pinch. Beyond `tail` every
    coordinate is stretched: an SD that the data say little about keeps its prior's heavy tail,
    which steps of even length would take very long to explore.
    """
    values, slopes, gradient = np.empty((3, len(point)))
    total = 0.0
    for k in range(len(point)):
        value, slope, bend = point[k], 1.0, 0.0
        if tail < math.inf:
            value, slope = tail * math.sinh(value / tail), math.cosh(value / tail)
            bend = math.tanh(point[k] / tail) / tail
        if priors[k, IS_SD]:
            rise = 1 / (1 + math.exp(-value))
            unit = priors[k, SCALE] * math.sqrt(max(priors[k, POWER], 1.0)) / 4
            bend += (1 - rise) * slope
            value, slope = unit * np.logaddexp(0.0, value), unit * rise * slope
        away, freedom = value - priors[k, CENTRE], priors[k, FREEDOM]
        spread = freedom * priors[k, SCALE] ** 2 + away**2
        total += math.log(slope) - (freedom + 1) / 2 * math.log(spread)
        pull = -(freedom + 1) * away / spread
        if priors[k, POWER]:
            total += priors[k, POWER] * math.log(value)
            pull += priors[k, POWER] / value
        values[k], slopes[k], gradient[k] = value, slope, pull * slope + bend
    return values, slopes, total, gradient
