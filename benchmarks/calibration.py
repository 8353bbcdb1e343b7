"""The permutation test's false alarms and power, on simulated stages of 22 years."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from yearclass.stage_survival.data import DENSITY, Cases
from yearclass.stage_survival.spec import Spec
from yearclass.stage_survival.threshold_test import permutation_gains
from yearclass.stats.estimates import resampling_p

SPEC = Spec("stage", ["a", "b"], ["a", "b"], ["a"])


def simulated_cases(rng: np.random.Generator, years: int, change: float = 0) -> Cases:
    """Beyond the line, the intercept and the density slope both fall by `change` error SDs."""
    a, b, density, error = rng.standard_normal((4, years))
    survival = -density + np.sin(a) - change * (a + b > 0) * (1 + density) + error
    return Cases(np.arange(years), {DENSITY: density, "a": a, "b": b}, survival)


def run(folder: Path) -> Iterator[str]:
    rng = np.random.default_rng(1)
    for change, count in ((0, 400), (2, 100), (4, 100)):
        gains = [
            permutation_gains(simulated_cases(rng, 22, change), SPEC, 19, rng) for _ in range(count)
        ]
        rate = np.mean([resampling_p(gain[0], gain[1:]) <= 0.05 for gain in gains])
        yield (
            f"change of {change} SD: {rate:.1%} ± {np.sqrt(rate * (1 - rate) / count):.1%} of "
            f"{count} reject at 5%"
        )
