"""Each step's settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from yearclass.steps.settings import Recipe, Settings, Years, Zeros


@dataclass(frozen=True)
class Inputs(Settings):
    regions: Recipe
    at_age: Recipe | None
    outlines: Recipe | None
    bathymetry: Recipe | None
    recruits: Recipe
    spawners: Recipe
    species: Mapping[str, Mapping[str, Any]]
    years: Years
    zeros: Zeros


@dataclass(frozen=True)
class Prior(Settings):
    covariance_prior: str = "cholesky"
    prior_sd: float = 100.0


@dataclass(frozen=True, kw_only=True)
class Fit(Prior):
    regions_to_pool: int


@dataclass(frozen=True, kw_only=True)
class Robustness(Fit):
    leave_out_regions: bool


@dataclass(frozen=True, kw_only=True)
class Errors(Prior):
    measurement_cv: list[float]
