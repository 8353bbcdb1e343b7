"""A warm-up that begins at the posterior's mode, with a metric from the curvature there.

Pilot runs then correct the metric, because a mode where an SD is near zero is unlike the bulk of
the posterior. It runs in stanli whichever engine samples afterwards.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.optimize import minimize

from yearclass.stats.hessian import hessian
from yearclass.stats.stan.engines import Sampler, Tuning, Values, stanli_model
from yearclass.stats.stan.fixed_metric import explore, tune_step
from yearclass.stats.stan.pooled_metric import refined

_LEAST_CURVATURE = 0.1
# As shares of the warm-up: iterations that tune the step, and draws that give the next metric.
_ROUNDS = ((0.1, 0.15), (0.1, 0.5))
_NEGLIGIBLE = 10  # in log density below the best mode


def _loss(point: np.ndarray, model: Any) -> tuple[float, np.ndarray]:
    try:
        value, gradient = model.log_prob_grad(point)
    except RuntimeError:
        value, gradient = np.nan, point
    if np.isfinite(value) and np.isfinite(gradient).all():
        return -value, -gradient
    return 1e30, 0 * point


def covariance_at(mode: np.ndarray, model: Any) -> np.ndarray:
    values, vectors = np.linalg.eigh(hessian(lambda point: _loss(point, model)[1], mode))
    covariance = vectors / np.maximum(values, _LEAST_CURVATURE) @ vectors.T
    return np.asarray((covariance + covariance.T) / 2)


def find_mode(start: Values, model: Any) -> Any:
    point = model.unconstrain(dict(start))
    return minimize(_loss, point, (model,), "L-BFGS-B", True, options={"maxiter": 3000})


def _near(point: np.ndarray, step: np.ndarray, model: Any) -> np.ndarray:
    """The point plus as much of the step as a posterior far from normal allows."""
    floor = _loss(point, model)[0] + 2 * len(point)
    return next(
        (point + step / 2**i for i in range(20) if _loss(point + step / 2**i, model)[0] < floor),
        point,
    )


def warm_up(
    sampler: Sampler, data: Values, starts: Sequence[Values], rng: np.random.Generator
) -> tuple[list[Values], Tuning]:
    """Each chain climbs from its own start, so that a second mode that matters fails the check."""
    model = stanli_model(sampler.program, data)
    modes = [find_mode(start, model) for start in starts]
    best = min(modes, key=lambda mode: mode.fun)
    covariance = covariance_at(best.x, model)
    root = np.linalg.cholesky(covariance)
    points = [mode.x if mode.fun < best.fun + _NEGLIGIBLE else best.x for mode in modes]
    ends = np.array([_near(x, root @ rng.standard_normal(len(x)), model) for x in points])
    for shares in _ROUNDS:
        drawn, gradients, ends = explore(model, sampler, starts[0], ends, covariance, shares, rng)
        covariance = refined(covariance, drawn, gradients)
    return tune_step(model, sampler, starts, ends, covariance, rng)
