"""Which of an assessment's recruits are no estimates, told from the series itself.

A working group writes a mean or a copy where it has no estimate, and a model such as Stock
Synthesis puts the years that it cannot see on its own curve. Every function here gives places.
"""

from itertools import takewhile

import numpy as np
from scipy.special import fdtr

_LEAST_KEPT = 6
_LEAST_RUN = 3
_SMOOTH, _SMOOTH_CHANCE = 0.2, 0.001  # the run's SD over the rest's, and the chance of that
_MOST_CHANGE = 0.1  # a year, in logs, along a curve
_VAGUE = 0.8  # a standard error, over the SD of the classes
_MATCH_CHANCES = (0.05, 0.1, 0.1, 0.02)  # by kind of mean
_NEAR = 0.1
_FINEST = 1e-6


def assumed_places(logs: np.ndarray, errors: np.ndarray, provisional: int) -> list[int]:
    """`provisional` is the place of the first value that is not settled."""
    left = logs.copy()
    for rule in (
        lambda: _smooth_start(left),
        lambda: _vague_ends(left, errors),
        lambda: _copies(left, errors, provisional),
        lambda: len(left) - 1 - _smooth_start(left[::-1]),
        lambda: _means(left, errors, provisional),
    ):
        found = rule()
        if np.isfinite(left).sum() - len(found) >= _LEAST_KEPT:
            left[found] = np.nan
    return np.flatnonzero(np.isfinite(logs) & np.isnan(left)).tolist()


def _smooth_start(logs: np.ndarray) -> np.ndarray:
    """The opening run that changes far less from year to year than the rest does."""
    known = np.flatnonzero(np.isfinite(logs))
    squares = np.diff(logs[known]) ** 2
    steps = np.arange(_LEAST_RUN - 1, len(squares) - _LEAST_KEPT)
    if not len(steps) or not squares.any():
        return known[:0]
    early, rest = np.cumsum(squares)[steps - 1], len(squares) - steps
    ratios = (early / steps + 1e-12) / ((squares.sum() - early) / rest + 1e-12)
    is_smooth = (ratios < _SMOOTH**2) & (fdtr(steps, rest, ratios) < _SMOOTH_CHANCE)
    is_smooth &= early / steps < _MOST_CHANGE**2
    # The longest that is smooth up to its very end, and not merely on average.
    is_smooth &= squares[steps - 1] < _SMOOTH**2 * (squares.sum() - early) / rest
    return known[: steps[is_smooth].max() + 1] if is_smooth.any() else known[:0]


def _vague_ends(logs: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """The first and last values whose standard error is about the SD of recruitment itself, and
    that lie near its mean. They are the assessment's prior, and no more."""
    known = np.flatnonzero(np.isfinite(logs))
    values, stated = logs[known], errors[known]
    sd, mean = values.std(ddof=1), np.log(np.exp(values - values[0]).mean()) + values[0]
    is_near = (values > values.mean() - sd / 2) & (values < mean + sd / 2)
    is_vague = (stated > _VAGUE * sd) & is_near
    return known[np.cumprod(is_vague) + np.cumprod(is_vague[::-1])[::-1] > 0]


def _copies(logs: np.ndarray, errors: np.ndarray, provisional: int) -> np.ndarray:
    """Those that repeat the year before: once if provisional, and otherwise twice running."""
    repeats = np.append(False, np.abs(np.diff(logs)) < _FINEST) & np.isnan(errors)
    in_run = np.append(repeats[1:], False) | np.append(False, repeats[:-1])
    places = np.flatnonzero(repeats & (in_run | (np.arange(len(logs)) >= provisional)))
    # Small whole numbers repeat by chance.
    return np.array([p for p in places.tolist() if _roundings(logs, p).min() < _NEAR / 4], int)


def _means(logs: np.ndarray, errors: np.ndarray, provisional: int) -> np.ndarray:
    """The last values, while each is provisional, has no standard error, and is a mean of some run
    of earlier years to the digits given."""

    def is_assumed(place: int) -> bool:
        return place >= provisional and np.isnan(errors[place]) and _is_mean(logs, place)

    return np.array([*takewhile(is_assumed, np.flatnonzero(np.isfinite(logs))[::-1])], int)


def _is_mean(logs: np.ndarray, place: int) -> bool:
    """Among hundreds of runs, one may match by chance. The fewer the digits, the fewer runs can
    be tried: the usual ones, those that end lately, any other, and then arithmetic means."""
    past = logs[:place][np.isfinite(logs[:place])] - logs[place]
    starts, ends = np.triu_indices(len(past) + 1, _LEAST_RUN)
    sums, totals = (np.append(0, np.cumsum(values)) for values in (past, np.exp(past)))
    geometric = (sums[ends] - sums[starts]) / (ends - starts)
    arithmetic = np.log(np.maximum(totals[ends] - totals[starts], 1e-300) / (ends - starts))
    is_recent = ends > len(past) - 6
    is_usual = (ends > len(past) - 4) & ((starts < 2) | np.isin(ends - starts, (5, 10)))
    kinds = geometric[is_usual], geometric[is_recent], geometric, arithmetic[is_recent]
    roundings = _roundings(logs, place)
    for gaps, allowed in zip(kinds, _MATCH_CHANCES, strict=True):
        for rounding in roundings:
            by_chance = np.sum(np.abs(gaps) < _NEAR) * rounding / _NEAR
            if by_chance < allowed and (np.abs(gaps) <= rounding).any():
                return True
    return False


def _roundings(logs: np.ndarray, place: int) -> np.ndarray:
    """How far rounding may have moved this value, in logs: by its own last digit, and by the usual
    last digit of the ten before it, since its own may be a zero. That may also be cut off."""
    values = np.exp(logs[max(place - 10, 0) : place + 1])
    own, steps = _last_digit(values[-1]), [*map(_last_digit, {*values[np.isfinite(values)]})]
    usual = min(own, float(np.median(steps)))
    return np.maximum(np.array([own / 2, usual / 2, usual]) / values[-1], _FINEST)


def _last_digit(value: float) -> float:
    """The unit of its last digit that is not zero."""
    digits, _, power = f"{value:.9e}".partition("e")
    return 10.0 ** (int(power) - len(digits.rstrip("0").partition(".")[2]))
