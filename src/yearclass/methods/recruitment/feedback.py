"""The bias in the slope on spawners that comes from recruits becoming spawners.

A strong class later swells the spawners, while the classes that follow it are ordinary. So a
regression finds too low a slope. The stock is simulated with its own feedback at known slopes, and
the estimates show how to map a fitted slope back.
"""

from typing import NamedTuple

import numpy as np

from yearclass.methods.recruitment.data import History
from yearclass.stats.averaged_regression import Regression
from yearclass.stats.drivers.driver import correlation

_SLOPES = np.array([-0.1, 0.3, 0.7])
_PAIRS = 40
_SHARES = np.linspace(0, 1, 21)[:, None]
_MOST_YEARS_TO_MATURE = 10
_LEAST_RESPONSE = 0.4


class Bias(NamedTuple):
    """The mean fitted slope is `at_zero` + `response` × the true slope."""

    at_zero: float
    response: float
    error: float
    """Of the slope without its bias. The fit's own is smaller where chance has raised the slope,
    and would give such stocks too much weight."""


def feedback_bias(
    history: History, used: np.ndarray, model: Regression, rng: np.random.Generator
) -> Bias:
    """`model` is the regression, without its slope, on the classes at the places `used`."""
    places = np.arange(used[-1] + 1)
    recruits, spawners = (_bridged(logs, places) for logs in (history.logs, history.spawners))
    wait, share, other = _feedback(recruits, spawners, used[0])
    noise = rng.standard_normal((len(places), _PAIRS))
    fitted = []
    for slope in _SLOPES:
        level, errors = _errors((recruits - slope * spawners)[used], np.hstack([noise, -noise]))
        r, s = (np.tile(logs[:, None], 2 * _PAIRS) for logs in (recruits, spawners))
        for t in places[max(used[0], 1) :]:
            s[t] = _carried(s[t - 1], r[max(t - wait, 0)], share) + other[t]
            r[t] = level + slope * s[t] + errors[t]
        fitted.append(model.slopes(s[used], r[used]))
    means, sds = np.mean(fitted, axis=1), np.std(fitted, axis=1)
    response = float(np.clip(np.polyfit(_SLOPES, means, 1)[0], _LEAST_RESPONSE, 1))
    return Bias(float(np.mean(means) - response * _SLOPES.mean()), response, sds.mean() / response)


def _bridged(logs: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Without gaps, and over their arithmetic mean."""
    known = np.flatnonzero(np.isfinite(logs))
    filled = np.interp(places, known, logs[known]) - logs[known].mean()
    return filled - np.log(np.exp(filled).mean())


def _carried(spawners: np.ndarray, recruits: np.ndarray, share: np.ndarray | float) -> np.ndarray:
    """Next year's log spawners, of which this share is usually new."""
    return np.log((1 - share) * np.exp(spawners) + share * np.exp(recruits))


def _feedback(
    recruits: np.ndarray, spawners: np.ndarray, first: int
) -> tuple[int, float, np.ndarray]:
    """The years from spawning to spawning, the new spawners' usual share, and what is left of each
    year's change, such as fishing."""
    places, waits = np.arange(len(spawners)), range(1, _MOST_YEARS_TO_MATURE + 1)
    before = spawners[np.maximum(places - 1, 0)]
    left = np.array(
        [spawners - _carried(before, recruits[np.maximum(places - k, 0)], _SHARES) for k in waits]
    )
    misfit = left[..., first:].var(axis=2)
    wait, share = np.unravel_index(misfit.argmin(), misfit.shape)
    return waits[wait], float(_SHARES[share, 0]), left[wait, share]


def _errors(residuals: np.ndarray, noise: np.ndarray) -> tuple[float, np.ndarray]:
    """The residuals' mean, and AR(1) errors like them."""
    phi = correlation(residuals[:-1], residuals[1:])
    # A short series understates its own autocorrelation.
    phi = float(np.clip(phi + (1 + 3 * phi) / len(residuals), -0.5, 0.9))
    errors = noise * residuals.std(ddof=1)
    for t in range(1, len(errors)):
        errors[t] = phi * errors[t - 1] + np.sqrt(1 - phi**2) * errors[t]
    return float(residuals.mean()), errors
