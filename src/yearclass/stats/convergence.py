"""The convergence check that every Stan fit must pass."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

MOST_RHAT = 1.01
LEAST_ESS = 400
CONVERGENCE_COLUMNS = [
    *("model", "converged", "rhat", "bulk_ess", "tail_ess", "divergences", "slowest", "retried")
]


@dataclass(frozen=True)
class Convergence:
    rhat: float
    bulk_ess: float
    tail_ess: float
    divergences: int
    slowest: str
    """The variable with the smallest ESS."""
    retried: bool = False

    @property
    def converged(self) -> bool:
        enough = self.bulk_ess >= LEAST_ESS and self.tail_ess >= LEAST_ESS
        return bool(self.rhat <= MOST_RHAT and enough and not self.divergences)

    def row(self, model: str) -> dict[str, Any]:
        return {"model": model, "converged": self.converged, **asdict(self)}


def check(draws: Mapping[str, np.ndarray], divergences: int) -> Convergence:
    """The worst rank-normalised R-hat and ESS over every element of every variable."""
    from arviz_stats.base import array_stats

    flat = {name: values.reshape(*values.shape[:2], -1) for name, values in draws.items()}
    names = np.repeat(list(flat), [values.shape[2] for values in flat.values()])
    columns = np.ascontiguousarray(np.moveaxis(np.concatenate(list(flat.values()), axis=2), 2, 0))
    # A constant, such as the first year's effort, has no diagnostics. A NaN must fail the check.
    varying = np.ptp(columns, axis=(1, 2)) != 0
    if not varying.any():
        return Convergence(np.inf, 0, 0, divergences, names[0])
    names, columns = names[varying], columns[varying]
    bulk = array_stats.ess(columns, method="bulk")
    tail = array_stats.ess(columns, method="tail", prob=(0.05, 0.95))
    rhat = float(np.max(array_stats.rhat(columns)))
    slowest = str(names[np.argmin(np.minimum(bulk, tail))])
    return Convergence(rhat, float(bulk.min()), float(tail.min()), divergences, slowest)


def bulk_ess(values: np.ndarray) -> np.ndarray:
    """Bulk ESS of draws laid out by chain and draw."""
    from arviz_stats.base import array_stats

    return np.asarray(array_stats.ess(values, chain_axis=0, draw_axis=1, method="bulk"))


def mean_error(values: np.ndarray) -> np.ndarray:
    """Monte Carlo standard error of the mean of draws laid out by chain and draw."""
    from arviz_stats.base import array_stats

    return np.asarray(array_stats.mcse(values, chain_axis=0, draw_axis=1, method="mean"))
