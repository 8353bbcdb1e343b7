"""What recruits do about their curve: a slowly drifting level, and autoregressive errors.

In a stock such as pink or sockeye salmon, classes that are a generation apart form a line that
hardly mixes with the others. Each line then has a level of its own, which makes a cycle.

A Kalman filter runs on every structure of the grid at once, in time that is linear in the years.
"""

import itertools
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

FIRST = (-0.3, 0.0, 0.2, 0.4, 0.55, 0.7, 0.82, 0.92)
SECOND = (-0.6, -0.3, 0.0, 0.25)
"""The errors' first and second partial autocorrelations."""
DRIFT = (0.0, 0.1, 0.25, 0.6)
"""The SD of the level's change from one class of its line to the next, in SDs of the errors."""
LINES = (2, 3, 4, 5)
"""The lengths of cycle that are tried."""
PERSISTENCE, LINE_PERSISTENCE = 0.95, 0.998

_ONE_LINE = [*itertools.product(FIRST, SECOND, DRIFT, [1]), (-0.6, 0, 0, 1), (-0.85, 0, 0, 1)]
_CYCLES = [*itertools.product((0.0, 0.5), [0], (0.08, 0.25, 0.8), LINES)]
GRID = np.array([*_ONE_LINE, *_CYCLES])
"""By structure: the two partial autocorrelations, the drift and the number of lines."""
# The state is the error, the error before, the level, and the levels of the other lines.
_ERROR, _BEFORE, _LEVEL = range(3)


class _System(NamedTuple):
    """Matrices by structure, for errors of variance 1."""

    move: np.ndarray
    shocks: np.ndarray
    start: np.ndarray
    """The stationary covariance."""


def _system(grid: np.ndarray) -> _System:
    first, second, drift, lines = grid.T
    persistence = np.where(lines == 1, PERSISTENCE, LINE_PERSISTENCE)
    levels = np.arange(_LEVEL, _LEVEL + int(lines.max()))
    move, shocks, start = np.zeros((3, len(grid), levels[-1] + 1, levels[-1] + 1))
    move[:, _ERROR, _ERROR], move[:, _ERROR, _BEFORE] = first * (1 - second), second
    move[:, _BEFORE, _ERROR] = 1
    move[np.arange(len(grid)), _LEVEL, levels[lines.astype(int) - 1]] = persistence
    move[:, levels[1:], levels[:-1]] = 1
    shocks[:, _ERROR, _ERROR] = (1 - first**2) * (1 - second**2)
    shocks[:, _LEVEL, _LEVEL] = drift**2
    start[:, _ERROR, _ERROR] = start[:, _BEFORE, _BEFORE] = 1
    start[:, _ERROR, _BEFORE] = start[:, _BEFORE, _ERROR] = first
    start[:, levels, levels] = (drift**2 / (1 - persistence**2))[:, None]
    return _System(move, shocks, start)


# The cycles need a longer state, which would slow the others down.
_SYSTEMS = _system(np.array(_ONE_LINE)), _system(np.array(_CYCLES))


def _noise(states: np.ndarray) -> np.ndarray:
    return states[:, _ERROR] + states[:, _LEVEL]


class _Gains(NamedTuple):
    """The part of the filter that depends only on which years were observed."""

    sd: np.ndarray
    gain: np.ndarray
    """Both by observed year and structure."""
    root: np.ndarray


@lru_cache(maxsize=128)
def _gains(system: int, observed: tuple[bool, ...], ahead: int) -> _Gains:
    move, shocks, spread = _SYSTEMS[system]
    sds, gains = [], []
    for is_observed in observed:
        if is_observed:
            shared = _noise(spread)
            sds.append(np.sqrt(_noise(shared))[:, None])
            gains.append((shared / sds[-1])[:, :, None])
            spread = spread - gains[-1] * gains[-1].mT
        spread = move @ spread @ move.mT + shocks
    covariance = np.zeros((len(move), ahead, ahead))
    for year in range(ahead):
        shared = _noise(spread)[..., None]
        for later in range(year, ahead):
            covariance[:, later, year] = covariance[:, year, later] = _noise(shared)[:, 0]
            shared = move @ shared
        spread = move @ spread @ move.mT + shocks
    return _Gains(np.array(sds), np.array(gains), np.linalg.cholesky(covariance))


@dataclass(frozen=True)
class Filtered:
    """Columns of data, each taken as if it were the noise. The first axis is the structure."""

    white: np.ndarray
    """Standardised one-step errors, by observed year and column."""
    log_determinant: np.ndarray
    carried: np.ndarray
    """The noise to expect, by later year and column."""
    root: np.ndarray
    """The Cholesky factor of the later years' covariance."""

    @classmethod
    def of(cls, columns: np.ndarray, ahead: int) -> Self:
        """A year with NaN in any column is unobserved."""
        parts = [_filter(system, columns, ahead) for system in range(len(_SYSTEMS))]
        return cls(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))


def _filter(system: int, columns: np.ndarray, ahead: int) -> tuple[np.ndarray, ...]:
    move, observed = _SYSTEMS[system].move, np.isfinite(columns).all(axis=1)
    sd, gain, root = _gains(system, tuple(observed.tolist()), ahead)
    mean, white, carried = np.zeros((*move.shape[:2], columns.shape[1])), [], []
    for row, is_observed, k in zip(columns, observed, observed.cumsum() - 1, strict=True):
        if is_observed:
            white.append((row - _noise(mean)) / sd[k])
            mean += gain[k] * white[k][:, None]
        mean = move @ mean
    for _ in range(ahead):
        carried.append(_noise(mean))
        mean = move @ mean
    log_determinant = 2 * np.log(sd[..., 0]).sum(axis=0)
    return np.stack(white, axis=1), log_determinant, np.stack(carried, axis=1), root


def covariances(structure: int, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Of the level and of the errors, over this many successive years."""
    apart = np.abs(np.subtract.outer(np.arange(count), np.arange(count)))
    both = _by_lag(count)[:, structure][apart]
    return both[..., 0], both[..., 1]


@lru_cache(maxsize=1)
def _by_lag(count: int) -> np.ndarray:
    """Their autocovariances, by lag and structure."""
    (move, _, shared), by_lag = _system(GRID), []
    for _ in range(count):
        by_lag.append(shared[:, [_LEVEL, _ERROR], [_LEVEL, _ERROR]])
        shared = move @ shared
    return np.array(by_lag)
