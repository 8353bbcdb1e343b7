"""What surveys say about a class's final strength. Each is calibrated on the settled classes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Self

import numpy as np

from yearclass.methods.recruitment.data import LEAST_PAIRS, History, Index
from yearclass.methods.recruitment.provisional import log_t

# Catchability drifts, so a line's height follows recent years more closely than its slope does.
_HALF_LIFE, _HEIGHT_HALF_LIFE = 15, 5
_SLOPE, _SLOPE_SD = 1.0, 0.7
# The recruits rest on the same surveys, so past errors look smaller than the next will be.
_LEAST_SD = 0.2
_CORRELATION, _CORRELATION_YEARS = 0.3, 10


@dataclass(frozen=True)
class Calibrated:
    """Log index = height + slope × (log recruits − centre) + an error with heavy tails."""

    index: Index
    centre: float
    height: float
    slope: float
    slope_variance: float
    variance: np.ndarray
    """Of the error and the height, by year."""
    residuals: np.ndarray

    @classmethod
    def of(cls, index: Index, history: History) -> Self | None:
        places = np.arange(len(history.years))
        used = np.isfinite(index.logs + history.logs)
        used &= (index.since <= places) & (places < history.settled)
        if used.sum() < LEAST_PAIRS:
            return None
        x, y, ago = history.logs[used], index.logs[used], np.arange(used.sum())[::-1] * index.drift
        weights, recent = 0.5 ** (ago / _HALF_LIFE), 0.5 ** (ago / _HEIGHT_HALF_LIFE)
        dx, dy = (values - np.average(values, weights=weights) for values in (x, y))
        spread, count = weights @ dx**2 + 1e-9, weights.sum()
        left = dy - dx * (weights @ (dx * dy)) / spread
        variance = max(weights @ left**2 / (count - 2), _LEAST_SD**2)
        precision = spread / variance + _SLOPE_SD**-2
        slope = (weights @ (dx * dy) / variance + _SLOPE / _SLOPE_SD**2) / precision
        centre, height = (float(np.average(values, weights=recent)) for values in (x, y))
        known = np.broadcast_to(index.variance, used.shape)
        by_year = known + max(variance - known[used].mean(), 0)
        by_year = (
            np.maximum(by_year, _LEAST_SD**2) + variance * (recent @ recent) / recent.sum() ** 2
        )
        residuals = np.where(used, index.logs - slope * history.logs, np.nan)
        return cls(index, centre, height, slope, 1 / precision, by_year, residuals)

    def log_likelihood(self, place: int, logs: np.ndarray) -> np.ndarray:
        expected = self.height + self.slope * (logs - self.centre)
        sd = np.sqrt(self.variance[place] + self.slope_variance * (logs - self.centre) ** 2)
        if place in self.index.below:
            # Any class that is expected below the limit explains a zero as well as another.
            return log_t(np.minimum(self.index.below[place] - expected, 0), sd) + np.log(sd)
        return log_t(self.index.logs[place] - expected, sd)

    def precision(self, place: int) -> float:
        return float(self.slope**2 / self.variance[place])


def calibrate(history: History) -> list[Calibrated]:
    return [line for index in history.indices if (line := Calibrated.of(index, history))]


def share_of_each(lines: Sequence[Calibrated]) -> float:
    """What one count of a class is worth beside the others. They share errors, such as the
    survival between them and recruitment."""
    found = [(_CORRELATION, _CORRELATION_YEARS)]
    pairs = list(combinations(lines, 2))
    for first, second in pairs:
        both = np.isfinite(first.residuals + second.residuals)
        errors = first.residuals[both], second.residuals[both]
        if both.sum() >= LEAST_PAIRS and min(map(np.ptp, errors)) > 1e-9:
            found.append((np.corrcoef(*errors)[0, 1], both.sum() / len(pairs)))
    values, weights = np.array(found).T
    return float(1 / (1 + (len(lines) - 1) * max(np.average(values, weights=weights), 0)))
