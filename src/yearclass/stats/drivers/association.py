"""One driver's effect on a series that may persist, cycle, drift, trend or step by itself.

Each driver is judged on its own years, with a variance of their own, since the recent years of a
short series are often the most variable.
"""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from yearclass.stats.averaged_regression import Errors, Regression, flat_prior
from yearclass.stats.drivers.driver import LEAST_PAIRS, correlation
from yearclass.stats.effect import Effect

_FIRST = np.array([-0.35, 0.0, 0.25, 0.45, 0.6, 0.75, 0.87, 0.96])
_SECOND = {-0.8: 0.04, -0.55: 0.08, -0.3: 0.1, 0.0: 0.7, 0.3: 0.08}
_DRIFT_SD, _DRIFT_CHANCE = 0.4, 0.2  # a year, in SDs of the errors' innovations
_WAVES, _WAVE_MEMORY, _WAVE_CHANCE = np.arange(0.05, 0.26, 0.02), 0.98, 0.15  # cycles a year
_RUNNING_MEANS = ([1, 1], [1, 1, 1], [1, 2, 1], [1, 1, 1, 1], [1] * 5, [1, 2, 3, 2, 1], [1] * 7)
_SMOOTH_CHANCE, _ROUGH_SHARE = 0.05, 0.003
_TREND_CHANCE, _STEP_CHANCE, _SHIFT_SD = 0.2, 0.2, 3.0
_LEAST_REGIME, _MOST_STEPS = 3, 40
_YEARS_A_COLUMN, _LEFT_LAGS = 6, 6
_SMOOTH_CHANGES = 0.3  # the correlation of successive changes; it is negative in unsmoothed series
_UNSHOWN = 0.1  # the part of its prior that a pattern keeps if the driver lacks it


def own_errors(years: np.ndarray) -> Errors:
    """AR(2); AR(1) beside a drifting level or a lasting wave; and running means of noise."""
    partial = np.array([(first, second) for first in _FIRST for second in _SECOND])
    prior = np.exp(-(((partial[:, 0] - 0.45) / 0.5) ** 2) / 2)
    plain = Errors.autoregressive(years, partial, prior * np.tile([*_SECOND.values()], len(_FIRST)))
    walk = np.minimum.outer(years, years) - years[0]
    drifting = plain.only(partial[:, 1] == 0).plus(walk, [_DRIFT_SD**2])
    mild = plain.only((partial[:, 1] == 0) & np.isin(partial[:, 0], (0, 0.45)))
    apart = np.abs(np.subtract.outer(years, years))
    waves = [mild.plus(_WAVE_MEMORY**apart * np.cos(2 * np.pi * f * apart), [1.0]) for f in _WAVES]
    white = plain.only(np.abs(partial).sum(axis=1) == 0)
    smooth = [white.plus(_smoothed(own, apart), [1 / _ROUGH_SHARE]) for own in _RUNNING_MEANS]
    kinds = [plain, drifting, *waves, *smooth]
    chances = [
        1 - _DRIFT_CHANCE - _WAVE_CHANCE - _SMOOTH_CHANCE,
        _DRIFT_CHANCE,
        *[_WAVE_CHANCE / len(waves)] * len(waves),
        *[_SMOOTH_CHANCE / len(smooth)] * len(smooth),
    ]
    return Errors(
        np.concatenate([kind.covariances for kind in kinds]),
        np.concatenate([chance * kind.prior for chance, kind in zip(chances, kinds, strict=True)]),
        np.concatenate([kind.partial for kind in kinds]),
    )


def _smoothed(weights: list[int], apart: np.ndarray) -> np.ndarray:
    """The correlations of a running mean of white noise, between years this far apart."""
    by_lag = np.append(np.correlate(weights, weights, "full")[len(weights) - 1 :], 0)
    return by_lag[np.minimum(apart, len(weights))] / by_lag[0]


