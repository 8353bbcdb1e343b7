"""Each step's settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from yearclass.steps.settings import Recipe, Settings, Years, Zeros


@dataclass(frozen=True)
class Inputs(Settings):
    recruits: Recipe
    recruit_age: int
    offset: int
    by_class: bool
    spawners: Recipe | None
    assessment_year: int | None
    horizon: int
    earlier: Mapping[str, Recipe] | None
    recruits_assumed: Recipe | None
    recruits_se: Recipe | None
    recruits_lower: Recipe | None
    recruits_upper: Recipe | None
    years: Years
    mean_years: Years
    unsettled: int
    surveys: Mapping[str, Mapping[str, Any]] | None
    covariates: Mapping[str, Any] | None
    zeros: Zeros
    catch_options: Mapping[str, Any] | None
    origin: Recipe | None


@dataclass(frozen=True)
class Model(Settings):
    unsettled: int


@dataclass(frozen=True)
class Hindcast(Model):
    hindcast_years: int


@dataclass(frozen=True)
class Catch(Model):
    catch_options: Mapping[str, Any] | None


@dataclass(frozen=True)
class Advice(Catch):
    recruit_age: int
    by_class: bool
    unit: str | None
    mean_years: Years


@dataclass(frozen=True)
class Words(Catch):
    unit: str | None
    recruit_age: int
    by_class: bool
    covariates: Mapping[str, Any] | None
