"""A normal hierarchy over many estimates, whose errors may be shared through common years.

Neighbouring stocks have the same good and bad years, so their errors do not average out. How much
they share is estimated from each year's pull on each estimate, as in a variance that is clustered
by year, and needs no map.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, softmax, stdtrit

from yearclass.stats.even_draws import even_shares

_DRAWS, _LAGS = 4000, 3
_SPREADS = np.linspace(0.02, 2.0, 300) ** 2
_SPREAD_SCALE = 0.5  # of a half-Cauchy prior on the SD among the true values


class Pooled(NamedTuple):
    mean: np.ndarray
    spread: np.ndarray
    """Draws of the true values' mean, and of their SD."""
    independent: float
    """How many stocks with errors of their own would fix the mean as well."""


def pool(
    estimates: np.ndarray, errors: np.ndarray, influences: np.ndarray, rng: np.random.Generator
) -> Pooled:
    """`influences` are by estimate and successive year."""
    own = _long_run_variance(influences)
    pulls = influences * (errors / np.sqrt(np.where(own > 0, own, np.inf)))[:, None]
    weights = 1 / (errors**2 + (_spread_weights(estimates, errors**2) @ _SPREADS) ** 2)
    weights /= weights.sum()
    alone = weights**2 @ errors**2
    shared = max(_long_run_variance(weights @ pulls) - alone, 0)
    # What the errors share does not scatter the estimates, and so leaves more to true differences.
    correlation = min(shared / ((weights @ errors) ** 2 - alone), 0.95)
    variances = errors**2 * (1 - correlation)
    even = [even_shares(_DRAWS, rng) for _ in range(3)]
    chosen = np.searchsorted(_spread_weights(estimates, variances).cumsum(), even[0])
    precisions = 1 / (variances + _SPREADS[:, None] ** 2)
    total = precisions.sum(axis=1)[chosen]
    common = shared + correlation * alone
    mean = (precisions @ estimates)[chosen] / total + ndtri(even[1]) / np.sqrt(total)
    mean += stdtrit(_freedom(weights[:, None] * pulls), even[2]) * np.sqrt(common)
    unshared = np.median(1 / total) + correlation * alone
    return Pooled(mean, _SPREADS[chosen], len(estimates) * unshared / (unshared + shared))


def _spread_weights(estimates: np.ndarray, variances: np.ndarray) -> np.ndarray:
    """The posterior on the grid, with the mean integrated out."""
    precisions = 1 / (variances + _SPREADS[:, None] ** 2)
    total = precisions.sum(axis=1)
    squares = precisions @ estimates**2 - (precisions @ estimates) ** 2 / total
    prior = np.gradient(_SPREADS) / (1 + (_SPREADS / _SPREAD_SCALE) ** 2)
    return softmax(np.log(prior) + (np.log(precisions).sum(axis=1) - np.log(total) - squares) / 2)


def _long_run_variance(pulls: np.ndarray) -> np.ndarray:
    """Of the sum over the last axis, with Bartlett's weights on neighbouring years."""
    return np.sum(pulls**2, axis=-1) + 2 * sum(
        (1 - lag / (_LAGS + 1)) * np.sum(pulls[..., lag:] * pulls[..., :-lag], axis=-1)
        for lag in range(1, _LAGS + 1)
    )


def _freedom(pulls: np.ndarray) -> float:
    """Of the shared variance, which rests on the years and not on the stocks."""
    by_year = np.sum(pulls**2, axis=0)
    years = by_year.sum() ** 2 / (np.sum(by_year**2) or 1)
    return max(1.5 * years / (_LAGS + 1), 3)


def without_prior(
    posterior: tuple[float, float], prior: tuple[float, float]
) -> tuple[float, float]:
    """The normal likelihood that turns this prior into this posterior, each as a mean and an SD.
    Its SD is infinite if the data have hardly narrowed the prior."""
    precision = posterior[1] ** -2 - prior[1] ** -2
    if precision < 0.2 * prior[1] ** -2:
        return posterior[0], np.inf
    mean = (posterior[0] / posterior[1] ** 2 - prior[0] / prior[1] ** 2) / precision
    return mean, precision**-0.5
