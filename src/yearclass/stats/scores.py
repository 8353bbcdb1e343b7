"""How well past forecasts did."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from yearclass.stats.estimates import Z95


def normal_crps(error: Any, width: Any) -> Any:
    """The continuous ranked probability score of a normal forecast whose 95% interval has this
    width. Lower is better."""
    sd = width / 2 / Z95
    z = error / sd
    return sd * (z * (2 * ndtr(z) - 1) + (np.sqrt(2) * np.exp(-(z**2) / 2) - 1) / np.sqrt(np.pi))


def score_hindcasts(
    past: pd.DataFrame, by: str, scores: Sequence[str] = ("rmse", "crps", "coverage")
) -> pd.DataFrame:
    """The number of forecasts and their `scores`, for each value of `by` and each model.

    `past` has a row a forecast, with `estimate`, `lower`, `upper` and `observed` in logs. The
    other scores are `bias` and `interval_width`.
    """
    rows = []
    for (group, model), own in past.groupby([by, "model"], sort=False):
        error, width = own.estimate - own.observed, own.upper - own.lower
        found = {
            "rmse": np.sqrt(np.mean(error**2)),
            "crps": normal_crps(error, width).mean(),
            "coverage": own.observed.between(own.lower, own.upper).mean(),
            "bias": error.mean(),
            "interval_width": width.mean(),
        }
        rows.append([group, model, len(own), *(found[score] for score in scores)])
    return pd.DataFrame(rows, columns=[by, "model", "forecasts", *scores])
