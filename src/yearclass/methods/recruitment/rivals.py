"""The forecasts that an assessor would be asked about, in logs."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from yearclass.methods.recruitment.data import History
from yearclass.stats.estimates import Z95
from yearclass.stats.rct3 import rct3, taper

OURS, TEN_YEARS, LONG_TERM = "recruitment", "ten-year mean", "long-term mean"
ASSESSMENT, RCT3 = "assessment", "rct3"
UNDRIVEN = "without drivers"


class Guess(NamedTuple):
    median: float
    log_mean: float
    lower: float
    upper: float


def of_draws(logs: np.ndarray) -> Guess:
    median, lower, upper = np.quantile(logs, [0.5, 0.025, 0.975])
    return Guess(median, median + math.log(np.exp(logs - median).mean()), lower, upper)


def geometric_mean(logs: np.ndarray) -> Guess:
    """With the years' arithmetic mean, and an interval for one more year like them."""
    logs, reach = logs[np.isfinite(logs)], math.nan
    if (count := len(logs)) > 1:
        reach = stdtrit(count - 1, 0.975) * logs.std(ddof=1) * math.sqrt(1 + 1 / count)
    middle = logs.mean()
    return Guess(
        middle, middle + math.log(np.exp(logs - middle).mean()), middle - reach, middle + reach
    )


def _normal(middle: float, error: float) -> Guess:
    return Guess(middle, middle + error**2 / 2, middle - Z95 * error, middle + Z95 * error)


def rivals(history: History, place: int, window: list[int] | None = None) -> dict[str, Guess]:
    past = history.logs[: history.now]
    found = {TEN_YEARS: geometric_mean(past[np.isfinite(past)][-10:])}
    found[LONG_TERM] = geometric_mean(past)
    if window:
        within = (history.years >= window[0]) & (history.years <= window[1])
        found[f"mean of {window[0]}–{window[1]}"] = geometric_mean(history.logs[within])
    if np.isfinite(history.given[place]):
        found[ASSESSMENT] = _normal(history.given[place], history.errors[place])
    places = np.arange(len(history.years))
    indices = [np.where(places < index.since, np.nan, index.logs) for index in history.indices]
    if any(np.isfinite(logs[place]) for logs in indices):
        settled = np.where(places < history.settled, history.logs, np.nan)
        found[RCT3] = _normal(*rct3(indices, settled, taper(history.settled - 1 - places), place))
    return found


def variants(history: History) -> dict[str, History]:
    """What this method forecasts from: all that was given, and the same without any drivers."""
    return {OURS: history} | ({UNDRIVEN: replace(history, drivers=())} if history.drivers else {})
