"""Stationary autoregressive processes. Leading axes of the arguments are batches."""

import math

import numpy as np


def from_partial(partial: np.ndarray) -> np.ndarray:
    """AR coefficients from partial autocorrelations (Durbin–Levinson)."""
    phi = partial.copy()
    for k in range(1, partial.shape[-1]):
        phi[..., :k] = phi[..., :k] - partial[..., k, None] * phi[..., k - 1 :: -1]
    return phi


def precision(phi: np.ndarray, length: int) -> np.ndarray:
    """The inverse covariance of `length` values, for unit innovations."""
    weights = np.concatenate([np.ones((*phi.shape[:-1], 1)), -phi], axis=-1)
    matrix = np.zeros((*phi.shape[:-1], length, length))
    for i, j in np.ndindex(weights.shape[-1], weights.shape[-1]):
        times = np.arange(length - i - j)
        matrix[..., times + i, times + j] += (weights[..., i] * weights[..., j])[..., None]
    return matrix


def covariance(phi: np.ndarray, length: int) -> np.ndarray:
    return np.linalg.inv(precision(phi, length))


def autocorrelation(phi: np.ndarray, lags: int) -> np.ndarray:
    first_row = covariance(phi, lags + 2 * len(phi) + 1)[0, : lags + 1]
    return first_row / first_row[0]


def cycle_length(phi: np.ndarray) -> float:
    """The mean period of the stochastic cycle, or NaN if the process has none.

    For AR(2) this is 2π / arccos(φ1 / (2 √−φ2)).
    """
    roots = [root for root in np.roots([1, *-phi]) if root.imag > 1e-9]
    return 2 * math.pi / float(np.angle(max(roots, key=abs))) if roots else math.nan


def symmetric_power(matrix: np.ndarray, power: float) -> np.ndarray:
    values, vectors = np.linalg.eigh(matrix)
    return (vectors * values**power) @ vectors.T
