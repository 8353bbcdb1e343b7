"""Testing for a term that had to be searched for, by repeating the search on simulated series."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from yearclass.stats.averaged_regression import Regression
from yearclass.stats.estimates import resampling_p

_POWER_REPLICATES = 60


@dataclass(frozen=True)
class SearchTest:
    """The statistic is the ratio of two averaged regressions' evidence."""

    null: Regression
    rival: Regression
    response: np.ndarray
    p_value: float
    critical: float

    @classmethod
    def run(
        cls,
        null: Regression,
        rival: Regression,
        response: np.ndarray,
        replicates: int,
        rng: np.random.Generator,
    ) -> Self:
        series = np.vstack([response, null.fit(response).simulate(replicates, rng)])
        ratios = rival.log_evidence(series) - null.log_evidence(series)
        critical = float(np.quantile(ratios[1:], 0.95))
        return cls(null, rival, response, resampling_p(ratios[0], ratios[1:]), critical)

    def power(self, series: np.ndarray) -> float:
        ratios = self.rival.log_evidence(series) - self.null.log_evidence(series)
        return float(np.mean(ratios > self.critical))

    def detectable(self, column: np.ndarray, rng: np.random.Generator) -> float:
        """The coefficient of this column that the test would find four times in five."""
        errors = self.rival.fit(self.response).simulate(_POWER_REPLICATES, rng, errors_only=True)
        low, high = errors.std() * np.array([0.2, 50])
        if self.power(errors + high * column) < 0.8:
            return math.inf
        for _ in range(6):
            middle = math.sqrt(low * high)
            found = self.power(errors + middle * column) >= 0.8
            low, high = (low, middle) if found else (middle, high)
        return float(high)
