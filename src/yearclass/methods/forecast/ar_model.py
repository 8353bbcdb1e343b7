"""Model 6: a predator effect above a threshold, the juvenile index, and AR errors.

    log R[t + lag] = beta0 + beta1 log P[t] 1(v[t] > r) + beta2 log J[t] + e[t]
    e[t] = phi1 e[t - 1] + ... + phip e[t - p] + Normal(0, sigma^2)

R is `recruits`, P the `predator`, J the `juveniles`, v the `switch` and r the `threshold`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from yearclass.methods.forecast.data import Cohorts
from yearclass.stats.ar_process import covariance, symmetric_power
from yearclass.stats.ar_regression import fit_batch, predict_missing
from yearclass.stats.estimates import Z95

ORDERS = (0, 1, 2, 3)


def orders_from(setting: str | int) -> Sequence[int]:
    return ORDERS if setting == "auto" else [int(setting)]


def design(cohorts: Cohorts, effect: np.ndarray) -> np.ndarray:
    """Columns for β0, β1 and β2 of eqn 6, where β1 multiplies `effect`."""
    return np.column_stack([np.ones(len(effect)), effect, cohorts.juveniles])


def threshold_designs(cohorts: Cohorts, step_only: bool = False) -> np.ndarray:
    size = 1.0 if step_only else cohorts.predator
    return np.array([design(cohorts, size * cohorts.above(t)) for t in cohorts.thresholds()])


def aic(log_likelihood: np.ndarray | float, coefficients: float) -> np.ndarray:
    """AIC, counting the error variance and the threshold as one parameter each."""
    return -2 * np.asarray(log_likelihood) + 2 * (coefficients + 2)


@dataclass(frozen=True)
class Search:
    """Every AR order and threshold, fitted to each of several responses."""

    orders: Sequence[int]
    designs: np.ndarray
    log_likelihood: np.ndarray
    """By response, order and threshold."""
    phi: list[np.ndarray]

    @classmethod
    def run(
        cls, responses: np.ndarray, designs: np.ndarray, orders: Sequence[int], fitted: int
    ) -> Self:
        fits = [fit_batch(responses[:, :fitted], designs[:, :fitted], order) for order in orders]
        log_likelihood = np.stack([fit.log_likelihood for fit in fits], axis=1)
        return cls(orders, designs, log_likelihood, [fit.phi for fit in fits])

    @property
    def aic(self) -> np.ndarray:
        return aic(self.log_likelihood, self.designs.shape[2]) + 2 * np.array(self.orders)[:, None]

    def choices(self) -> list[tuple[int, np.ndarray]]:
        """For each response, the number of the best threshold and the best order's φ."""
        scores = self.aic
        best = [np.unravel_index(score.argmin(), score.shape) for score in scores]
        return [(int(t), self.phi[order][r, t]) for r, (order, t) in enumerate(best)]


@dataclass(frozen=True)
class Selected:
    threshold: float
    design: np.ndarray
    phi: np.ndarray
    aic: float
    log_likelihood: float
    search: Search


def select(cohorts: Cohorts, orders: Sequence[int], step_only: bool = False) -> Selected:
    """The threshold and AR order of least AIC."""
    designs = threshold_designs(cohorts, step_only)
    search = Search.run(cohorts.response[None], designs, orders, cohorts.fitted)
    ((best, phi),) = search.choices()
    order = list(orders).index(len(phi))
    return Selected(
        float(cohorts.thresholds()[best]),
        designs[best],
        phi,
        float(search.aic[0, order, best]),
        float(search.log_likelihood[0, order, best]),
        search,
    )


@dataclass(frozen=True)
class Decomposition:
    """A fit split into its regression line and uncorrelated residuals, in the usable years."""

    line: np.ndarray
    """In every year, usable or not."""
    normalised: np.ndarray
    """Λ^(-1/2) times the regression residuals, in units of the innovations."""
    colour: np.ndarray
    """Λ^(+1/2), which turns such residuals back into autocorrelated ones."""


def decompose(cohorts: Cohorts, columns: np.ndarray, phi: np.ndarray) -> Decomposition:
    usable = cohorts.usable
    errors = covariance(phi, len(usable))[np.ix_(usable, usable)]
    whiten = symmetric_power(errors, -0.5)
    x, y = whiten @ columns[usable], whiten @ cohorts.observed[usable]
    coefficients = np.linalg.lstsq(x, y, rcond=None)[0]
    return Decomposition(columns @ coefficients, y - x @ coefficients, symmetric_power(errors, 0.5))


def forecast(cohorts: Cohorts, model: Selected) -> dict[str, np.ndarray]:
    """The paper's forecast, which takes the fitted model as known."""
    mean, sd = predict_missing(cohorts.response, model.design, model.phi)
    mean, sd = mean[cohorts.fitted :], sd[cohorts.fitted :]
    return {"estimate": mean, "lower": mean - Z95 * sd, "upper": mean + Z95 * sd, "se": sd}


def full_forecast(
    cohorts: Cohorts, model: Selected, replicates: int, rng: np.random.Generator
) -> dict[str, np.ndarray]:
    """The forecast with intervals that allow for having estimated and selected the model.

    A studentised parametric bootstrap: each replicate simulates past and future from the fit,
    repeats the search on its past, and records its forecast error in its own standard errors.
    """
    parts, length = decompose(cohorts, model.design, model.phi), len(cohorts.years)
    root = np.linalg.cholesky(covariance(model.phi, length)) * np.sqrt(np.mean(parts.normalised**2))
    futures = parts.line + rng.standard_normal((replicates, length)) @ root.T
    pasts = np.where(cohorts.usable, futures, np.nan)
    search = Search.run(pasts, model.search.designs, model.search.orders, cohorts.fitted)
    errors = []
    for past, future, (best, phi) in zip(pasts, futures, search.choices(), strict=True):
        mean, sd = predict_missing(past, search.designs[best], phi)
        errors.append((future - mean)[cohorts.fitted :] / sd[cohorts.fitted :])
    plain = forecast(cohorts, model)
    lower, upper = plain["estimate"] + plain["se"] * np.quantile(errors, [0.025, 0.975], axis=0)
    return {"estimate": plain["estimate"], "lower": lower, "upper": upper}
