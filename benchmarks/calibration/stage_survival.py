"""A stage of 22 year classes and two covariates, with the spread and noise of pollock larvae."""

import math
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.calibration.scenario import Scenario, Trial, autoregression
from yearclass.stage_survival.cross_validation import cross_validate
from yearclass.stage_survival.data import Cases
from yearclass.stage_survival.models import additive, density_dependence_p, threshold
from yearclass.stage_survival.spec import Spec
from yearclass.stage_survival.verdicts import verdicts

SPEC = Spec("stage", ["a", "b"], ["a", "b"], ["a"])
SD = 0.6
PAPER_SETS = 50


def simulated_table(
    rng: np.random.Generator,
    years: int = 22,
    density: float = 0,
    jump: float = 0,
    switch: float = 0,
    cv: float = 0,
) -> pd.DataFrame:
    """Beyond the line a + b = 0, survival falls by `jump` error SDs and its slope by `switch`."""
    a, b, start = (autoregression(rng, years, rng.uniform(0, 0.5)) for _ in range(3))
    errors = autoregression(rng, years, rng.uniform(0, 0.5))
    survival = density * start + SD * (np.sin(a) - (a + b > 0) * (jump + switch * start) + errors)
    counted = start + rng.normal(0, math.sqrt(math.log1p(cv**2)), years)
    columns = {"entering": np.exp(counted), "survivors": np.exp(start + survival), "a": a, "b": b}
    return pd.DataFrame({"stage": "stage", "year_class": range(years), "fitted": True, **columns})


def trial(
    rng: np.random.Generator,
    number: int,
    known: bool = False,
    spec: Spec = SPEC,
    **effects: float,
) -> Trial:
    table = simulated_table(rng, **effects)  # type: ignore[arg-type]
    found = verdicts(table, [spec], [effects.get("cv", 0) if known else None], rng)
    truth = {
        "stage/threshold": -SD * effects.get("jump", 0),
        "stage/density_switch": -SD * effects.get("switch", 0),
    }
    if "switch" in effects:  # the jump is then another at the sample's mean density
        truth["stage/threshold"] -= SD * effects["switch"] * np.log(table.entering).mean()
    else:
        truth["stage/density"] = effects.get("density", 0)
    return Trial(found, truth, _paper(Cases.of(table, spec), spec) if number < PAPER_SETS else {})


def _paper(cases: Cases, spec: Spec) -> dict[str, bool]:
    """It selects a threshold by cross-validation, and takes that as a switch of density
    dependence."""
    found = {"stage/density": density_dependence_p(cases, spec) < 0.05}
    if spec.interacting:
        errors = [
            cross_validate(f, cases, spec).squared_error.mean() for f in (threshold, additive)
        ]
        found |= dict.fromkeys(["stage/threshold", "stage/density_switch"], errors[0] < errors[1])
    return found


_ADDITIVE = Spec("stage", ["a", "b"], [], [])
_DENSITY, _THRESHOLD, _SWITCH = (f"stage/{c}" for c in ("density", "threshold", "density_switch"))
SCENARIOS = [
    Scenario("exact", "No effect of density; exact counts", trial, (_DENSITY, _THRESHOLD, _SWITCH)),
    *(
        Scenario(
            f"cv {cv:g}{' given' * known}",
            f"No effect of density; CV {cv:g}, {'given' if known else 'not given'}",
            partial(trial, cv=cv, known=known, spec=_ADDITIVE),
            false=(_DENSITY,),
        )
        for cv, known in ((0.3, False), (0.5, False), (0.5, True), (0.8, True))
    ),
    Scenario(
        "compensation",
        "A slope of −0.8 (1.3 SD per SD); CV 0.3, not given",
        partial(trial, density=-0.8, cv=0.3),
        false=(_THRESHOLD, _SWITCH),
        true=(_DENSITY,),
    ),
    Scenario(
        "compensation, cv given",
        "The same, with the CV given",
        partial(trial, density=-0.8, cv=0.3, known=True, spec=_ADDITIVE),
        true=(_DENSITY,),
    ),
    Scenario(
        "jump",
        "A threshold moves the intercept by 6 SD",
        partial(trial, density=-0.4, jump=6),
        false=(_SWITCH,),
        true=(_THRESHOLD,),
    ),
    Scenario(
        "switch",
        "A threshold moves intercept and slope by 4 SD each",
        partial(trial, jump=4, switch=4),
        true=(_THRESHOLD, _SWITCH),
    ),
]
