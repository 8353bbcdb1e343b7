"""The surveys as arrays by year and site, and the covariates on each survival form's scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

DENSITIES = ("adults", "juveniles")
YEARS = "years"
OWN_COLUMNS = ("site", "year", *DENSITIES, YEARS, "label")


@dataclass(frozen=True)
class Scaling:
    """The logistic form centres and scales a covariate; Shepherd's centres its log."""

    logged: bool
    centre: float
    scale: float

    @classmethod
    def of(cls, values: np.ndarray, form: str) -> Self:
        if form == "shepherd":
            return cls(True, float(np.log(values[values > 0]).mean()), 1.0)
        return cls(False, float(np.nanmean(values)), float(np.nanstd(values, ddof=1)))

    def __call__(self, values: np.ndarray) -> np.ndarray:
        """A missing value takes the mean."""
        return np.nan_to_num(
            ((np.log(values) if self.logged else values) - self.centre) / self.scale
        )


@dataclass(frozen=True)
class Surveys:
    years: np.ndarray
    sites: list[str]
    series: dict[str, np.ndarray]
    """Adults, juveniles and each covariate, by year and site."""
    candidates: list[str]
    """What survival may depend on. `food_next` is the covariate `food` a year later."""
    adult_sd: float
    juvenile_sd: float

    @classmethod
    def of(
        cls, table: pd.DataFrame, next_year: Sequence[str], adult_sd: float, juvenile_sd: float
    ) -> Self:
        sites = list(table.site.unique())
        series = {
            name: table.pivot(index="year", columns="site", values=name)[sites].to_numpy(float)
            for name in table.columns.drop(["site", "year"])
        }
        candidates = [
            c for name in series for c in [name, f"{name}_next"][: 1 + (name in next_year)]
        ]
        return cls(np.unique(table.year), sites, series, candidates, adult_sd, juvenile_sd)

    @classmethod
    def of_tables(cls, data: pd.DataFrame, error: pd.DataFrame, next_year: Sequence[str]) -> Self:
        return cls.of(data, next_year, float(error.adults[0]), float(error.juveniles[0]))

    @property
    def axes(self) -> dict[str, list]:
        """What the dimensions of saved draws stand for."""
        return {"years": self.years.tolist(), "sites": self.sites}

    def source(self, candidate: str) -> str:
        return candidate if candidate in self.series else candidate.removesuffix("_next")

    def words(self, candidate: str) -> str:
        source = self.source(candidate)
        return candidate if source == candidate else f"next year's {source}"

    def scaling(self, candidate: str, form: str) -> Scaling:
        return Scaling.of(self.series[self.source(candidate)], form)

    def scaled(self, candidate: str, form: str) -> np.ndarray:
        """A known covariate in each year that has a following one."""
        values = self.scaling(candidate, form)(self.series[self.source(candidate)])
        return values[:-1] if candidate in self.series else values[1:]
