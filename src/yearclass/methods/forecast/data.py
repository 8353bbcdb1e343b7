"""The cohorts of a forecast analysis, on the log scale."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from yearclass.methods.forecast.settings import Threshold

LAGS = 3
LEAST_YEARS = 15
# About the log of the paper's predator, in tonnes. Past the threshold the model adds β1 times that
# log, which is a step that grows a little with the predator only while the log is far from zero.
_PAPERS_LOG_PREDATOR = 14.0
OWN_COLUMNS = (
    *("year", "recruit_year", "role", "recruits", "juveniles", "predator", "stock_biomass"),
    *("imputed", "label"),
)


@dataclass(frozen=True)
class Cohorts:
    """Consecutive index years (t). The first `fitted` are fitted; the rest are to be forecast."""

    years: np.ndarray
    recruit_years: np.ndarray
    observed: np.ndarray
    """Log recruits of each cohort (y4,t+3), known for some forecast years too."""
    earlier: np.ndarray
    """Log recruits of the LAGS cohorts before the first."""
    juveniles: np.ndarray
    predator: np.ndarray
    """Log biomass, plus `predator_shift`."""
    switch: np.ndarray
    """The threshold variable."""
    imputed: np.ndarray
    covariates: Mapping[str, np.ndarray]
    fitted: int
    least_share: float
    predator_shift: float = 0.0

    @classmethod
    def of(cls, table: pd.DataFrame, settings: Threshold) -> Self:
        rows = table[table.role != "lag"]
        predator, shift = np.log(rows.predator.to_numpy(float)), 0.0
        if settings.predator_scale == "relative":
            shift = _PAPERS_LOG_PREDATOR - predator[0]
        return cls(
            years=rows.year.to_numpy(),
            recruit_years=rows.recruit_year.to_numpy(),
            observed=np.log(rows.recruits.to_numpy(float)),
            earlier=np.log(table.recruits.to_numpy(float)[:LAGS]),
            juveniles=np.log(rows.juveniles.to_numpy(float)),
            predator=predator + shift,
            switch=rows[settings.threshold_variable].to_numpy(float),
            imputed=rows.imputed.to_numpy(bool),
            covariates={c: rows[c].to_numpy(float) for c in rows if c not in OWN_COLUMNS},
            fitted=int((rows.role == "fit").sum()),
            least_share=settings.least_share,
            predator_shift=shift,
        )

    @property
    def usable(self) -> np.ndarray:
        """The years that enter the likelihood."""
        complete = np.isfinite(self.observed + self.juveniles + self.predator + self.switch)
        return complete & (np.arange(len(self.years)) < self.fitted)

    @property
    def spacing(self) -> int:
        """The years between usable ones: 2 for a biennial survey. Above 1, different cycles and
        different signs of autocorrelation fit exactly alike."""
        return int(np.gcd.reduce(np.diff(self.years[self.usable])))

    @property
    def response(self) -> np.ndarray:
        return np.where(self.usable, self.observed, np.nan)

    def only(self, kept: np.ndarray) -> Self:
        """The same cohorts with the other years out of the likelihood."""
        return replace(self, juveniles=np.where(kept, self.juveniles, np.nan))

    def thresholds(self) -> np.ndarray:
        """Values of the threshold variable that leave enough years on both sides."""
        values = self.switch[self.usable]
        least = max(math.ceil(self.least_share * len(values) - 1e-9), 2)
        below = np.array([(values <= value).sum() for value in np.unique(values)])
        return np.unique(values)[(below >= least) & (len(values) - below >= least)]

    def above(self, threshold: float) -> np.ndarray:
        return np.where(np.isnan(self.switch), np.nan, self.switch > threshold)
