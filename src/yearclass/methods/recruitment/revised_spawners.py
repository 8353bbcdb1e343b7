"""Where the assessment's last spawners are expected to settle."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from yearclass.methods.recruitment.data import History

FREEDOM = 5
SCALES = (0.36, 0.16)
"""Of log revisions downwards and upwards, in ICES' and NOAA's records with equal weight.
`python -m benchmarks catch` finds them. The median is no change, which is no agency's lean."""
_OTHER_STOCKS = 3  # count as this many versions, since one revision correlates 0.26 with the next
_YEARS_TO_SETTLE, _OLDER = 3, 5


def log_revision(shares: np.ndarray, scales: tuple[float, float] = SCALES) -> np.ndarray:
    """The quantiles of log(later ÷ first estimate)."""
    scores = stdtrit(FREEDOM, shares)
    return scores * np.where(scores < 0, *scales)


def own_lean(history: History) -> float:
    """This stock's mean log revision, on the scale of its older years, shrunk towards none."""
    total, versions = 0.0, 0.0
    for version in history.earlier:
        revised = (history.spawners - version.spawners)[: version.now + history.lag + 1]
        revised = revised[np.isfinite(revised)]
        if len(revised) > _OLDER + 1:
            weight = min((history.now - version.now) / _YEARS_TO_SETTLE, 1)
            total += weight * (revised[-1] - revised[: -_OLDER - 1][-10:].mean())
            versions += weight
    return total / (versions + _OTHER_STOCKS)


def provisional_spawners(population: pd.DataFrame, history: History) -> pd.DataFrame:
    last = population[population.quantity == "last_spawners"]
    factors = np.exp(own_lean(history) + log_revision(np.array([0.5, 0.025, 0.975])))
    rows = [[int(row.year), row.value, *(row.value * factors)] for row in last.itertuples()]
    return pd.DataFrame(rows, columns=["year", "given", "estimate", "lower", "upper"])
