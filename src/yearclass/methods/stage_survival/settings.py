"""Each step's settings."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self

from yearclass.methods.stage_survival.spec import Spec
from yearclass.steps.settings import Recipe, Settings, Years, Zeros


@dataclass(frozen=True)
class Inputs(Settings):
    start: Recipe
    stages: Mapping[str, Mapping[str, Any]]
    years: Years
    zeros: Zeros
    knots: int
    least_share: float

    def spec(self, name: str) -> Spec:
        stage = self.stages[name]
        covariates = list(stage["covariates"])
        interacting = stage.get("interacting", covariates[:2])
        shared = stage.get("shared", covariates[:1])
        return Spec(
            name, covariates, interacting, shared, self.knots, self.least_share, stage["log"]
        )


@dataclass(frozen=True)
class Stages(Settings):
    """Without their recipes, so that the same data from another file refit nothing."""

    specs: list[Spec]

    @classmethod
    def select(cls, analysis: Mapping[str, Any]) -> dict[str, Any]:
        specs = [asdict(Inputs.of(analysis).spec(name)) for name in analysis["stages"]]
        return super().select({**analysis, "specs": specs})

    @classmethod
    def restore(cls, selected: Mapping[str, Any]) -> Self:
        return super().restore({**selected, "specs": [Spec(**s) for s in selected["specs"]]})


@dataclass(frozen=True)
class Fit(Stages):
    simulations: int


@dataclass(frozen=True)
class Verdicts(Stages):
    cvs: list[float | None]
    """Of each stage's starting abundance, where they are known."""

    @classmethod
    def select(cls, analysis: Mapping[str, Any]) -> dict[str, Any]:
        ends = [stage.get("survivors_cv") for stage in analysis["stages"].values()]
        return super().select({**analysis, "cvs": [analysis.get("start_cv"), *ends[:-1]]})


@dataclass(frozen=True)
class Resampling(Settings):
    test_replicates: int
    interval_replicates: int
