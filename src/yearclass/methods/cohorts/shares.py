"""The share of the variance of final log strength that each stage's true abundance explains."""

from collections.abc import Mapping

import numpy as np

from yearclass.stats.chain.classes import RECRUITS, Classes
from yearclass.stats.chain.model import PERSISTENCE

SHARES = {"share": True, "share_without_trend": False}
"""The names of their draws, and whether slow changes count."""


def shares(values: Mapping[str, np.ndarray], classes: Classes, trend: bool = True) -> np.ndarray:
    """By draw and then stage: squared correlations among as many classes as were followed, for a
    given number of parents. Without the `trend`, only changes from class to class count."""
    count = int(np.ptp(classes.years[classes.indices[classes.final].seen])) + 1
    apart = np.arange(1, count)
    # A slow series shows only part of its variance in a short record.
    seen = 1 - 2 * (count - apart) @ PERSISTENCE**apart / (count * (count - 1))
    seen *= trend
    scores = np.nan_to_num([c.scores for c in classes.covariates]).reshape(-1, len(classes.years))
    scores /= np.linalg.norm(scores, axis=1, keepdims=True)
    stages, first = len(classes.stages), values["first_sd"]
    # Each stage is a sum of independent shocks, and of covariates that may be correlated.
    among = np.eye(stages + len(scores))
    among[stages:, stages:] = scores @ scores.T
    loads = np.zeros((*first.shape, stages, len(among)))
    loads[..., 0, 0] = np.sqrt(first**2 + seen * values["level_sd"] ** 2)
    for stage in range(stages):
        if stage:
            before = classes.stages[stage - 1]
            loads[..., stage, :] = values[f"slope/{before}"][..., None] * loads[..., stage - 1, :]
            loads[..., stage, stage] = np.sqrt(
                values[f"shock_sd/{before}"] ** 2 + seen * values.get(f"slow_sd/{before}", 0) ** 2
            )
        for i, covariate in enumerate(classes.covariates):
            if covariate.stage == stage:
                name = f"effect/{classes.step_name(covariate.stage)}/{covariate.name}"
                loads[..., stage, stages + i] = values[name]
    if trend and (drift := values.get(f"drift_sd/{RECRUITS}")) is not None:
        walked = drift * np.sqrt((count + 1) / 6)
        loads[..., -1, stages - 1] = np.hypot(loads[..., -1, stages - 1], walked)
    variances = np.sum(loads @ among * loads, axis=-1)
    with_final = np.sum(loads @ among * loads[..., -1:, :], axis=-1)
    return with_final**2 / (variances * variances[..., -1:])
