"""Exact Gaussian maximum likelihood for many regressions with AR errors at once.

The quadratic form of an AR(p) likelihood is a weighted sum of lagged cross-products of the data.
Those are formed once, so an evaluation costs the same however long the series is. A missing year
gets an indicator column of its own; eliminating it first gives the exact marginal likelihood.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from yearclass.stats.ar_process import from_partial, precision

_NUMBERS_AT_ONCE = 2_000_000
_BOUND = 5.0  # on atanh of a partial autocorrelation


@dataclass(frozen=True)
class BatchFit:
    """Results by response (first axis) and design (second axis)."""

    log_likelihood: np.ndarray
    phi: np.ndarray


def fit_batch(responses: np.ndarray, designs: np.ndarray, order: int) -> BatchFit:
    """Fit each response (replicate × year) on each design (design × year × column).

    A year is left out of all fits if it is NaN in any response or design.
    """
    missing = np.isnan(responses).any(axis=0) | np.isnan(designs).any(axis=(0, 2))
    # Orthonormal columns and a centred response keep the cross-products well conditioned.
    bases = np.linalg.qr(np.where(missing[:, None], 0, designs))[0]
    indicators = np.broadcast_to(
        np.eye(len(missing))[:, missing], (*bases.shape[:2], missing.sum())
    )
    columns = np.concatenate([indicators, bases], axis=2)
    width = columns.shape[2] + 1
    size = len(designs) * width * max(width * (order + 1) ** 2 // 2, len(missing))
    chunks = min(len(responses), len(responses) * size // _NUMBERS_AT_ONCE + 1)
    fits = []
    for chunk in np.array_split(np.where(missing, 0, responses), chunks):
        residuals = chunk[:, None, :] - np.einsum(
            "dtc,dsc,rs->rdt", bases, bases, chunk, optimize=_PATH
        )
        data = np.concatenate(
            [np.broadcast_to(columns, (len(chunk), *columns.shape)), residuals[..., None]], axis=3
        )
        fits.append(_fit(data.reshape(-1, *data.shape[2:]), int(missing.sum()), order))
    shape = (len(responses), len(designs))
    return BatchFit(
        np.concatenate([fit[0] for fit in fits]).reshape(shape),
        np.concatenate([fit[1] for fit in fits]).reshape(*shape, order),
    )


_PATH = ["einsum_path", (1, 2), (0, 1)]


def _fit(data: np.ndarray, absent: int, order: int) -> tuple[np.ndarray, np.ndarray]:
    length = data.shape[1]
    pairs = list(itertools.combinations_with_replacement(range(order + 1), 2))
    products = np.empty((len(pairs), data.shape[2], data.shape[2], len(data)))
    for k, (i, j) in enumerate(pairs):
        lagged = data[:, i : length - j].transpose(0, 2, 1) @ data[:, j : length - i]
        products[k] = (lagged if i == j else lagged + lagged.transpose(0, 2, 1)).transpose(1, 2, 0)
    first, second = np.array(pairs).T

    def restrict(cases: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        chosen = products if len(cases) == len(data) else products[..., cases]

        def deviance(theta: np.ndarray) -> np.ndarray:
            partial = np.tanh(theta)
            weights = np.vstack([np.ones(len(theta)), -from_partial(partial).T])
            gram = np.einsum("pn,pabn->abn", weights[first] * weights[second], chosen)
            log_determinant = -np.log1p(-(partial**2)) @ np.arange(1.0, order + 1)
            for c in range(len(gram) - 1):
                if c < absent:
                    log_determinant += np.log(gram[c, c])
                gram[c + 1 :, c + 1 :] -= gram[c + 1 :, c, None] * (gram[c, c + 1 :] / gram[c, c])
            variance = np.maximum(gram[-1, -1], 1e-300) / (length - absent)
            return (length - absent) * (np.log(2 * np.pi * variance) + 1) + log_determinant

        return deviance

    theta, deviance = _minimise(restrict, len(data), order)
    return -deviance / 2, from_partial(np.tanh(theta))


def _minimise(
    restrict: Callable[[np.ndarray], Callable[[np.ndarray], np.ndarray]], count: int, order: int
) -> tuple[np.ndarray, np.ndarray]:
    """Damped Newton steps for all cases in lockstep, from the best point of a coarse grid."""
    active = np.arange(count)
    function = restrict(active)
    levels = (-1.2, -0.5, 0.0, 0.5, 1.2) if order < 3 else (-0.7, 0.0, 0.7)
    starts = np.array(list(itertools.product(levels, repeat=order)))
    values = np.array([function(np.tile(start, (count, 1))) for start in starts])
    theta, best = starts[values.argmin(axis=0)], values.min(axis=0)
    for _ in range(60 if order else 0):
        step = _newton_step(function, theta[active], best[active])
        before, waiting, trial_function = best[active], np.arange(len(active)), function
        for _ in range(12):
            cases = active[waiting]
            moved = np.clip(theta[cases] + step[waiting], -_BOUND, _BOUND)
            trial = trial_function(moved)
            better = trial < best[cases]
            theta[cases[better]], best[cases[better]] = moved[better], trial[better]
            waiting = waiting[~better & (np.abs(step[waiting]).max(axis=1) > 1e-5)]
            if not waiting.size:
                break
            step, trial_function = step / 2, restrict(active[waiting])
        active = active[before - best[active] > 1e-7]
        if not active.size:
            break
        function = restrict(active)
    return theta, best


def _newton_step(
    function: Callable[[np.ndarray], np.ndarray], theta: np.ndarray, value: np.ndarray
) -> np.ndarray:
    h, order = 1e-4, theta.shape[1]
    shifts = h * np.eye(order)
    up = np.array([function(theta + shift) for shift in shifts])
    down = np.array([function(theta - shift) for shift in shifts])
    hessian = np.empty((len(theta), order, order))
    for i in range(order):
        hessian[:, i, i] = up[i] - 2 * value + down[i]
        for j in range(i):
            mixed = function(theta + shifts[i] + shifts[j]) - up[i] - up[j] + value
            hessian[:, i, j] = hessian[:, j, i] = mixed
    curvatures, axes = np.linalg.eigh(hessian / h**2)
    along = np.einsum("nij,in->nj", axes, (up - down) / (2 * h)) / (np.abs(curvatures) + 1e-6)
    step = -np.einsum("nij,nj->ni", axes, along)
    return step / np.maximum(np.abs(step).max(axis=1, keepdims=True), 1)


def predict_missing(
    response: np.ndarray, design: np.ndarray, phi: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The mean and standard deviation of each year given the observed ones, at these φ.

    Future years have a NaN response. As in R's `predict`, the coefficients count as known.
    """
    unknown = np.isnan(response) | np.isnan(design).any(axis=1)
    known = ~unknown
    inverse = precision(phi, len(response))
    spread = np.linalg.inv(inverse[np.ix_(unknown, unknown)])
    carry = -spread @ inverse[np.ix_(unknown, known)]
    weight = inverse[np.ix_(known, known)] + inverse[np.ix_(known, unknown)] @ carry
    x, y = design[known], response[known]
    coefficients = np.linalg.lstsq(x.T @ weight @ x, x.T @ weight @ y, rcond=None)[0]
    residuals = y - x @ coefficients
    mean, sd = response.copy(), np.zeros(len(response))
    mean[unknown] = design[unknown] @ coefficients + carry @ residuals
    sd[unknown] = np.sqrt(np.diag(spread) * (residuals @ weight @ residuals) / known.sum())
    return mean, sd
