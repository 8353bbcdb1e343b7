"""The settled classes under every noise structure, curve and shift, each with its weight.

    log R[c] = mu + log f(S[c]) + shift[c] + a[c] + e[c]
    a[c] = 0.95 a[c - 1] + Normal(0, tau^2)
    e[c] = phi1 e[c - 1] + phi2 e[c - 2] + noise, with an SD of sigma

Class c has R recruits from S spawners, and f is one of the curves of curves.py. Productivity a and
the errors e are the noise of noise.py. A shift is a step in productivity or a term in the drivers.
The level mu, the shift's size and the noise's variance are integrated out exactly.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp, ndtr, softmax

from yearclass.methods.recruitment.curves import CURVES, log_curves
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.driven import Terms
from yearclass.methods.recruitment.noise import Filtered
from yearclass.methods.recruitment.parents import Parents
from yearclass.methods.recruitment.prior import Prior
from yearclass.stats.drivers.driver import EFFECT_SD
from yearclass.stats.even_draws import even_normals

LEAST_REGIME = 5
_MOST_STEPS = 24
_STEP_SD = 2.0  # in SDs of the errors


def step_places(count: int, most: int = _MOST_STEPS) -> np.ndarray:
    """The first places of a new regime that are tried."""
    places = np.arange(LEAST_REGIME, count - LEAST_REGIME + 1)
    return places[:: -max(math.ceil(len(places) / most), 1)][::-1]


class Drawn(NamedTuple):
    """Draws from the posterior."""

    structure: np.ndarray
    curve: np.ndarray
    shift: np.ndarray
    """0 for none."""
    sd: np.ndarray
    level: np.ndarray
    size: np.ndarray
    """Of the shift. By a step's, the years before it differ from today's level."""


@dataclass(frozen=True)
class Average:
    history: History
    prior: Prior
    paired: bool = True

    @cached_property
    def parents(self) -> Parents:
        return Parents.of(self.history)

    @cached_property
    def steps(self) -> np.ndarray:
        """By year: 1 before each step. The first column is no step at all."""
        count = self.history.settled
        return 1.0 * (np.arange(count)[:, None] < np.append(0, step_places(count)))

    @cached_property
    def terms(self) -> Terms:
        if not self.paired or len(self.history.drivers) < 2:
            return Terms.singly(self.history)
        first = replace(self, paired=False)
        return first.terms.with_pairs(first.term_weights) if first.terms.names else first.terms

    @cached_property
    def shifts(self) -> np.ndarray:
        """By year: the steps, and then the drivers' terms."""
        return np.hstack([self.steps, self.terms.past(self.history.settled)])

    @cached_property
    def _shift_sd(self) -> np.ndarray:
        return np.repeat([_STEP_SD, EFFECT_SD], [self.steps.shape[1], len(self.terms.prior)])

    @cached_property
    def filtered(self) -> Filtered:
        """Its columns are a constant, the recruits less each curve, and the shifts."""
        count, logs = self.history.settled, self.history.logs
        left = logs[:count, None] - log_curves(self.parents.relative[:count])
        columns = np.column_stack([np.ones(count), left, self.shifts])
        return Filtered.of(columns, len(logs) - count)

    @cached_property
    def _regression(self) -> dict[str, np.ndarray]:
        """By structure, and then by curve or shift or both."""
        one, rest = np.split(self.filtered.white, [1], axis=2)
        count = np.sum(one**2, axis=1)
        means = np.sum(one * rest, axis=1) / count
        left, shifts = np.split(rest - one * means[:, None], [len(CURVES)], axis=2)
        precision = np.sum(shifts**2, axis=1)[:, None] + self._shift_sd**-2
        scores = left.mT @ shifts
        squares = np.sum(left**2, axis=1)[..., None] - scores**2 / precision
        return {
            "count": count[:, 0],
            "means": means,
            "precision": precision[:, 0],
            "size": scores / precision,
            "squares": np.maximum(squares, 1e-12),
        }

    @property
    def freedom(self) -> int:
        return self.filtered.white.shape[1] - 1

    @cached_property
    def log_evidence(self) -> np.ndarray:
        """By structure, curve and shift."""
        own = self._regression
        volume = self.filtered.log_determinant + np.log(own["count"])
        by_shift = volume[:, None] + np.log(own["precision"] * self._shift_sd**2)
        return -(by_shift[:, None] + self.freedom * np.log(own["squares"])) / 2

    @cached_property
    def weights(self) -> np.ndarray:
        count, prior = self.steps.shape[1] - 1, self.prior
        steps = np.append(1 - prior.step, np.full(count, prior.step / max(count, 1)))
        shared = np.log(prior.structures)[:, None, None] + np.log(prior.curves)[:, None]
        plain, driven = np.split(self.log_evidence, [len(steps)], axis=2)
        weights = softmax(prior.learning_rate * plain + shared + np.log(steps))
        if self.terms.names:
            # The drivers compete with their absence on the whole likelihood, half the prior each.
            none = logsumexp(plain + shared + np.log(steps))
            each = logsumexp(driven + shared, axis=(0, 1), b=self._as_expected + 1e-300)
            chances = softmax(np.append(none, each + np.log(self.terms.prior)))
            within = softmax(prior.learning_rate * driven + shared, axis=(0, 1))
            weights = np.concatenate([chances[0] * weights, chances[1:] * within], axis=2)
        if not self.history.has_spawners:
            weights[:, 0], weights[:, 1:] = weights.sum(axis=1), 0
        return weights

    @property
    def _as_expected(self) -> np.ndarray:
        """What an expected sign multiplies each term's evidence by."""
        own, first = self._regression, self.steps.shape[1]
        score = own["size"] * np.sqrt(own["precision"][:, None] * self.freedom / own["squares"])
        return 2 * ndtr(score[..., first:] * self.terms.signs)

    @property
    def term_weights(self) -> np.ndarray:
        return self.weights[..., self.steps.shape[1] :].sum(axis=(0, 1))

    @property
    def driver_weights(self) -> dict[str, float]:
        """Of the models that hold each."""
        names, each = np.array(self.terms.names), self.term_weights @ np.abs(self.terms.loadings)
        return {name: float(each[names == name].sum()) for name in self.terms.names}

    def draw(self, count: int, rng: np.random.Generator) -> Drawn:
        own, chosen = self._regression, systematic(self.weights.ravel(), count, rng)
        structure, curve, shift = np.unravel_index(chosen, self.weights.shape)
        sd = np.sqrt(own["squares"].ravel()[chosen] / rng.chisquare(self.freedom, count))
        size = own["size"].ravel()[chosen]
        size = size + sd * own["precision"][structure, shift] ** -0.5 * even_normals(count, rng)
        level = own["means"][structure, curve] - size * own["means"][structure, len(CURVES) + shift]
        level += sd * own["count"][structure] ** -0.5 * even_normals(count, rng)
        return Drawn(structure, curve, shift, sd, level, size)

    def expected(self, drawn: Drawn, rng: np.random.Generator) -> np.ndarray:
        """Each draw's mean log recruits in the years after the settled ones."""
        first = self.history.settled
        for_spawners, for_drivers = rng.spawn(2)
        curves = self.parents.ahead(first, drawn.curve, for_spawners)
        carried = self.filtered.carried
        driven = self.terms.ahead(drawn.shift - self.steps.shape[1], first, for_drivers)
        return (
            curves
            + drawn.level[:, None] * (1 - carried[drawn.structure, :, 0])
            + carried[drawn.structure, :, 1 + drawn.curve]
            + drawn.size[:, None]
            * (driven - carried[drawn.structure, :, 1 + len(CURVES) + drawn.shift])
        )


def systematic(weights: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    """Indices in proportion to the weights, with less noise than independent draws have."""
    total = np.cumsum(weights)
    return np.searchsorted(total, total[-1] * (np.arange(count) + rng.random()) / count)
