"""Each step's settings."""

from collections.abc import Mapping
from dataclasses import dataclass

from yearclass.steps.settings import Recipe, Settings, Years, Zeros


@dataclass(frozen=True)
class Threshold(Settings):
    threshold_variable: str
    least_share: float
    predator_scale: str


@dataclass(frozen=True)
class Inputs(Threshold):
    recruits: Recipe
    juveniles: Recipe
    predator: Recipe
    stock_biomass: Recipe | None
    covariates: Mapping[str, Recipe]
    lag: int
    years: Years
    horizon: int
    missing_index: str
    zeros: Zeros


@dataclass(frozen=True)
class Model(Threshold):
    ar_order: str | int
    knots: int


@dataclass(frozen=True)
class Fit(Model):
    interval_replicates: int


@dataclass(frozen=True)
class Bootstrap(Model):
    test_replicates: int


@dataclass(frozen=True)
class Hindcast(Model):
    lag: int
    horizon: int
    first_fit_years: int
    hindcast_replicates: int
