"""Each step's settings: the model's structure and priors, and its sensitivity runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self

from yearclass.steps.settings import Recipe, Settings, Years, Zeros

if TYPE_CHECKING:
    import pandas as pd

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
    "no_cannibalism": "no cannibalism",
    "juvenile_cannibalism": "cannibalism in place of crowding",
    "zero_group_crowding": "crowding of the 0-group",
}
RIVALS = ("ricker", "no_cannibalism", "juvenile_cannibalism", "zero_group_crowding")
"""The runs that change what survival depends on."""
_ONLY_IN_RUNS = ("noisy_f", "egg_temperature", "juvenile_cannibalism", "zero_group_crowding")


@dataclass(frozen=True)
class Inputs(Settings):
    landings: Recipe | None
    catch_at_age_0: str
    weight: Recipe
    maturity: Recipe
    natural_mortality: Recipe | float
    m_before_spawning: Recipe | float | None
    f_before_spawning: Recipe | float | None
    surveys: Mapping[str, Mapping[str, Any]]
    biomass_surveys: Mapping[str, Mapping[str, Any]]
    eggs: Recipe | None
    larvae: Recipe | None
    zero_group: Recipe | None
    temperature: Recipe | None
    egg_temperature: Recipe | None
    oldest_age: int
    recruit_age: int
    """Either age may be None until the landings have been read."""
    plus_group: bool
    cannibal_ages: list[int]
    density_dependent_ages: list[int]
    years: Years
    last_survey_year: bool
    zeros: Zeros


@dataclass(frozen=True)
class Assessed(Settings):
    assessment_ssb: Recipe | None


@dataclass(frozen=True)
class EarlyLife:
    eggs_per_gram: float
    egg_mortality: float
    egg_days: float
    larval_mortality: float
    larval_days: float
    zero_group_years: float


@dataclass(frozen=True)
class Priors:
    zero_group_mortality: float
    juvenile_mortality: float
    log_mortality_variance: float
    vague_variance: float
    log_catchability: float
    early_log_catchability: float
    log_selectivity: float
    first_year_f_limit: float
    sd_limit: float
    least_landings_sd: float
    least_index_sd: float
    temperature_sd: float
    initial_sd: float
    beta_limit: float | None = None
    gamma_limit: float | None = None


@dataclass(frozen=True)
class Model(Settings):
    """Each step calls `with_ages` first, since a config need not give the two ages."""

    oldest_age: int
    recruit_age: int
    plus_group: bool
    cannibal_ages: Sequence[int]
    density_dependent_ages: Sequence[int]
    juvenile_survival: str
    overcompensation: bool
    landings_error: str
    early_life: EarlyLife
    priors: Priors
    noisy_f: bool
    egg_temperature: bool
    oldest_f: str
    early_survival: str
    selectivity_change: float
    survival_change: float
    survival_change_by_age: bool
    juvenile_cannibalism: bool
    zero_group_crowding: bool

    @property
    def beta_ages(self) -> list[int]:
        return [*self.density_dependent_ages, *([0] if self.zero_group_crowding else [])]

    @property
    def fixed_early_life(self) -> bool:
        return self.early_survival == "fixed"

    @classmethod
    def select(cls, analysis: Mapping[str, Any]) -> dict[str, Any]:
        ages = {key: sorted(analysis[key]) for key in ("cannibal_ages", "density_dependent_ages")}
        return super().select(analysis) | ages | dict.fromkeys(_ONLY_IN_RUNS, False)

    @classmethod
    def restore(cls, selected: Mapping[str, Any]) -> Self:
        life, priors = EarlyLife(**selected["early_life"]), Priors(**selected["priors"])
        return super().restore({**selected, "early_life": life, "priors": priors})

    def with_ages(self, table: "pd.DataFrame") -> Self:
        """The fished ages are those at which the input table has a natural mortality."""
        ages = table.age[table.quantity == "mortality"]
        return replace(self, recruit_age=int(ages.min()), oldest_age=int(ages.max()))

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
            juvenile_cannibalism=run == "juvenile_cannibalism",
            zero_group_crowding=run == "zero_group_crowding",
            cannibal_ages=() if run == "no_cannibalism" else self.cannibal_ages,
            survival_change=0 if run == "constant_survival" else self.survival_change,
            survival_change_by_age=self.survival_change_by_age and run != "constant_survival",
            oldest_f="tied" if run == "tied_f" else self.oldest_f,
            selectivity_change=0 if run == "constant_selectivity" else self.selectivity_change,
        )


@dataclass(frozen=True, kw_only=True)
class Summary(Model):
    interval_replicates: int
    runs: list[str]

    @classmethod
    def select(cls, analysis: Mapping[str, Any]) -> dict[str, Any]:
        return super().select({**analysis, "runs": ["main", *sensitivity_runs(analysis)]})


@dataclass(frozen=True, kw_only=True)
class Projection(Model):
    projection: Mapping[str, Any]


def sensitivity_runs(analysis: Mapping[str, Any]) -> list[str]:
    """The runs asked for, without those that would repeat the main fit."""
    pointless = {
        "ricker": not analysis["density_dependent_ages"]
        or analysis["juvenile_survival"] == "ricker",
        "juvenile_cannibalism": not analysis["density_dependent_ages"],
        "egg_temperature": not analysis.get("temperature"),
        "no_cannibalism": not analysis["cannibal_ages"],
        "tied_f": analysis["oldest_f"] == "tied"
        or analysis.get("recruit_age", 1) == analysis.get("oldest_age"),
        "constant_survival": not (
            analysis["survival_change"] or analysis["survival_change_by_age"]
        ),
        "constant_selectivity": not analysis["selectivity_change"],
    }
    if analysis["early_survival"] == "estimated":
        pointless |= dict.fromkeys(["short_egg_stage", "long_egg_stage"], True)
        pointless |= dict.fromkeys(
            ["low_mortality", "high_mortality"], analysis.get("recruit_age") == 1
        )
    return [run for run in analysis["sensitivity"] if not pointless.get(run)]
