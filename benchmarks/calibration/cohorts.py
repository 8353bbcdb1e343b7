"""30 year classes, about as long and noisy as the eight assessed stocks' surveys."""

from functools import partial

import numpy as np

from benchmarks.calibration.scenario import Scenario, Trial, autoregression
from yearclass.cohorts.data import RECRUITS, Classes, Covariate, Index
from yearclass.cohorts.fitting import fit_classes
from yearclass.cohorts.verdicts import verdicts

FIRST_SD, SHOCK_SD = 0.8, 0.3


def simulated(
    rng: np.random.Generator,
    count: int = 30,
    surveys: int = 2,
    recruits: bool = True,
    slope: float = 1,
    effect: float = 0,
    errors: tuple[float, float] = (0.2, 0.6),
    covariates: int = 2,
    shock_sd: float = SHOCK_SD,
    memory: float = 0.5,
) -> Classes:
    """Three stages. The slope and the first covariate's effect are on the first step. Every series
    has its own autocorrelation, up to `memory`, and every index its own error."""

    def noise(sd: float) -> np.ndarray:
        return sd * autoregression(rng, count, rng.uniform(0, memory))

    drivers = [Covariate(name, 1, noise(1)) for name in "ab"[:covariates]]
    true = [noise(FIRST_SD)]
    true.append(slope * true[0] + noise(shock_sd) + (effect * drivers[0].scores if effect else 0))
    true.append(true[1] + noise(shock_sd))
    indices, exact = [], np.zeros(count)
    for survey in "AB"[:surveys]:
        by_year = rng.normal(0, rng.uniform(0, 0.4), count + 2)
        for stage in range(3 - recruits):
            logs = (
                true[stage] + by_year[stage:][:count] + rng.normal(0, rng.uniform(*errors), count)
            )
            indices.append(Index(survey, stage, logs, exact))
    indices += [Index(RECRUITS, 2, true[2], exact, estimated_error=False)] * recruits
    stages = ["age 1", "age 2", RECRUITS if recruits else "age 3"]
    return Classes(np.arange(count) + 1990, stages, [1, 2, 3 - recruits], indices, drivers)


def trial(rng: np.random.Generator, number: int, **design: float) -> Trial:
    classes = simulated(rng, **design)
    truth = {"age 1/density": design.get("slope", 1) - 1, "age 2/density": 0}
    truth["age 1/covariate/a"] = design.get("effect", 0)
    return Trial(verdicts(classes, fit_classes(classes, rng)), truth, {})


_NOTHING = ("age 1/density", "age 2/density", "age 1/covariate/*")
SCENARIOS = [
    Scenario("two", "Slopes of 1; two surveys with year effects, and recruits", trial, _NOTHING),
    Scenario(
        "one",
        "Slopes of 1; one noisier survey of three ages, and no recruits",
        partial(trial, surveys=1, recruits=False, errors=(0.2, 0.9)),
        _NOTHING,
    ),
    Scenario(
        "strong",
        "A slope of 0.4, and a covariate at 0.45 per SD: 1.6 and 1.5 shock SDs",
        partial(trial, slope=0.4, effect=0.45),
        false=("age 2/density",),
        true=("age 1/density", "age 1/covariate/a"),
    ),
]
