"""Each step's settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from yearclass.stats.chain.options import Model
from yearclass.steps.settings import Recipe, Settings, Years, Zeros


@dataclass(frozen=True)
class Inputs(Settings):
    surveys: Mapping[str, Mapping[str, Any]]
    recruits: Recipe | None
    covariates: Mapping[str, Mapping[str, Recipe]]
    covariate_test: str | None
    fishing: Recipe | None
    spawners: Recipe | None
    recruit_age: int | None
    offset: int
    years: Years
    zeros: Zeros


@dataclass(frozen=True)
class Fit(Model, Settings):
    pass


@dataclass(frozen=True)
class Hindcast(Settings):
    hindcast_years: int
    recruit_lag: int
    recruit_age: int | None
    offset: int
