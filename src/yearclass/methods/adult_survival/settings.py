"""Each step's settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from yearclass.steps.settings import Recipe, Settings, Years, Zeros

FORMS = ("logistic", "shepherd")
SELECTIONS = (*FORMS, "time_varying")


@dataclass(frozen=True)
class Inputs(Settings):
    adults: Recipe
    juveniles: Recipe
    observation_error: Mapping[str, Any]
    covariates: Mapping[str, Mapping[str, Any]]
    food: str | None
    years: Years
    zeros: Zeros


@dataclass(frozen=True)
class Roles(Settings):
    next_year: list[str]
    """The covariates whose next value is a candidate too."""

    @classmethod
    def select(cls, analysis: Mapping[str, Any]) -> dict[str, Any]:
        covariates = analysis["covariates"]
        roles = {
            "next_year": [name for name in covariates if covariates[name]["next_year"]],
            "food": analysis.get("food") or next(iter(covariates), None),
            "is_published": analysis.get("compare", {}).get("kind") == "published",
        }
        return super().select({**analysis, **roles})


@dataclass(frozen=True)
class Selection(Roles):
    spike_sd: float
    slab_sd: float
    intercept_prior: str
    support: float


@dataclass(frozen=True)
class YearEffects(Settings):
    spike_sd: float
    year_effect_slab_sd: float
    intercept_prior: str


@dataclass(frozen=True)
class Display(Roles):
    food: str | None
    support: float


@dataclass(frozen=True)
class Summary(Display):
    scenarios: Mapping[str, Any]
    is_published: bool
    """Whether the values to compare with are."""
