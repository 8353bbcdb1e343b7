"""Learning `recruitment`'s prior from RAM Legacy's stocks and ICES' revisions."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache

import numpy as np
from scipy.optimize import minimize, minimize_scalar
from scipy.special import logsumexp, softmax

from benchmarks.assessed import ram_cases, ram_stocks, revisions
from yearclass.methods.recruitment.average import Average
from yearclass.methods.recruitment.ceiling import bent
from yearclass.methods.recruitment.curves import CURVES
from yearclass.methods.recruitment.forecast import from_settled, unbounded
from yearclass.methods.recruitment.noise import GRID
from yearclass.methods.recruitment.prior import Prior
from yearclass.methods.recruitment.provisional import (
    LAGS,
    OWN_COEFFICIENTS,
    log_t,
    own_lean_and_size,
    revision_scale,
)
from yearclass.methods.recruitment.revisions import Record, record_of

LEARNING_RATE = 0.5
_UPPER = np.array([0.75, 0.9, 0.975, 0.995])
_EVEN = Prior(
    [1 / len(GRID)] * len(GRID), [1 / len(CURVES)] * len(CURVES), 0.5, LEARNING_RATE, {}, 0
)
_COEFFICIENTS = [*(f"lag {k}" for k in range(LAGS)), "sd power", "stated", "stated power"]
_COEFFICIENTS += OWN_COEFFICIENTS
# Where the search is drawn to: others count as seven versions, and a usual revision is 0.5 in logs.
_GUESS = np.append(np.zeros(LAGS + 3), [2, 2, -0.7])


def learn(halves: Collection[int] = (0, 1)) -> Prior:
    prior = _weights(np.array([e for half, e in _evidence() if half in halves]))
    return replace(prior, revision=_revision(prior, halves), ceiling=_ceiling(halves))


@cache
def _evidence() -> list[tuple[int, np.ndarray]]:
    """Each stock's half, and its evidence by structure, curve, and without or with a step."""
    found = []
    for stock in ram_stocks():
        logs = Average(stock.history, _EVEN).log_evidence
        stepped = logsumexp(logs[..., 1:], axis=2) - np.log(logs.shape[2] - 1)
        found.append((stock.half, softmax(np.stack([logs[..., 0], stepped], axis=2))))
    return found


def _weights(evidence: np.ndarray) -> Prior:
    """By EM. A little is added to every count, so that nothing is ruled out."""
    structures, curves, steps = np.array(_EVEN.structures), np.array(_EVEN.curves), np.ones(2) / 2
    for _ in range(30):
        joint = evidence * structures[:, None, None] * curves[:, None] * steps
        counts = np.sum(joint / joint.sum(axis=(1, 2, 3), keepdims=True), axis=0)
        totals = counts.sum(axis=(1, 2)) + 0.2, counts.sum(axis=(0, 2)) + 1, counts.sum(axis=(0, 1))
        structures, curves, steps = (total / total.sum() for total in totals)
    return replace(
        _EVEN, structures=structures.tolist(), curves=curves.tolist(), step=steps[1].item()
    )


def _revision(prior: Prior, halves: Collection[int]) -> dict[str, float]:
    """The coefficients under which the provisional values best foretell the final ones."""
    rows, rng = [], np.random.default_rng(1)
    for stock, final in (pair for pair in revisions() if pair[0].half in halves):
        now = stock.history.now
        given = np.isfinite(stock.history.given[now - LAGS + 1 : now + 1])
        history = replace(stock.history, unsettled=int(given.sum()))
        paths = from_settled(history, prior, 400, rng)
        later, record = range(history.settled, now + 1), record_of(history)
        for place, mean, sd in zip(later, paths.mean.mean(axis=0), paths.sd, strict=False):
            if np.isfinite(history.logs[place] + final[place]):
                own = history.logs[place], now - place, history.errors[place]
                rows.append([*own, mean, sd, final[place], *record])
    value, lag, error, mean, sd, outcome, *sums = np.array(rows).T[..., None]
    scores = np.hstack([(outcome - mean) / sd, np.tile(np.linspace(-7, 7, 201), (len(rows), 1))])

    def loss(coefficients: np.ndarray) -> float:
        by = dict(zip(_COEFFICIENTS, coefficients, strict=True))
        lean, size = own_lean_and_size(lag.astype(int), Record(*sums), by)
        scale = size * revision_scale(lag.astype(int), error, sd, by)
        logs = log_t(value + lean - mean - sd * scores, scale) - scores**2 / 2
        penalty = np.sum((coefficients - _GUESS) ** 2) / 2
        return float(np.sum(logsumexp(logs[:, 1:], axis=1) - logs[:, 0]) + penalty)

    best = minimize(loss, _GUESS, method="L-BFGS-B").x
    # A few benchmarks changed a series beyond recognition, and would swamp a plain SD.
    sizes = np.abs((value - outcome) / sd)[lag == LAGS - 1]
    late = {"late": float(np.sqrt(np.mean(np.minimum(sizes, np.quantile(sizes, 0.95)) ** 2)))}
    return dict(zip(_COEFFICIENTS, best.tolist(), strict=True)) | late


@cache
def _tails(half: int) -> np.ndarray:
    """A row for each forecast of that half's stocks, whole and cut short: the outcome, the record,
    the arithmetic mean, the median, and the upper quantiles before any ceiling."""
    prior, rows = _weights(np.array([e for own, e in _evidence() if own == half])), []
    for stock in (stock for stock in ram_stocks() if stock.half == half):
        for history, outcomes in [*ram_cases(stock)][::2] + [*ram_cases(stock, short=True)][1::2]:
            logs = unbounded(history, prior, np.random.default_rng(1), 600)[:, -len(outcomes) :]
            record, mean = np.nanmax(history.logs), np.log(np.nanmean(np.exp(history.logs)))
            quantiles = np.quantile(logs, [0.5, *_UPPER], axis=0).T
            rows += [[y, record, mean, *own] for y, own in zip(outcomes, quantiles, strict=True)]
    return np.array(rows)


def _ceiling(halves: Collection[int]) -> float:
    """That which gives the best upper quantiles by the pinball loss. It counts fish, over each
    stock's mean, as a catch forecast does. Each quantile's loss is divided by its tail's share, so
    that the furthest counts as much as the nearest."""
    rows = np.vstack([_tails(half) for half in halves])
    outcome, record, mean, median = rows[:, :4].T[..., None]

    def loss(room: float) -> float:
        misses = np.exp(outcome - mean) - np.exp(bent(rows[:, 4:], median, record, room) - mean)
        return float(np.mean(np.maximum(_UPPER * misses, (_UPPER - 1) * misses) / (1 - _UPPER)))

    return float(minimize_scalar(loss, bounds=(0.3, 5)).x)
