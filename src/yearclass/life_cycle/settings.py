"""The model's structure and priors, and its sensitivity runs. Light enough for the rule file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

EARLY_STAGES = ("eggs", "larvae", "zero_group")
RUN_NAMES = {
    "main": "main fit",
    "low_mortality": "lower mortality priors",
    "high_mortality": "higher mortality priors",
    "ricker": "Ricker survival",
    "noisy_f": "noise in F",
    "egg_temperature": "temperature acting on eggs",
    "short_egg_stage": "a shorter egg stage",
    "long_egg_stage": "a longer egg stage",
    "tied_f": "the oldest age's F tied",
    "constant_selectivity": "constant selectivity",
    "constant_survival": "no change in survival",
}
MODEL_KEYS = [
    *("oldest_age", "recruit_age", "plus_group", "cannibal_ages", "density_dependent_ages"),
    *("juvenile_survival", "overcompensation", "landings_error", "early_life", "priors"),
    *("oldest_f", "early_survival", "selectivity_change", "survival_change"),
    "survival_change_by_age",
]


@dataclass(frozen=True)
class EarlyLife:
    eggs_per_gram: float = 235
    egg_mortality: float = 0.169
    egg_days: float = 20
    larval_mortality: float = 0.058
    larval_days: float = 120
    zero_group_years: float = 0.5


@dataclass(frozen=True)
class Priors:
    zero_group_mortality: float = 0.425
    juvenile_mortality: float = 0.2
    log_mortality_variance: float = 0.5
    vague_variance: float = 1000
    log_catchability: float = 0
    early_log_catchability: float = -25
    log_selectivity: float = -1.6
    first_year_f_limit: float = 1
    sd_limit: float = 3
    least_landings_sd: float = 0.001
    least_index_sd: float = 0.001
    temperature_sd: float = 1
    initial_sd: float = 3
    beta_limit: float | None = None
    gamma_limit: float | None = None


@dataclass(frozen=True)
class Model:
    oldest_age: int = 9
    recruit_age: int = 4
    plus_group: bool = False
    cannibal_ages: Sequence[int] = (3, 4)
    density_dependent_ages: Sequence[int] = (1, 2, 3)
    juvenile_survival: str = "beverton_holt"
    overcompensation: bool = False
    landings_error: str = "common"
    early_life: EarlyLife = field(default_factory=EarlyLife)
    priors: Priors = field(default_factory=Priors)
    noisy_f: bool = False
    egg_temperature: bool = False
    oldest_f: str = "free"
    early_survival: str = "fixed"
    selectivity_change: float = 0
    survival_change: float = 0
    survival_change_by_age: bool = False

    @property
    def fixed_early_life(self) -> bool:
        return self.early_survival == "fixed"

    @classmethod
    def of(cls, settings: Mapping[str, Any]) -> Self:
        given = {key: settings[key] for key in MODEL_KEYS}
        given |= {key: sorted(given[key]) for key in ("cannibal_ages", "density_dependent_ages")}
        given["early_life"], given["priors"] = (
            EarlyLife(**given["early_life"]),
            Priors(**given["priors"]),
        )
        return cls(**given)

    def variant(self, run: str) -> Self:
        """The model of a sensitivity run; any other name leaves it as it is."""
        factor = {"low_mortality": 0.5, "high_mortality": 2.0}.get(run, 1.0)
        priors = replace(
            self.priors,
            zero_group_mortality=factor * self.priors.zero_group_mortality,
            juvenile_mortality=factor * self.priors.juvenile_mortality,
        )
        stretch = {"short_egg_stage": 0.75, "long_egg_stage": 1.25}.get(run, 1)
        return replace(
            self,
            priors=priors,
            early_life=replace(self.early_life, egg_days=stretch * self.early_life.egg_days),
            juvenile_survival="ricker" if run == "ricker" else self.juvenile_survival,
            noisy_f=run == "noisy_f",
            egg_temperature=run == "egg_temperature",
            survival_change=0 if run == "constant_survival" else self.survival_change,
            survival_change_by_age=self.survival_change_by_age and run != "constant_survival",
            oldest_f="tied" if run == "tied_f" else self.oldest_f,
            selectivity_change=0 if run == "constant_selectivity" else self.selectivity_change,
        )


def sensitivity_runs(analysis: Mapping[str, Any]) -> list[str]:
    """The runs asked for, without those that would repeat the main fit."""
    pointless = {
        "ricker": not analysis["density_dependent_ages"]
        or analysis["juvenile_survival"] == "ricker",
        "egg_temperature": not analysis["temperature"],
        "tied_f": analysis["oldest_f"] == "tied"
        or analysis["recruit_age"] >= analysis["oldest_age"],
        "constant_survival": not (
            analysis["survival_change"] or analysis["survival_change_by_age"]
        ),
        "constant_selectivity": not analysis["selectivity_change"],
    }
    if analysis["early_survival"] == "estimated":
        pointless |= dict.fromkeys(["short_egg_stage", "long_egg_stage"], True)
        pointless |= dict.fromkeys(
            ["low_mortality", "high_mortality"], analysis["recruit_age"] == 1
        )
    return [run for run in analysis["sensitivity"] if not pointless.get(run)]
