"""A normal regression averaged over error structures, and over candidate terms such as thresholds.

Picking one AR order, one φ or one threshold from a short series, and then treating it as known, is
what makes tests reject too often. Here none is picked. The fixed coefficients and the error
variance are integrated out exactly, as in REML, which also removes the bias of AR estimates; the
rest is a weighted sum over a grid.
"""

import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.linalg import null_space
from scipy.special import logsumexp, softmax

from yearclass.stats.ar_process import covariance, from_partial
from yearclass.stats.effect import Effect

_NUMBERS_AT_ONCE = 100_000


@dataclass(frozen=True)
class Errors:
    """Candidate covariances of the errors, each up to a common factor."""

    covariances: np.ndarray
    prior: np.ndarray
    partial: np.ndarray
    """Each candidate's first and second partial autocorrelation."""

    @classmethod
    def autoregressive(cls, years: np.ndarray, partial: np.ndarray, prior: np.ndarray) -> Self:
        """AR errors with unit innovations, in years that may have gaps."""
        lags = np.abs(np.subtract.outer(years, years))
        first_rows = covariance_by_lag(partial, int(lags.max()) + 1)
        return cls(first_rows[:, lags], prior / prior.sum(), partial)

    @classmethod
    def first_order(cls, years: np.ndarray, phis: np.ndarray) -> Self:
        partial = np.column_stack([phis, 0 * phis])
        return cls.autoregressive(years, partial, np.ones(len(phis)))

    def only(self, kept: np.ndarray) -> Self:
        prior = self.prior[kept]
        return type(self)(self.covariances[kept], prior / prior.sum(), self.partial[kept])

    def plus(self, shape: np.ndarray, variances: list[float]) -> Self:
        """Each candidate with a random effect of this covariance, at each of these sizes."""
        summed = self.covariances[:, None] + np.multiply.outer(variances, shape)
        count = len(variances)
        return type(self)(
            summed.reshape(-1, *shape.shape),
            np.repeat(self.prior, count) / count,
            np.repeat(self.partial, count, axis=0),
        )


def covariance_by_lag(partial: np.ndarray, length: int) -> np.ndarray:
    phi = from_partial(partial)
    by_lag = np.empty((len(phi), max(length, 2)))
    by_lag[:, :2] = covariance(phi, 5)[:, 0, :2]
    for lag in range(2, length):
        by_lag[:, lag] = phi[:, 0] * by_lag[:, lag - 1] + phi[:, 1] * by_lag[:, lag - 2]
    return by_lag


