"""An assessment's series as arrays over the years in which classes recruit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from yearclass.drivers.inputs import drivers_in
from yearclass.methods.recruitment.assumed import assumed_places
from yearclass.stats.censoring import fill_censored
from yearclass.stats.drivers.driver import Driver

AHEAD = 3
"""The usual horizon, and the hindcasts' furthest: the assessment year and the next two."""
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
    survey: str = ""
    below: Mapping[int, float] = field(default_factory=dict)
    """By the place of each zero: the log of the limit that it lies below. `logs` has its expected
    value there."""

    def assessed(self, now: int) -> np.ndarray:
        """Whether an assessment of the year at this place could have had each count."""
        return np.arange(len(self.logs)) + self.delay < now + (self.timing <= SEEN_BY)


class Version(NamedTuple):
    """An earlier assessment. Its arrays are logs, over today's years."""

    now: int
    logs: np.ndarray
    errors: np.ndarray
    spawners: np.ndarray


@dataclass(frozen=True)
class History:
    """The last `ahead` years are those of the advice."""

    years: np.ndarray
    logs: np.ndarray
    """Of the estimates. A class that failed has its expected value below the least seen."""
    errors: np.ndarray
    """Standard errors of the logs, where they are given."""
    spawners: np.ndarray
    """The log biomass of each class's parents."""
    lag: int
    """Years from spawning to recruitment."""
    unsettled: int
    indices: Sequence[Index] = ()
    drivers: Sequence[Driver] = ()
    ahead: int = AHEAD
    assumed: Mapping[int, float] = field(default_factory=dict)
    """By place: the logs of the values that are no estimates. `logs` lacks them."""
    earlier: Sequence[Version] = ()

    @classmethod
    def of(cls, table: pd.DataFrame, unsettled: int) -> Self:
        groups = dict(iter(table.groupby("quantity", sort=False)))
        own, none = groups["recruits"], table[:0]
        years = own.year.to_numpy()

        def column(rows: pd.DataFrame, name: str = "value") -> np.ndarray:
            values = np.full(len(years), np.nan)
            values[rows.year.to_numpy(int) - years[0]] = rows[name].to_numpy(float)
            return values

        def index_of(name: str, rows: pd.DataFrame) -> Index:
            limits, first = np.log(column(rows, "below")), rows.iloc[0]
            return Index(
                name,
                fill_censored(np.log(column(rows)), limits)[0],
                int(first.counted_in - first.year),
                float(first.timing),
                np.nan_to_num(column(rows, "error") ** 2),
                int(rows.year[rows.period == rows.period.max()].min() - years[0]),
                bool(first.drift),
                str(first.survey),
                {int(place): limits[place] for place in np.flatnonzero(np.isfinite(limits))},
            )

        def version_of(year: int, rows: pd.DataFrame) -> Version:
            recruits, spawners = (rows[rows.series == name] for name in ("recruits", "spawners"))
            logs = np.log([column(recruits), column(spawners)])
            return Version(int(year - years[0]), logs[0], column(recruits, "error"), logs[1])

        lag = int(own.year.iloc[0] - own.year_class.iloc[0])
        is_failed, given = own.below.notna().to_numpy(), np.log(column(own))
        history = cls(
            years,
            fill_censored(given, np.log(column(own, "below")))[0],
            column(own, "error"),
            np.log(column(groups.get("spawners", none))),
            lag,
            unsettled,
            [index_of(*pair) for pair in groups.get("index", none).groupby("series", sort=False)],
            drivers_in(groups.get("covariate", none), years - lag, lag),
            int(own.advised.astype(bool).sum()),
            earlier=[
                version_of(*pair) for pair in groups.get("earlier", none).groupby("counted_in")
            ],
        )
        is_stated = own.assumed.eq(True).to_numpy() if "assumed" in own else False
        return history.estimates_only(is_failed, is_stated)

    def estimates_only(
        self, is_failed: np.ndarray | bool = False, is_stated: np.ndarray | bool = False
    ) -> Self:
        """With the values that are no estimates set aside: those that the files state to be
        assumed, and those that look it. Failed classes look like copies."""
        judged = np.where(is_failed | is_stated, np.nan, self.logs)
        places = assumed_places(judged, self.errors, self.settled)
        places = sorted([*places, *np.flatnonzero(is_stated & np.isfinite(self.logs)).tolist()])
        logs = self.logs.copy()
        logs[places] = np.nan
        return replace(self, logs=logs, assumed={place: self.logs[place] for place in places})

    @property
    def now(self) -> int:
        """The assessment year's place."""
        return len(self.years) - self.ahead

    @cached_property
    def given(self) -> np.ndarray:
        """The logs as the assessment has them, estimated or not."""
        logs = self.logs.copy()
        logs[list(self.assumed)] = list(self.assumed.values())
        return logs

    @cached_property
    def settled(self) -> int:
        """How many years come before the first provisional or unknown one. A very short series
        cannot spare all that are asked for."""
        given, known = (np.flatnonzero(np.isfinite(logs)) for logs in (self.given, self.logs))
        last = given[max(len(given) - self.unsettled, 1) - 1]
        least = known[: LEAST_CLASSES - 2][-1]
        return int(min(max(last, least), known[-1], self.now - 1)) + 1

    @cached_property
    def has_spawners(self) -> bool:
        pairs = np.isfinite(self.logs + self.spawners)[: self.settled]
        return bool(pairs.sum() >= LEAST_CLASSES - 2 and np.ptp(self.spawners[: len(pairs)][pairs]))

    def as_of(self, now: int) -> Self:
        """What an assessment of the year at this place would have had, at today's values. Its last
        years are provisional as today's are, and each survey is as far ahead of it as it is today.
        It has no value for its own year, since today's would be the very outcome."""
        ahead = min(self.ahead, AHEAD)
        places, size = np.arange(now + ahead), now + ahead

        def cut(values: np.ndarray, known: np.ndarray) -> np.ndarray:
            return np.where(known, values[:size], np.nan)

        def index_then(index: Index) -> Index:
            last = np.flatnonzero(np.isfinite(index.logs)).max(initial=-1) - (self.now - now)
            return replace(
                index,
                logs=cut(index.logs, places <= last),
                variance=np.resize(index.variance, size),
                since=index.since if index.since < now else 0,
            )

        return replace(
            self,
            years=self.years[:size],
            logs=cut(self.logs, places < now),
            errors=self.errors[:size],
            spawners=cut(self.spawners, places - self.lag <= now),
            unsettled=max(self.unsettled - int(np.isfinite(self.given[self.now])), 0),
            indices=[index_then(index) for index in self.indices],
            drivers=[driver.known_at(now, self.now, size) for driver in self.drivers],
            ahead=ahead,
            assumed={place: value for place, value in self.assumed.items() if place < now},
            earlier=[version for version in self.earlier if version.now < now],
        )

    def as_it_stood(self, version: Version) -> Self:
        """That assessment with its own recruits and spawners. The recruits are put on today's
        scale, by the ten years that were then six or more years old."""
        then = self.as_of(version.now)
        size, has_own = len(then.years), np.isfinite(version.spawners).any()
        own = replace(
            then,
            logs=version.logs[:size],
            errors=version.errors[:size],
            spawners=version.spawners[:size] if has_own else then.spawners,
            unsettled=self.unsettled,
            assumed={},
        ).estimates_only()
        older = slice(max(version.now - 5, 0))
        gaps = self.given[older] - version.logs[older]
        gaps = gaps[np.isfinite(gaps)][-10:]
        shift = gaps.mean() if len(gaps) else 0.0
        assumed = {place: value + shift for place, value in own.assumed.items()}
        return replace(own, logs=own.logs + shift, assumed=assumed)
