"""The stock at age, and the equations that carry it from one year to the next.

    Z = M + F × selectivity
    catch = Σ N × catch weight × (Z − M) / Z × (1 − exp(−Z))
    N[a + 1, y + 1] = N[a, y] × exp(−Z), with a plus group
    spawners = Σ N × weight × maturity × exp(−pM × M − pF × (Z − M))

F is the mean over `f_ages`. In every array the ages run along the last axis.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Self, TypeAlias

import numpy as np
import pandas as pd

COLUMNS = ["quantity", "year", "age", "other_age", "value"]
MOST_F = 10.0
Amount: TypeAlias = float | np.ndarray
"""One value, or one for each draw."""


@dataclass(frozen=True)
class Year:
    """One year's values by age. Its methods give what one fish of each age yields at this F."""

    weight: np.ndarray
    catch_weight: np.ndarray
    landed_weight: np.ndarray
    """The weight that is landed for each fish that is caught."""
    maturity: np.ndarray
    natural_mortality: np.ndarray
    f_before_spawning: np.ndarray
    m_before_spawning: np.ndarray
    selectivity: np.ndarray

    def _fishing(self, f: Amount) -> np.ndarray:
        return np.multiply.outer(f, self.selectivity)

    def survival(self, f: Amount) -> np.ndarray:
        return np.exp(-self.natural_mortality - self._fishing(f))

    def caught(self, f: Amount) -> np.ndarray:
        total = np.maximum(self.natural_mortality + self._fishing(f), 1e-12)
        return self._fishing(f) / total * -np.expm1(-total)

    def catch(self, f: Amount) -> np.ndarray:
        return self.caught(f) * self.catch_weight

    def spawners(self, f: Amount) -> np.ndarray:
        dying = self.m_before_spawning * self.natural_mortality
        dying = dying + self.f_before_spawning * self._fishing(f)
        return self.weight * self.maturity * np.exp(-dying)


@dataclass(frozen=True)
class Population:
    """From the last year with numbers at age, to two years after the assessment year."""

    ages: np.ndarray
    numbers: np.ndarray
    """On 1 January of the first year."""
    covariance: np.ndarray
    """Of their logs."""
    years: Mapping[int, Year]
    estimated_f: Mapping[int, float]
    """In those of the years for which the assessment has it."""
    recent_f: float
    recruits: Mapping[int, float]
    """The assessment's own, by year."""
    reported_catch: Mapping[int, float]
    """In the assessment year, if it is known."""
    plus_group: bool = True

    @classmethod
    def of(cls, table: pd.DataFrame, plus_group: bool) -> Self:
        rows = dict(iter(table.groupby("quantity", sort=False)))
        count = len(rows["numbers"])

        def by_year(quantity: str) -> dict[int, float]:
            own = rows.get(quantity, table[:0])
            return dict(zip(map(int, own.year), own.value, strict=True))

        by_age = {f.name: rows[f.name].value.to_numpy().reshape(-1, count) for f in fields(Year)}
        years = {
            int(year): Year(**{name: values[at] for name, values in by_age.items()})
            for at, year in enumerate(rows["weight"].year.unique())
        }
        return cls(
            rows["numbers"].age.to_numpy(int),
            rows["numbers"].value.to_numpy(),
            rows["covariance"].value.to_numpy().reshape(count, count),
            years,
            by_year("estimated_f"),
            float(rows["recent_f"].value.iloc[0]),
            by_year("recruits"),
            by_year("reported_catch"),
            plus_group,
        )

    def table(self) -> pd.DataFrame:
        """What `of` reads."""
        first, rows = self.first_year, list[tuple]()
        for age, value, row in zip(self.ages, self.numbers, self.covariance, strict=True):
            rows.append(("numbers", first, age, None, value))
            rows += [("covariance", first, age, *pair) for pair in zip(self.ages, row, strict=True)]
        for year, own in self.years.items():
            for name, values in vars(own).items():
                rows += [(name, year, a, None, v) for a, v in zip(self.ages, values, strict=True)]
        for name in ("estimated_f", "recruits", "reported_catch"):
            rows += [(name, year, None, None, v) for year, v in getattr(self, name).items()]
        rows.append(("recent_f", self.now, None, None, self.recent_f))
        return pd.DataFrame(rows, columns=COLUMNS)

    @property
    def first_year(self) -> int:
        return min(self.years)

    @property
    def now(self) -> int:
        """The assessment year."""
        return max(self.years) - 2

    def is_among(self, recruits: Mapping[int, Amount]) -> np.ndarray:
        """Whether these recruits speak for each age's class. None does for a plus group."""
        years = range(self.first_year, self.first_year - len(self.ages), -1)
        found = np.array([y in recruits and self.recruits.get(y, 0) > 0 for y in years])
        found[0], found[-1] = self.first_year in recruits, False
        return found

    def numbers_with(self, recruits: Mapping[int, Amount]) -> np.ndarray:
        """The first year's numbers, with each class in proportion to these recruits."""
        by_age: list[Amount] = [*self.numbers]
        for place in np.flatnonzero(self.is_among(recruits)).tolist():
            year = self.first_year - place
            survival = by_age[place] / self.recruits[year] if place else 1
            by_age[place] = recruits[year] * survival
        return np.stack(np.broadcast_arrays(*by_age), axis=-1)

    def aged(self, survivors: np.ndarray, recruits: Amount) -> np.ndarray:
        """Next year's numbers."""
        numbers = np.roll(survivors, 1, axis=-1)
        if self.plus_group:
            numbers[..., -1] += survivors[..., -1]
        numbers[..., 0] = recruits
        return numbers

    def after_one_year(self, by_age: np.ndarray) -> np.ndarray:
        """What this year's survivors of each age will be worth, from next year's worth by age."""
        oldest = by_age[..., -1:] if self.plus_group else np.zeros_like(by_age[..., -1:])
        return np.concatenate([by_age[..., 1:], oldest], axis=-1)
