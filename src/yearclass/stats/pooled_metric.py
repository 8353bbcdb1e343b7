"""A warm-up in which the chains pool their draws, and the gradients there, into one dense metric.

For a normal posterior the gradients' covariance is the inverse of the draws', so the two together
give the metric from far fewer draws than Stan's own estimate needs. It runs in stanli whichever
engine samples afterwards.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from yearclass.stats.fixed_metric import end_warm_up, run_with_metric
from yearclass.stats.stan_engines import Sampler, Tuning, Values, stanli_model

# As shares of the warm-up: iterations that tune the step, and draws that give the next metric.
_DIAGONAL_ROUNDS = ((0.08, 0.04), (0.05, 0.05))
_DENSE_ROUNDS = ((0.05, 0.08), (0.05, 0.35))
_FINAL_TUNING = 0.25
_FEWEST = 8
_PILOT_DEPTH, _PILOT_ACCEPTANCE = 6, 0.8  # long paths are wasted while the metric is poor
_RIDGE = 0.05  # leaves the diagonal estimate in directions that no draw has explored
_MOST_DENSE = 600  # parameters; a dense metric's algebra grows with their cube


def _power(matrix: np.ndarray, exponent: float) -> np.ndarray:
    values, vectors = np.linalg.eigh(matrix)
    return np.asarray(vectors * values**exponent @ vectors.T)


def variances(points: np.ndarray, gradients: np.ndarray) -> np.ndarray:
    return np.asarray((points.std(axis=0) + 1e-12) / (gradients.std(axis=0) + 1e-12))


def covariance(points: np.ndarray, gradients: np.ndarray, ridge: float = _RIDGE) -> np.ndarray:
    """The geometric mean of the points' covariance and the inverse of the gradients'."""
    scale = np.sqrt(variances(points, gradients))
    spread, steepness = (
        np.cov(values.T) + ridge * np.eye(len(scale))
        for values in (points / scale, gradients * scale)
    )
    root, inverse_root = _power(steepness, 0.5), _power(steepness, -0.5)
    mean = inverse_root @ _power(root @ spread @ root, 0.5) @ inverse_root * np.outer(scale, scale)
    return np.asarray((mean + mean.T) / 2)


def _gradients(points: np.ndarray, model: Any) -> np.ndarray:
    return np.array([model.log_prob_grad(point)[1] for point in points])


def warm_up(
    sampler: Sampler, data: Values, starts: Sequence[Values], rng: np.random.Generator
) -> tuple[list[Values], Tuning]:
    """The chains share only the metric, so that one left in a second mode fails the check."""
    model = stanli_model(sampler.program, data)
    ends = np.array([model.unconstrain(dict(start)) for start in starts])
    metric = 1 / np.maximum(np.abs(_gradients(ends, model)).mean(axis=0), 1)

    def iterations(share: float) -> int:
        return max(round(share * sampler.warmup), _FEWEST)

    depth = min(_PILOT_DEPTH, sampler.max_depth)
    pilot = replace(sampler, target_acceptance=_PILOT_ACCEPTANCE, max_depth=depth)
    for shares in (*_DIAGONAL_ROUNDS, *_DENSE_ROUNDS):
        pilot = replace(pilot, warmup=iterations(shares[0]), draws=iterations(shares[1]))
        fit = run_with_metric(model, pilot, ends, metric, int(rng.integers(2**31 - 1)))
        draws = {name: fit.draws(name) for name in starts[0] if name in fit.variables}
        points = np.array(
            [
                model.unconstrain({**starts[0], **{k: v[at].copy() for k, v in draws.items()}})
                for at in np.ndindex(sampler.chains, fit.n_draws)
            ]
        )
        dense = shares in _DENSE_ROUNDS and points.shape[1] <= _MOST_DENSE
        metric = (covariance if dense else variances)(points, _gradients(points, model))
        ends = points[fit.n_draws - 1 :: fit.n_draws]
    last = replace(sampler, warmup=iterations(_FINAL_TUNING))
    return end_warm_up(model, last, starts, ends, metric, int(rng.integers(2**31 - 1)))
