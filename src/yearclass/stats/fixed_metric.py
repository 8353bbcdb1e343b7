"""Short runs in stanli that tune the step and keep the metric that they are given."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from yearclass.stats.stan_engines import Sampler, Tuning, Values, last_values

# With more iterations than this, Stan would replace the metric with its own estimate.
_MOST_WARMUP = 149


def run_with_metric(
    model: Any, sampler: Sampler, points: np.ndarray, metric: np.ndarray, seed: int
) -> Any:
    return model.sample(
        chains=sampler.chains,
        parallel_chains=sampler.cores,
        seed=seed,
        warmup=min(sampler.warmup, _MOST_WARMUP),
        samples=sampler.draws,
        delta=sampler.target_acceptance,
        max_depth=sampler.max_depth,
        inits=points,
        refresh=0,
        metric="dense_e" if metric.ndim == 2 else "diag_e",
        inv_metric=metric,
    )


def end_warm_up(
    model: Any,
    sampler: Sampler,
    starts: Sequence[Values],
    points: np.ndarray,
    metric: np.ndarray,
    seed: int,
) -> tuple[list[Values], Tuning]:
    """Where the chains stand once the step is tuned, in the form of `starts`."""
    fit = run_with_metric(model, replace(sampler, draws=1), points, metric, seed)
    reached = last_values({name: fit.draws(name) for name in fit.variables}, starts)
    return reached, Tuning(list(map(float, fit.step_size)), [metric] * sampler.chains)
