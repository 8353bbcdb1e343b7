"""The upper tail. Real recruitment has a ceiling, where the exponential of a t distribution has
not even a mean."""

from typing import Any

import numpy as np


def under_ceiling(logs: np.ndarray, past: np.ndarray, room: float) -> np.ndarray:
    """Draws by year, none of which passes the ceiling. `past` are the logs of the known classes."""
    return bent(logs, np.median(logs, axis=0), np.nanmax(past), room)


def bent(logs: np.ndarray, median: Any, record: Any, room: float) -> np.ndarray:
    """The upper half bends smoothly towards a ceiling that is `room` above the stock's record, or
    above the median if that is higher. The median and the lower half stay as they are."""
    reach = np.maximum(record - median, 0) + room
    return np.where(logs > median, median + reach * np.tanh((logs - median) / reach), logs)