class Regression:
    """response = fixed columns + one of the candidates + one of the error structures.

    `candidates` is by candidate, observation and column. The columns' coefficients have normal
    priors whose SDs, `prior_sd`, are in error SDs. The last column's is the effect. `prior`
    weighs the candidates, which are otherwise equally likely.
    """

    def __init__(
        self,
        fixed: np.ndarray,
        errors: Errors,
        candidates: np.ndarray | None = None,
        prior_sd: list[float] | None = None,
        prior: np.ndarray | None = None,
    ) -> None:
        self.errors = errors
        sizes = np.linalg.norm(fixed, axis=0)
        contrasts = null_space((fixed / np.where(sizes, sizes, 1)).T, rcond=1e-9).T
        self.freedom = len(contrasts)
        root = np.linalg.cholesky(contrasts @ errors.covariances @ contrasts.T)
        self.whiten = np.linalg.inv(root) @ contrasts
        self._log_errors = np.log(errors.prior) - _log_diagonal(root)
        none = np.zeros((1, len(fixed), 0))
        self._offer(none if candidates is None else candidates, prior_sd or [], prior)

    def offering(self, candidates: np.ndarray, prior_sd: list[float], prior: np.ndarray) -> Self:
        """The same fixed columns and errors, which are slow to prepare, with other candidates."""
        other = copy.copy(self)
        other._offer(candidates, prior_sd, prior)
        return other

    def _offer(
        self, candidates: np.ndarray, prior_sd: list[float], prior: np.ndarray | None
    ) -> None:
        self.candidates, sd = candidates, np.array(prior_sd)
        white = self.whiten[:, None] @ self.candidates
        information = np.linalg.cholesky(white.mT @ white + np.diag(sd**-2.0))
        self._spread = np.linalg.inv(information)
        self._directions = self._spread @ white.mT
        self._log_weights = (
            self._log_errors[:, None]
            - _log_diagonal(information)
            - np.log(sd).sum()
            + (-np.log(len(self.candidates)) if prior is None else np.log(prior / prior.sum()))
        )

    def _sums_of_squares(self, responses: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """By error structure, candidate and response; and the candidates' scores before them."""
        white = self.whiten @ responses.T
        structures, count, columns, _ = self._directions.shape
        flat = self._directions.reshape(structures, count * columns, self.freedom)
        scores = (flat @ white).reshape(structures, count, columns, len(responses))
        total = np.einsum("gnr,gnr->gr", white, white)[:, None]
        left = total - np.einsum("gkcr,gkcr->gkr", scores, scores)
        return np.maximum(left, 1e-14 * total + 1e-300), scores

    def log_evidence(self, responses: np.ndarray) -> np.ndarray:
        """Of each response. Models with the same fixed columns can be compared by it."""
        size = max(_NUMBERS_AT_ONCE // self._log_weights.size, 16)
        parts = []
        for start in range(0, len(responses), size):
            squares = self._sums_of_squares(responses[start : start + size])[0]
            # Single precision is ample from here on, and several times as fast.
            unit = squares[0, 0]
            logs = np.log((squares / unit).astype(np.float32)).reshape(-1, len(unit))
            logs = self._log_weights.astype(np.float32).reshape(-1, 1) - self.freedom / 2 * logs
            most = logs.max(axis=0)
            total = np.exp(np.maximum(logs - most, -40)).sum(axis=0)
            parts.append(most + np.log(total) - self.freedom / 2 * np.log(unit))
        return np.concatenate(parts)

    def slopes(self, columns: np.ndarray, responses: np.ndarray) -> np.ndarray:
        """The mean slope, under a flat prior, of each response on its own column. Both arrays are
        by observation and case."""
        x, y = self.whiten @ columns, self.whiten @ responses
        xx, xy, yy = (np.einsum("gnc,gnc->gc", *pair) for pair in ((x, x), (x, y), (y, y)))
        xx, left = xx + 1e-12, np.maximum(yy - xy**2 / (xx + 1e-12), 1e-12)
        logs = self._log_errors[:, None] - (np.log(xx) + self.freedom * np.log(left)) / 2
        return np.sum(softmax(logs, axis=0) * xy / xx, axis=0)

    def fit(self, response: np.ndarray) -> "Fit":
        squares, scores = self._sums_of_squares(response[None])
        logs = self._log_weights - self.freedom / 2 * np.log(squares[..., 0])
        means = (self._spread.mT @ scores)[..., 0]
        return Fit(self, logs, squares[..., 0] / self.freedom, means, self._spread)


def _log_diagonal(triangle: np.ndarray) -> np.ndarray:
    return np.log(np.diagonal(triangle, axis1=-2, axis2=-1)).sum(axis=-1)


@dataclass(frozen=True)
class Fit:
    """The posterior. Arrays are by error structure and candidate."""

    model: Regression
    log_weights: np.ndarray
    variance: np.ndarray
    means: np.ndarray
    spread: np.ndarray

    @cached_property
    def weights(self) -> np.ndarray:
        return softmax(self.log_weights)

    @property
    def log_evidence(self) -> float:
        return float(logsumexp(self.log_weights))

    @property
    def best(self) -> int:
        """The likeliest candidate."""
        return int(self.weights.sum(axis=0).argmax())

    def effect(self, column: int = -1, signs: np.ndarray | float = 1.0) -> Effect:
        """A candidate column's coefficient, with each candidate's multiplied by its sign."""
        return self.sum_of_effects(np.eye(self.means.shape[-1])[column], signs)

    def sum_of_effects(self, factors: np.ndarray, signs: np.ndarray | float = 1.0) -> Effect:
        # Each column uses up a degree of freedom, which its prior alone would not charge for.
        freedom = max(self.model.freedom - self.means.shape[-1], 1)
        variance = self.variance * self.model.freedom / freedom
        scales = np.sqrt(variance * np.sum((self.spread @ factors) ** 2, axis=-1))
        centres = self.means @ factors * signs
        return Effect(centres.ravel(), scales.ravel(), freedom, self.weights.ravel())

    def simulate(
        self, count: int, rng: np.random.Generator, errors_only: bool = False
    ) -> np.ndarray:
        """New responses, each from its own posterior draw. The fixed columns' part is left out."""
        drawn = rng.choice(self.weights.size, count, p=self.weights.ravel())
        structure, candidate = np.unravel_index(drawn, self.weights.shape)
        sd = np.sqrt(self.variance[structure, candidate])[:, None]
        responses = rng.standard_normal((count, self.model.candidates.shape[1]))
        for each in np.unique(structure):
            root = np.linalg.cholesky(self.model.errors.covariances[each])
            responses[structure == each] = responses[structure == each] @ root.T
        if errors_only:
            return sd * responses
        noise = rng.standard_normal((count, 1, self.means.shape[-1]))
        coefficients = (
            self.means[structure, candidate]
            + sd * (noise @ self.spread[structure, candidate])[:, 0]
        )
        lines = self.model.candidates[candidate] @ coefficients[..., None]
        return lines[..., 0] + sd * responses


def slope(fixed: np.ndarray, errors: Errors, column: np.ndarray, response: np.ndarray) -> Fit:
    """The regression with one more column, whose coefficient has a flat prior."""
    return Regression(fixed, errors, column[None, :, None], [flat_prior(column)]).fit(response)


def flat_prior(column: np.ndarray) -> float:
    return 1e3 / (float(np.std(column)) or 1.0)
