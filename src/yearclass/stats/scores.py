"""How well past forecasts did."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from yearclass.stats.estimates import Z95

_LOGS = ["estimate", "lower", "upper", "observed"]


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
    estimate, lower, upper, observed = past[_LOGS].to_numpy(float).T
    error, width = estimate - observed, upper - lower
    terms = {
        "rmse": error**2,
        "crps": normal_crps(error, width),
        "coverage": (lower <= observed) & (observed <= upper),
        "bias": error,
        "interval_width": width,
    }
    groups = past[[by, "model"]].assign(**terms).groupby([by, "model"], sort=False)
    table = groups.mean().assign(forecasts=groups.size())
    return table.assign(rmse=table.rmse**0.5).reset_index()[[by, "model", "forecasts", *scores]]
