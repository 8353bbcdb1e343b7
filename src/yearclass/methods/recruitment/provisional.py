"""What the assessment's last values say about those classes' final strength."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.revisions import SIZE_BY_LAG, Record

TAIL = 4
"""The degrees of freedom of every error of measurement."""
LAGS = len(SIZE_BY_LAG)
OWN_COEFFICIENTS = ("log versions for lean", "log versions for size", "log usual size")
_LEAST_SIZE = 0.5
_LEAST_SCALE = 0.06  # of the forecast's SD


class Measurement(NamedTuple):
    """Of one class's log strength."""

    value: float
    scale: float

    def log_likelihood(self, logs: np.ndarray) -> np.ndarray:
        return log_t(self.value - logs, self.scale)


def log_t(error: np.ndarray, scale: np.ndarray | float) -> np.ndarray:
    return -(TAIL + 1) / 2 * np.log1p((error / scale) ** 2 / TAIL) - np.log(scale)


def revision_scale(lag: Any, error: Any, sd: Any, by: Mapping[str, float]) -> Any:
    """`lag` is the years before the assessment year, `error` any standard error that was given, and
    `sd` that of the class's forecast from the settled classes alone."""
    by_lag = np.array([by[f"lag {k}"] for k in range(LAGS)])[np.minimum(lag, LAGS - 1)]
    stated = np.nan_to_num(by["stated"] + by["stated power"] * np.log(error / sd))
    return sd * np.maximum(np.exp(by_lag + by["sd power"] * np.log(sd) + stated), _LEAST_SCALE)


def own_lean_and_size(lag: Any, record: Record, by: Mapping[str, float]) -> tuple[Any, Any]:
    """What this stock's own revisions add to a value, and multiply its error by. Each is shrunk
    towards other stocks', which count as so many versions of its own."""
    for_lean, for_size, usual = (np.exp(by[name]) for name in OWN_COEFFICIENTS)
    lean = SIZE_BY_LAG[np.minimum(lag, LAGS - 1)] * record.leans / (record.versions + for_lean)
    size = np.sqrt((for_size + record.squares / usual**2) / (for_size + record.versions))
    # Peels of one model leave out benchmarks and corrected data, and so understate revisions.
    return lean, np.maximum(size, _LEAST_SIZE)


def measurement(
    history: History, place: int, sd: float, record: Record, by: Mapping[str, float]
) -> Measurement | None:
    if np.isnan(history.logs[place]):
        return None
    lag = history.now - place
    lean, size = own_lean_and_size(lag, record, by)
    scale = size * revision_scale(lag, history.errors[place], sd, by)
    return Measurement(history.logs[place] + lean, float(scale))
