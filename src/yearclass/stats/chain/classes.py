"""The long input table as arrays over year classes."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from yearclass.stats.censoring import fill_censored

RECRUITS = "recruits"
SPAWNERS = "spawners"
COUNTED = ("index", RECRUITS)
START = "start"
"""Covariates under this name act on the first stage's own abundance."""


@dataclass(frozen=True)
class Index:
    """One survey's series at one stage: logs by year class, NaN where there is none."""

    survey: str
    stage: int
    logs: np.ndarray
    known_variance: np.ndarray
    breaks: tuple[int, ...] = ()
    """The year classes that begin a new catchability."""
    estimated_error: bool = True
    year_effects: bool = True
    drift: bool = True
    fished: np.ndarray | float = 0.0
    """The fishing mortality that each class has borne by then."""

    @property
    def seen(self) -> np.ndarray:
        return np.isfinite(self.logs)


@dataclass(frozen=True)
class Covariate:
    name: str
    stage: int
    """The stage that its step leads to."""
    values: np.ndarray
    sign: int = 0
    """That which is expected of its effect, if any."""

    @property
    def scores(self) -> np.ndarray:
        seen = self.values[np.isfinite(self.values)]
        if len(set(seen)) < 2:
            return self.values * np.nan
        return (self.values - seen.mean()) / seen.std(ddof=1)


def _expected_sign(rows: pd.DataFrame) -> int:
    return int(rows["sign"].fillna(0).iloc[0]) if "sign" in rows else 0


@dataclass(frozen=True)
class Classes:
    years: np.ndarray
    stages: list[str]
    lags: list[int]
    """Years from spawning to each stage. Recruits follow the last survey at once."""
    indices: list[Index]
    covariates: list[Covariate]
    parents: Covariate | None = None
    """Log spawners."""

    @classmethod
    def of(cls, table: pd.DataFrame) -> Self:
        counted = table[table.quantity.isin(COUNTED)]
        years = np.arange(counted.year_class.min(), counted.year_class.max() + 1)
        order = counted.sort_values("order").drop_duplicates("stage")
        stages = list(map(str, order.stage))

        def by_class(rows: pd.DataFrame, column: str = "value") -> np.ndarray:
            return rows.set_index("year_class")[column].reindex(years).to_numpy(float)

        def logs_and_variance(rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
            """A zero has its expected value below the least seen, and is known the less well."""
            logs, hidden = np.log(by_class(rows)), np.zeros(len(years))
            for _, own in rows.groupby("period") if "below" in rows else ():
                if own.below.notna().any():
                    filled, variance = fill_censored(
                        *np.log([by_class(own), by_class(own, "below")])
                    )
                    logs, hidden = np.fmax(logs, filled), hidden + variance
            return logs, np.log1p(by_class(rows.fillna({"cv": 0}), "cv") ** 2) + hidden

        indices = [
            Index(
                str(survey),
                stages.index(str(stage)),
                *logs_and_variance(rows),
                tuple(rows.groupby("period").year_class.min().iloc[1:]),
                bool(rows.estimated_error.iloc[0]),
                bool(rows.year_effects.iloc[0]),
                bool(rows.drift.iloc[0]),
                np.nan_to_num(by_class(rows, "fished")) if "fished" in rows else 0.0,
            )
            for (survey, stage), rows in counted.groupby(["series", "stage"], sort=False)
        ]
        steps = table[table.quantity == "covariate"].groupby(["series", "order"], sort=False)
        covariates = [
            Covariate(str(name), int(order) + 1, by_class(rows), _expected_sign(rows))
            for (name, order), rows in steps
        ]
        spawners = table[table.quantity == SPAWNERS]
        parents = Covariate(SPAWNERS, 0, np.log(by_class(spawners))) if len(spawners) else None
        return cls(years, stages, list(map(int, order.lag)), indices, covariates, parents)

    def unfished(self) -> Self:
        """The counts as they would have been without fishing."""
        indices = [replace(i, logs=i.logs + i.fished, fished=0.0) for i in self.indices]
        return replace(self, indices=indices)

    def only(self, kept: np.ndarray) -> Self:
        indices = [replace(i, logs=np.where(kept, i.logs, np.nan)) for i in self.indices]
        return replace(self, indices=indices)

    def at(self, stage: int) -> list[Index]:
        return [index for index in self.indices if index.stage == stage and index.seen.any()]

    def mean_index(self, stages: Collection[int]) -> np.ndarray:
        """Of each class's log indices at these stages, about their means at each catchability."""
        total, count = np.zeros((2, len(self.years)))
        for index in (i for i in self.indices if i.stage in stages):
            periods = np.searchsorted(index.breaks, self.years, side="right")
            for period in np.unique(periods[index.seen]):
                own = index.seen & (periods == period)
                total[own] += index.logs[own] - index.logs[own].mean()
                count[own] += 1
        return total / np.where(count, count, np.nan)

    def has_known_error(self, stage: int) -> bool:
        return any(not index.estimated_error for index in self.at(stage))

    def has_lone_index(self, stage: int) -> bool:
        """Whether one index, of unknown error, is all that measures the stage."""
        return len(self.at(stage)) == 1 and not self.has_known_error(stage)

    @property
    def has_recruits(self) -> bool:
        return self.stages[-1] == RECRUITS

    @property
    def final(self) -> int:
        """The index that stands for final strength: recruits, or the last stage's longest."""
        last = [i for i, index in enumerate(self.indices) if index.stage == len(self.stages) - 1]
        return max(last, key=lambda i: self.indices[i].seen.sum())

    def label(self, index: Index) -> str:
        stage = self.stages[index.stage]
        return stage if stage in (RECRUITS, index.survey) else f"{index.survey}, {stage}"

    def step_name(self, stage: int) -> str:
        """Of the step that leads to this stage."""
        return self.stages[stage - 1] if stage else START

    @property
    def ages(self) -> dict[int, int]:
        """By stage, of those that are an age."""
        named = enumerate(re.fullmatch(r"age (0|[1-9][0-9]*)", name) for name in self.stages)
        return {stage: int(match[1]) for stage, match in named if match}

    def known_after(self, year_class: int, stage: int, recruit_lag: int) -> Self:
        """What was known at the end of the year in which this class passed this stage."""

        def hidden(values: np.ndarray, at: int) -> np.ndarray:
            known = self.years + self.lags[at] <= year_class + self.lags[stage]
            if at > stage:
                known &= self.years < year_class
            return np.where(known, values, np.nan)

        def index_then(index: Index) -> Index:
            if self.stages[index.stage] != RECRUITS:
                return replace(index, logs=hidden(index.logs, index.stage))
            settled = self.years <= year_class - recruit_lag
            return replace(index, logs=np.where(settled, index.logs, np.nan))

        return replace(
            self,
            indices=[index_then(index) for index in self.indices],
            covariates=[replace(c, values=hidden(c.values, c.stage)) for c in self.covariates],
        )
