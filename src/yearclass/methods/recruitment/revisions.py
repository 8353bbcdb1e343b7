"""How this stock's own assessments have been revised."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from yearclass.methods.recruitment.data import History

SIZE_BY_LAG = np.array([1, 0.6, 0.4, 0.25])
"""Of a revision, by the years before its assessment year, beside that year's own."""
_YEARS_TO_SETTLE = 3
_WILDEST = 2.0  # in logs: a benchmark can change a series beyond recognition


class Record(NamedTuple):
    """Sums over the earlier versions. One counts in full once it has had time to settle."""

    versions: float
    leans: float
    squares: float


def record_of(history: History) -> Record:
    total = np.zeros(3)
    for version in history.earlier:
        then, lags = history.as_it_stood(version), np.arange(len(SIZE_BY_LAG))
        revised = (history.logs[version.now - lags] - then.logs[version.now - lags]) / SIZE_BY_LAG
        revised = np.clip(revised[np.isfinite(revised)], -_WILDEST, _WILDEST)
        if len(revised):
            weight = min((history.now - version.now) / _YEARS_TO_SETTLE, 1)
            total += weight * np.array([1, revised.mean(), np.mean(revised**2)])
    return Record(*total)


def revision_table(history: History) -> pd.DataFrame:
    """Each earlier version's last estimate beside today's, on their own scales."""
    rows = []
    for version in history.earlier:
        estimated = np.flatnonzero(np.isfinite(history.as_it_stood(version).logs))
        if np.isfinite(history.logs[last := estimated[-1]]):
            then, now = np.exp([version.logs[last], history.logs[last]])
            years = history.years[[version.now, last]]
            rows.append([*years, then, now, then / now - 1])
    return pd.DataFrame(rows, columns=["assessment_year", "year", "then", "now", "difference"])
