"""The full model with lognormal error of known CV on spawners and on the interacting species.

True values are the recorded ones times exp(s z). With one parameter for each, the posterior has a
funnel wherever the error could explain all of a region's residuals, and NUTS does not converge.
So the errors are integrated out to their first two moments: exactly in the mean, and in the
variance at the coefficients of the fit without error.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from yearclass.interactions.data import Stocks
from yearclass.interactions.model import Prior, draw_coefficients, start, structure
from yearclass.interactions.variants import Variant
from yearclass.stats.posterior import Posterior
from yearclass.stats.sampling import fit
from yearclass.stats.stan_engines import Draws, Sampler


@dataclass(frozen=True)
class NoisyYears:
    """By year since a region's first, and region."""

    observed: np.ndarray
    noise: np.ndarray
    columns: np.ndarray

    @classmethod
    def of(cls, stocks: Stocks, coefficients: np.ndarray, cv: float) -> Self:
        log_variance = math.log1p(cv**2)
        means = stocks.predictors * [1, math.exp(log_variance / 2), math.exp(log_variance / 2)]
        linear = coefficients.mean(axis=0)[stocks.region] * means
        squared = np.mean(coefficients**2, axis=0)[stocks.region] * means**2
        variance = log_variance * (1 + 2 * linear[:, 1]) + cv**2 * squared[:, 1:].sum(axis=1)
        elapsed = stocks.gap.cumsum()
        cells = (elapsed - elapsed[stocks.gap == 0][stocks.region], stocks.region)
        shape = (cells[0].max() + 1, len(stocks.regions))
        observed, noise, columns = np.zeros(shape), np.ones(shape), np.zeros((*shape, 4))
        observed[cells], noise[cells] = 1, variance
        columns[cells] = np.column_stack([means, stocks.response])
        return cls(observed, noise, columns)

    def gram(self, sigma: np.ndarray, phi: np.ndarray) -> np.ndarray:
        """Z' Q Z for each draw and region, by the same filter as the Stan program."""
        variance = sigma**2 / (1 - phi**2)
        expected, total = np.zeros((*phi.shape, 4)), np.zeros((*phi.shape, 4, 4))
        for observed, noise, columns in zip(self.observed, self.noise, self.columns, strict=True):
            precision, error = observed / (variance + noise), columns - expected
            total += (precision[..., None] * error)[..., None] * error[..., None, :]
            expected = phi[..., None] * (expected + (variance * precision)[..., None] * error)
            variance = phi**2 * variance * (1 - variance * precision) + sigma**2
        return total


def fit_with_error(
    stocks: Stocks, plain: Posterior, cv: float, prior: Prior, sampler: Sampler, seed: int
) -> Posterior:
    """Refit u3.3 or h3.3, whichever `plain` is."""
    variant = Variant("overall" in plain, 3, 3)
    years, data = (
        NoisyYears.of(stocks, plain["coefficients"], cv),
        structure(stocks, variant, prior),
    )
    data |= {
        "T": len(years.observed),
        "observed": years.observed,
        "noise": years.noise,
        "columns": years.columns.mT.reshape(len(years.observed), -1),
        "region": np.tile(np.arange(data["J"]) + 1, 4),
    }

    def derive(raw: Draws, rng: np.random.Generator) -> Draws:
        return draw_coefficients(years.gram(raw["sigma"], raw["phi"]), raw, data, rng)

    name = f"{variant.name} with CV {cv:g}"
    return fit(sampler, data, lambda rng: start(data, rng), derive, seed, name)
