"""An assessment's series as arrays over the years in which classes recruit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from yearclass.drivers.inputs import drivers_in
from yearclass.stats.drivers.driver import Driver

AHEAD = 3
"""The assessment year and the next two."""
LEAST_CLASSES = 8
LEAST_PAIRS = 5
"""Of an index with recruits, to calibrate it."""
SEEN_BY = 0.25
"""An assessment has its own year's surveys up to this share of the year."""


@dataclass(frozen=True)
class Index:
    """One survey at one age."""

    name: str
    logs: np.ndarray
    delay: int
    """Years from a class's recruitment to this count. Negative for a count before it."""
    timing: float
    variance: np.ndarray | float = 0.0
    """Of the logs, where it is known."""
    since: int = 0
    """The place at which today's catchability began."""
    drift: bool = True

    def assessed(self, now: int) -> np.ndarray:
        """Whether an assessment of the year at this place could have had each count."""
        return np.arange(len(self.logs)) + self.delay < now + (self.timing <= SEEN_BY)


@dataclass(frozen=True)
class History:
    """The last AHEAD years are those of the advice."""

    years: np.ndarray
    logs: np.ndarray
    errors: np.ndarray
    """Standard errors of the logs, where they are given."""
    spawners: np.ndarray
    """The log biomass of each class's parents."""
    lag: int
    """Years from spawning to recruitment."""
    unsettled: int
    indices: Sequence[Index] = ()
    drivers: Sequence[Driver] = ()

    @classmethod
    def of(cls, table: pd.DataFrame, unsettled: int) -> Self:
        own = table[table.quantity == "recruits"]
        years = own.year.to_numpy()

        def column(rows: pd.DataFrame, name: str = "value") -> np.ndarray:
            return rows.set_index("year")[name].reindex(years).to_numpy(float)

        indices = [
            Index(
                str(name),
                np.log(column(rows)),
                int(rows.counted_in.iloc[0] - rows.year.iloc[0]),
                float(rows.timing.iloc[0]),
                np.nan_to_num(column(rows, "error") ** 2),
                int(rows.year[rows.period == rows.period.max()].min() - years[0]),
                bool(rows.drift.iloc[0]),
            )
            for name, rows in table[table.quantity == "index"].groupby("series", sort=False)
        ]
        lag = int(own.year.iloc[0] - own.year_class.iloc[0])
        return cls(
            years,
            np.log(column(own)),
            column(own, "error"),
            np.log(column(table[table.quantity == "spawners"])),
            lag,
            unsettled,
            indices,
            drivers_in(table[table.quantity == "covariate"], years - lag, lag),
        )

    @property
    def now(self) -> int:
        """The assessment year's place."""
        return len(self.years) - AHEAD

    @property
    def settled(self) -> int:
        """How many years come before the first provisional or unknown one. A very short series
        cannot spare all that are asked for."""
        given = np.flatnonzero(np.isfinite(self.logs))
        kept = max(len(given) - self.unsettled, min(len(given), LEAST_CLASSES - 2))
        return min(int(given[kept - 1]) + 1, self.now)

    @property
    def has_spawners(self) -> bool:
        pairs = np.isfinite(self.logs + self.spawners)[: self.settled]
        return bool(pairs.sum() >= LEAST_CLASSES - 2 and np.ptp(self.spawners[: len(pairs)][pairs]))

    def as_of(self, now: int) -> Self:
        """What an assessment of the year at this place would have had, at today's values."""
        places, size = np.arange(now + AHEAD), now + AHEAD

        def cut(values: np.ndarray, known: np.ndarray) -> np.ndarray:
            return np.where(known[:size], values[:size], np.nan)

        indices = [
            replace(
                index,
                logs=cut(index.logs, index.assessed(now)),
                variance=np.resize(index.variance, size),
                since=index.since if index.since < now else 0,
            )
            for index in self.indices
        ]
        born = places - self.lag <= now
        return replace(
            self,
            years=self.years[:size],
            logs=cut(self.logs, places < now),
            errors=self.errors[:size],
            spawners=cut(self.spawners, born),
            unsettled=0,
            indices=indices,
            drivers=[driver.known_at(now, self.now, size) for driver in self.drivers],
        )
