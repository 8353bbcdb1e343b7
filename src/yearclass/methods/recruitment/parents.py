"""The spawners of each class, and their curves beyond the range that was seen."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from yearclass.methods.recruitment.curves import FLAT, FORMS, log_curve
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.noise import LINES

# No curve is followed further than this, in logs, above the most spawners that were seen.
_REACH = 0.5
# No spawners give no recruits, so even a flat curve has a corner. This is its mean distance, in
# logs, below the fewest spawners that were seen.
_CORNER = 1.0
_RECENT = 20


@dataclass(frozen=True)
class Parents:
    """Log spawners less their median, with gaps bridged and the last values carried forward."""

    relative: np.ndarray
    median: float
    seen: tuple[float, float]
    """The least and the most among the settled classes."""
    carried: np.ndarray
    """True where a value is not yet known."""
    lines: int = 1
    """An unknown value follows on from the one this many years before."""
    change_sd: float = 0.0

    @classmethod
    def of(cls, history: History) -> Self:
        places = np.arange(len(history.years))
        if not history.has_spawners:
            return cls(0.0 * places, 0, (0, 0), places < 0)
        known = np.flatnonzero(np.isfinite(history.spawners))
        logs = np.interp(places, known, history.spawners[known])
        lines, change_sd = _changes(logs[known[0] : known[-1] + 1])
        for place in places[known[-1] + 1 :]:
            logs[place] = logs[place - lines]
        median = float(np.median(logs[: history.settled]))
        past = logs[: history.settled] - median
        seen = (past.min(), past.max())
        return cls(logs - median, median, seen, places > known[-1], lines, change_sd)

    def ahead(self, first: int, curves: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """By draw and year from `first` on: the log of each draw's curve. Spawners that are not
        yet known follow a random walk."""
        corners = self.seen[0] - rng.exponential(_CORNER, len(curves))
        walk = rng.normal(0, self.change_sd, (len(self.carried) - first, len(curves)))
        walk *= self.carried[first:, None]
        for year in range(self.lines, len(walk)):
            walk[year] += walk[year - self.lines]
        relative = np.minimum(self.relative[first:] + walk.T, self.seen[1] + _REACH)
        logs = np.minimum(relative - corners[:, None], 0)
        for curve in np.unique(curves[FORMS[curves] != FLAT]):
            logs[curves == curve] = log_curve(curve, relative[curves == curve])
        return logs


def _changes(logs: np.ndarray) -> tuple[int, float]:
    """The years between values that follow on from each other, and the SD of their recent changes.
    That is one year, unless the spawners clearly cycle."""
    lags = [lag for lag in (1, *LINES) if lag == 1 or len(logs) >= 3 * lag]
    sds = {lag: float((logs[lag:] - logs[:-lag])[-_RECENT:].std()) for lag in lags}
    cycles = [lag for lag in lags if sds[lag] < 0.6 * sds[1]]
    return (cycles[0], sds[cycles[0]]) if cycles else (1, sds[1])
