"""Joint draws of the provisional and the coming classes.

The settled classes give a mixture of normals. Each later year is then drawn in turn, given the
years before it and its own measurements, and the draws are resampled by how well they explain them.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from yearclass.methods.recruitment.average import Average, systematic
from yearclass.methods.recruitment.ceiling import under_ceiling
from yearclass.methods.recruitment.chained import counted_places, with_chain
from yearclass.methods.recruitment.counts import Calibrated, calibrate, share_of_each
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.prior import Prior
from yearclass.methods.recruitment.provisional import Measurement, measurement
from yearclass.methods.recruitment.revisions import record_of
from yearclass.stats.even_draws import even_normals, even_shares

DRAWS = 4000
_CARRIED = 0.5
_SCORES = np.linspace(-5, 5, 101, dtype=np.float32)
_NORMAL = np.exp(-(_SCORES**2) / 2)
_FINE = 2000
LogLikelihood = Callable[[np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Paths:
    """Draws of the years after the settled ones, as mean + root × standard normal shocks."""

    mean: np.ndarray
    root: np.ndarray

    @cached_property
    def sd(self) -> np.ndarray:
        """By year, before any measurement."""
        return np.sqrt(self.mean.var(axis=0) + np.sum(self.root**2, axis=2).mean(axis=0))


def from_settled(history: History, prior: Prior, count: int, rng: np.random.Generator) -> Paths:
    average = Average(history, prior)
    drawn = average.draw(count, rng)
    root = drawn.sd[:, None, None] * average.filtered.root[drawn.structure]
    return Paths(average.expected(drawn, rng), root)


def forecast(
    history: History, prior: Prior, rng: np.random.Generator, count: int = DRAWS
) -> np.ndarray:
    """Log recruits, by draw and by year after the settled ones."""
    logs = unbounded(history, prior, rng, count)
    return under_ceiling(logs, history.logs, prior.ceiling)


def unbounded(history: History, prior: Prior, rng: np.random.Generator, count: int) -> np.ndarray:
    """The forecast before its upper tail is bent."""
    paths, record = from_settled(history, prior, count, rng), record_of(history)
    measurements = [
        measurement(history, place, sd, record, prior.revision)
        for place, sd in enumerate(paths.sd, history.settled)
    ]
    logs = _measured(paths, history, measurements, rng)
    if counted_places(history):
        unaided = _measured(paths, history, [None] * len(measurements), rng)
        logs = with_chain(logs, unaided, history, rng)
    if history.unsettled:
        # The settled years before them are still revised, and the level with them.
        logs += prior.revision["late"] * paths.sd[0] * even_normals(count, rng)[:, None]
    return rng.permutation(logs)


def _measured(
    paths: Paths, history: History, measurements: list[Measurement | None], rng: np.random.Generator
) -> np.ndarray:
    """Draws of the paths, given the surveys and each year's measurement."""
    logs, root, lines, count = paths.mean.copy(), paths.root, calibrate(history), len(paths.mean)
    for year, given in enumerate(measurements):
        if evidence := _evidence(history, history.settled + year, given, lines):
            kept, shocks = _shocks_given(evidence, logs[:, year], root[:, year, year], rng)
            logs, root = logs[kept], root[kept]
        else:
            shocks = even_normals(count, rng)
        logs[:, year] += root[:, year, year] * shocks
        if given:
            # An assessment draws its last values towards each other, so they say less than settled
            # ones would about the years that follow.
            shocks = _CARRIED * shocks + math.sqrt(1 - _CARRIED**2) * even_normals(count, rng)
        logs[:, year + 1 :] += root[:, year + 1 :, year] * shocks[:, None]
    return logs


def _evidence(
    history: History, place: int, given: Measurement | None, lines: list[Calibrated]
) -> LogLikelihood | None:
    """A provisional value already holds the counts that the assessment had. So the two are
    averaged, with weights that add up to one, and only later counts are added to them."""
    seen = [line for line in lines if np.isfinite(line.index.logs[place])]
    if not (given or seen):
        return None
    share = share_of_each(seen) if seen else 1
    old = np.array([line.index.assessed(history.now)[place] for line in seen], bool)
    counted = share * np.array([line.precision(place) for line in seen])[old].sum()
    own = 1 / (1 + counted * given.scale**2) if given else 0
    weights = share * (1 - own * old)

    def log_likelihood(logs: np.ndarray) -> np.ndarray:
        total = own * given.log_likelihood(logs) if given else 0 * logs
        for weight, line in zip(weights, seen, strict=True):
            total += weight * line.log_likelihood(place, logs)
        return total

    return log_likelihood


def _shocks_given(
    evidence: LogLikelihood, mean: np.ndarray, sd: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The draws that are kept, and each one's shock from its posterior on a grid."""
    reach = _SCORES[-1] * sd
    low, high = np.quantile(mean - reach, 0.002), np.quantile(mean + reach, 0.998)
    logs, step = evidence(np.linspace(low, high, _FINE)), (high - low) / (_FINE - 1)
    # Each draw's grid takes the nearest point of one fine table. Single precision is ample.
    table = (np.exp(logs - logs.max()) + 1e-30).astype(np.float32)
    starts, scales = np.array([(mean - low) / step + 0.5, sd / step], np.float32)[..., None]
    nearest = (starts + scales * _SCORES).astype(np.int32)
    totals = np.cumsum(table.take(nearest, mode="clip") * _NORMAL, axis=1)
    kept = systematic(totals[:, -1].astype(float), len(mean), rng)
    wanted = (even_shares(len(mean), rng) * totals[kept, -1]).astype(np.float32)
    cells = np.argmax(totals[kept] >= wanted[:, None], axis=1)
    return kept, _SCORES[cells] + (_SCORES[1] - _SCORES[0]) * (even_shares(len(mean), rng) - 0.5)
