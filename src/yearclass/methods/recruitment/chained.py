"""A second opinion on the classes that several indices have counted, from the chain of stages.

The chain knows what the separate lines of counts.py do not: that a survey's ages share a year's
error, and that a class carries its strength from one age to the next.
"""

import numpy as np

from yearclass.methods.recruitment.data import LEAST_PAIRS, History
from yearclass.stats.chain.classes import RECRUITS, Classes, Index
from yearclass.stats.estimates import Z95

_LEAST_CLASSES = 10


def counted_places(history: History) -> list[int]:
    """The unsettled classes that the chain can speak of. With one index it adds nothing."""
    seen = np.array([np.isfinite(index.logs) for index in history.indices], bool)
    settled = np.isfinite(history.logs[: history.settled])
    seen = seen[[np.sum(own[: len(settled)] & settled) >= LEAST_PAIRS for own in seen]]
    if len(seen) < 2 or np.sum(seen[:, : len(settled)].any(axis=0) & settled) < _LEAST_CLASSES:
        return []
    return [p for p in range(history.settled, len(history.years)) if seen[:, p].any()]


def _classes(history: History) -> Classes:
    places, none = np.arange(len(history.years)), np.zeros(len(history.years))
    used = [index for index in history.indices if np.isfinite(index.logs).sum() >= LEAST_PAIRS]
    delays = sorted({index.delay for index in used})
    indices = [
        Index(
            index.survey or index.name,
            delays.index(index.delay),
            np.where(places >= index.since, index.logs, np.nan),
            none + index.variance,
            drift=index.drift,
        )
        for index in used
    ]
    settled = np.where(places < history.settled, history.logs, np.nan)
    indices.append(Index(RECRUITS, len(delays), settled, none, (), False, False))
    lags = [delay - delays[0] for delay in (*delays, delays[-1])]
    return Classes(places, [*map(str, delays), RECRUITS], lags, indices, [])


def with_chain(
    logs: np.ndarray, unaided: np.ndarray, history: History, rng: np.random.Generator
) -> np.ndarray:
    """The draws, moved towards the chain's forecast. Each of the two counts by its precision, which
    follows from its past errors on this stock.

    `unaided` are the draws without the provisional values, which the chain does not see either.
    The more those values have settled a class, the less there is left to move.
    """
    # Numba is slow to import, and most stocks have no surveys.
    from yearclass.stats.chain.outlook import Outlook

    places, classes, moved = counted_places(history), _classes(history), logs.copy()
    outlook = Outlook(classes, len(classes.indices) - 1, places, rng)
    for place in places:
        year = place - history.settled
        theirs, their_sd = _centre_and_sd(outlook.interval(place))
        ours, our_sd = _centre_and_sd(np.quantile(unaided[:, year], [0.5, 0.025, 0.975]))
        centre, sd = _centre_and_sd(np.quantile(logs[:, year], [0.5, 0.025, 0.975]))
        both = our_sd**2 + their_sd**2
        # The chain is normal, so one wild count can throw it far. It is then not followed.
        weight = our_sd**2 / both / (1 + ((theirs - ours) ** 2 / (4 * both)) ** 2)
        weight *= min(sd / our_sd, 1) ** 2
        spread = np.sqrt(1 - weight + weight * (their_sd / our_sd) ** 2)
        moved[:, year] = centre + weight * (theirs - ours) + spread * (logs[:, year] - centre)
    return moved


def _centre_and_sd(interval: np.ndarray | tuple[float, float, float]) -> tuple[float, float]:
    median, lower, upper = interval
    return median, (upper - lower) / 2 / Z95