def _shifts(years: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """No shift in the level, a trend, and a step at each place; with their chances."""
    places = np.arange(_LEAST_REGIME, len(years) - _LEAST_REGIME + 1)
    places = places[:: math.ceil(len(places) / _MOST_STEPS)]
    steps = np.arange(len(years)) >= places[:, None]
    chances = [1 - _TREND_CHANCE - _STEP_CHANCE, _TREND_CHANCE]
    return (
        np.vstack([0 * years, (years - years[0]) / np.ptp(years), steps]),
        np.append(chances, np.full(len(places), _STEP_CHANCE / len(places))),
    )


def _left_over(covariance: np.ndarray, columns: np.ndarray) -> float:
    """Bartlett's factor on the effect's variance, for the autocorrelation that the likeliest errors
    leave in both series, as they do in smoothed ones. The last columns are driver and response."""
    white = np.linalg.solve(np.linalg.cholesky(covariance), columns)
    left = [
        white[:, i] - white[:, :i] @ np.linalg.lstsq(white[:, :i], white[:, i])[0] for i in (-2, -1)
    ]
    own = [np.correlate(x, x, "full")[len(x) :][:_LEFT_LAGS] / (x @ x or 1) for x in left]
    return max(1 + 2 * float(own[0] @ own[1]), 1)


def _error_if_smooth(driver: np.ndarray, response: np.ndarray) -> float:
    """The least standard error of the effect where both series were smoothed, and otherwise 0.

    A smoother leaves little but the waves that it lets through, and no grid of errors holds every
    smoother. So the series then count as their effective number of years (Pyper & Peterman 1998).
    """
    changes = np.diff([driver, response])
    if min(correlation(own[:-1], own[1:]) for own in changes) < _SMOOTH_CHANGES:
        return 0.0
    x, y = driver - driver.mean(), response - response.mean()
    own = [np.correlate(v, v, "full")[len(v) :][:_LEFT_LAGS] / (v @ v) for v in (x, y)]
    years = len(x) / max(1 + 2 * float(own[0] @ own[1]), 1)
    return float(y.std() / x.std() / math.sqrt(max(years - 2, 1)))


@dataclass(frozen=True)
class Response:
    """Logs by successive class, NaN where unknown."""

    logs: np.ndarray
    beside: tuple[np.ndarray, ...] = ()
    """What is allowed for, most important first. A short series cannot afford it all."""
    _bare: dict[bytes, Regression] = field(default_factory=dict, init=False, compare=False)

    @property
    def known(self) -> np.ndarray:
        return np.isfinite(self.logs)

    def varies_beside(self, driver: np.ndarray) -> bool:
        """Whether the two share enough years, and both vary in them."""
        used = self.known & np.isfinite(driver)
        return bool(
            used.sum() >= LEAST_PAIRS and min(np.ptp(self.logs[used]), np.ptp(driver[used]))
        )

    def effect(self, driver: np.ndarray) -> Effect:
        """Per unit, with a flat prior.

        A trend, step or cycle can pass for a driver only if the driver has one like it. So the
        more clearly the driver shows such a pattern, the likelier it is taken to be in the errors.
        """
        used = self.known & np.isfinite(driver)
        bare, (shifts, chances) = self._without_drivers(used), _shifts(np.flatnonzero(used))
        own = bare.offering(shifts[..., None], [_SHIFT_SD], chances).fit(driver[used]).weights
        shown = own / (bare.errors.prior[:, None] * chances)
        candidates = np.stack(np.broadcast_arrays(shifts, driver[used]), axis=2)
        sds = [_SHIFT_SD, flat_prior(driver[used])]
        fit = bare.offering(candidates, sds, chances).fit(self.logs[used])
        fit = replace(fit, log_weights=fit.log_weights + np.log(shown + _UNSHOWN))
        structure, shift = np.unravel_index(fit.weights.argmax(), fit.weights.shape)
        columns = np.column_stack([self._fixed(used), candidates[shift], self.logs[used]])
        effect, wider = fit.effect(), _left_over(bare.errors.covariances[structure], columns)
        scales = effect.scales * math.sqrt(wider)
        least = _error_if_smooth(driver[used], self.logs[used]) / (effect.weights @ scales)
        return replace(effect, scales=scales * max(least, 1))

    def _fixed(self, used: np.ndarray) -> np.ndarray:
        afforded = self.beside[: max(used.sum() // _YEARS_A_COLUMN, 1)]
        return np.column_stack([np.ones(used.sum()), *(np.nan_to_num(c[used]) for c in afforded)])

    def _without_drivers(self, used: np.ndarray) -> Regression:
        """Drivers with the same years share this, which is most of the work. Only the last few are
        kept."""
        if (key := used.tobytes()) not in self._bare:
            for old in list(self._bare)[:-7]:
                del self._bare[old]
            self._bare[key] = Regression(self._fixed(used), own_errors(np.flatnonzero(used)))
        return self._bare[key]
