"""30 year classes, about as long and noisy as the eight assessed stocks' surveys."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.calibration.scenario import Scenario, Trial, autoregression
from yearclass import api
from yearclass.methods.cohorts.fitting import fit_classes, sample
from yearclass.methods.cohorts.simulate import true_shares
from yearclass.methods.cohorts.verdicts import verdicts
from yearclass.stats.chain.classes import RECRUITS, Classes, Covariate, Index
from yearclass.stats.chain.options import Model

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
    known: bool = False,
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
            sd = rng.uniform(*errors)
            logs = true[stage] + by_year[stage:][:count] + rng.normal(0, sd, count)
            indices.append(Index(survey, stage, logs, exact + known * sd**2, (), not known))
    indices += [Index(RECRUITS, 2, true[2], exact, estimated_error=False)] * recruits
    stages = ["age 1", "age 2", RECRUITS if recruits else "age 3"]
    return Classes(np.arange(count) + 1990, stages, [1, 2, 3 - recruits], indices, drivers)


def trial(rng: np.random.Generator, number: int, known: bool = False, **design: Any) -> Trial:
    """`known` gives the surveys' errors."""
    classes = simulated(rng, known=known, **design)
    slope, effect = design.get("slope", 1), design.get("effect", 0)
    truth = {"age 1/density": slope - 1, "age 2/density": 0, "age 1/covariate/a": effect}
    shocks = (np.hypot(SHOCK_SD, effect), SHOCK_SD)
    truth["set_by/age 1"] = true_shares(FIRST_SD, (slope, 1), shocks)[0]
    return Trial(verdicts(classes, fit_classes(classes, rng)), truth, {})


@dataclass(frozen=True)
class Stock:
    """Age 0, age 1 and a final stage, with what real stocks have and the basic model lacks."""

    share: float = 0.6
    """Decided at age 0, before any slow change. The two later steps add equal parts."""
    surveys: int = 2
    recruits: bool = True
    shared_error: float = 0
    decline: float = 1
    """The factor by which the first stage falls."""
    late: str = "none"
    """The slow change in survival to the final stage: one of `_LATE`."""
    fishing_given: bool = False
    noise_only: bool = False
    reuse: float = 0
    """The surveys' weight in the recruits."""
    reuse_given: bool = False
    covariate: str = "none"


_COUNT = 30
_TIME = np.linspace(0, 1, _COUNT)
_LATE = {
    "none": 0 * _TIME,
    "step": -np.log(3) * (_TIME > 0.5),
    "trend": -np.log(5) * _TIME,
    "fishing": -(1.0 - 0.7 * _TIME),
}


def stock_trial(rng: np.random.Generator, number: int, stock: Stock) -> Trial:
    shock = FIRST_SD * np.sqrt((1 / stock.share - 1) / 2)
    memory = 0.7 if stock.covariate == "persistent" else 0
    true = [FIRST_SD * autoregression(rng, _COUNT, 0.3) - np.log(stock.decline) * _TIME]
    falling = -np.log(2.7) * _TIME * (stock.covariate == "trending")
    true.append(true[0] + shock * autoregression(rng, _COUNT, memory) + falling)
    true.append(true[1] + rng.normal(0, shock, _COUNT) + _LATE[stock.late])
    exact, fished = np.zeros(_COUNT), -_LATE["fishing"] * stock.fishing_given
    common, indices = rng.normal(0, stock.shared_error, _COUNT), []
    for survey in "AB"[: stock.surveys]:
        for stage in range(3 - stock.recruits):
            logs = true[stage] + rng.normal(0, rng.uniform(0.2, 0.6), _COUNT) + common * (not stage)
            logs = rng.normal(0, FIRST_SD, _COUNT) if stock.noise_only else logs
            indices.append(Index(survey, stage, logs, exact, fished=fished * (stage == 2)))
    if stock.recruits:
        assessed = (1 - stock.reuse) * true[2] + stock.reuse * np.mean([i.logs for i in indices], 0)
        indices.append(Index(RECRUITS, 2, assessed, exact, estimated_error=False, fished=fished))
    driver = autoregression(rng, _COUNT, memory) + 4 * _TIME * (stock.covariate == "trending")
    stages = ["age 0", "age 1", RECRUITS if stock.recruits else "age 2"]
    classes = Classes(
        np.arange(_COUNT) + 1990,
        stages,
        [0, 1, 2 - stock.recruits],
        indices,
        [Covariate("a", 1, driver)] * (stock.covariate != "none"),
    )
    model = Model(recruits_from_surveys=stock.reuse if stock.reuse_given else None)
    slow = 0 if stock.fishing_given else _LATE[stock.late].var()
    truth = {"set_by/age 0": FIRST_SD**2 / (FIRST_SD**2 / stock.share + slow)}
    truth |= {"age 0/density": 0, "age 1/density": 0, "age 0/covariate/a": 0}
    # No scenario with a covariate asks for the shares, so their own fit is spared.
    fit = sample(classes, model, rng) if classes.covariates else fit_classes(classes, rng, model)
    return Trial(verdicts(classes, fit, model=model), truth, {})


def assessed_trial(
    rng: np.random.Generator,
    number: int,
    share: float,
    recruit_age: int,
    reuse: float = 0,
    decline: float = 1,
) -> Trial:
    """Two surveys of ages 1 to 4 and an assessment's recruits, given as a user would give them.
    `share` is decided at age 1, before any decline, and the three steps add equal parts."""
    classes, shock = 1990 + np.arange(_COUNT), FIRST_SD * np.sqrt((1 / share - 1) / 3)
    trend = -np.log(decline) * _TIME
    steps = [
        FIRST_SD * autoregression(rng, _COUNT, 0.3) + trend,
        *rng.normal(0, shock, (3, _COUNT)),
    ]
    true, surveys, seen = np.cumsum(steps, axis=0), {}, []
    for survey in "AB":
        by_year, by_age = rng.normal(0, rng.uniform(0, 0.4), _COUNT + 3), {}
        for stage, logs in enumerate(true):
            error = by_year[stage:][:_COUNT] + rng.normal(0, rng.uniform(0.2, 0.6), _COUNT)
            seen.append(logs + error)
            by_age[stage + 1] = pd.Series(np.exp(seen[-1]), classes + stage + 1)
        surveys[survey] = {"index": pd.DataFrame(by_age).rename_axis("year")}
    recruits = (1 - reuse) * true[recruit_age - 1] + reuse * np.mean(seen, axis=0)
    result = api.cohorts(
        surveys=surveys,
        recruits=pd.Series(np.exp(recruits), pd.Index(classes, name="year")),
        recruit_age=recruit_age,
        seed=int(rng.integers(2**31)),
    )
    first = FIRST_SD**2 + trend.var()
    return Trial(result.tables["verdicts"], {"set_by/age 1": first / (first + 3 * shock**2)}, {})


def _stock(name: str, about: str, stock: Stock, **claims: tuple[str, ...]) -> Scenario:
    return Scenario(name, about, partial(stock_trial, stock=stock), count=_SETS, **claims)


_SETS = 100
_NOTHING = ("age 1/density", "age 2/density", "age 1/covariate/*")
_SET_BY, _COVARIATE = ("set_by/age 0",), ("age 0/covariate/a",)
SCENARIOS = [
    Scenario(
        "two",
        "Slopes of 1; two surveys with year effects, and recruits; 78% decided at age 1",
        trial,
        _NOTHING,
        count=_SETS,
        modest=("set_by/age 1",),
    ),
    Scenario(
        "one",
        "Slopes of 1; one noisier survey of three ages, and no recruits; 78% decided at age 1",
        partial(trial, surveys=1, recruits=False, errors=(0.2, 0.9)),
        _NOTHING,
        count=_SETS,
        modest=("set_by/age 1",),
    ),
    Scenario(
        "strong",
        "A slope of 0.4, and a covariate at 0.45 per SD: 1.6 and 1.5 shock SDs; CVs given",
        partial(trial, slope=0.4, effect=0.45, known=True),
        false=("age 2/density", "set_by/age 1"),
        true=("age 1/density", "age 1/covariate/a"),
        count=_SETS,
    ),
    Scenario(
        "modest",
        "A slope of 0.77, and a covariate at 0.18 per SD: each 21% of the variance; CVs given",
        partial(trial, slope=0.77, effect=0.18, known=True),
        count=_SETS,
        modest=("age 1/density", "age 1/covariate/a"),
    ),
    _stock(
        "trending",
        "Survival falls 2.7-fold while an unrelated covariate trends",
        Stock(0.78, covariate="trending"),
        false=_COVARIATE,
    ),
    _stock(
        "persistent",
        "The covariate and the survival shocks are both AR(0.7)",
        Stock(0.78, covariate="persistent"),
        false=_COVARIATE,
    ),
    _stock(
        "shared error",
        "Two surveys share an error of SD 0.5 at age 0",
        Stock(0.78, shared_error=0.5),
        false=("age 0/density",),
    ),
    _stock(
        "fishing cut",
        "Recruitment falls 4-fold while F, which is not given, is cut from 1.0 to 0.3",
        Stock(0.78, recruits=False, decline=4, late="fishing"),
        false=("age 1/density",),
    ),
    _stock(
        "noise",
        "The only survey is noise, beside real recruits; 84% decided at age 0",
        Stock(0.84, surveys=1, noise_only=True),
        modest=_SET_BY,
    ),
    _stock(
        "reuse",
        "Recruits are 40% the same surveys; 47% decided at age 0",
        Stock(0.47, reuse=0.4),
        false=_SET_BY,
    ),
    _stock(
        "reuse given",
        "The same, with `recruits_from_surveys: 0.4`",
        Stock(0.47, reuse=0.4, reuse_given=True),
        false=_SET_BY,
    ),
    _stock(
        "late step",
        "Late survival steps 3-fold; 47% decided at age 0",
        Stock(0.6, recruits=False, late="step"),
        false=_SET_BY,
    ),
    _stock(
        "late trend",
        "Late survival trends 5-fold; 49% decided at age 0",
        Stock(0.6, recruits=False, late="trend"),
        false=_SET_BY,
    ),
    _stock(
        "late fishing",
        "Late survival follows an F that falls from 1.0 to 0.3, not given; 58% decided at age 0",
        Stock(0.6, recruits=False, late="fishing"),
        modest=_SET_BY,
    ),
    _stock("early", "92% decided at age 0", Stock(0.92), true=_SET_BY),
    _stock(
        "early, independent",
        "The same, with `recruits_from_surveys: 0`",
        Stock(0.92, reuse_given=True),
        true=_SET_BY,
    ),
    Scenario(
        "recruits first",
        "Ages 1–4; recruits are the true numbers at age 1; 80% decided at age 1",
        partial(assessed_trial, share=0.8, recruit_age=1),
        count=_SETS,
        modest=("set_by/age 1",),
    ),
    Scenario(
        "recruits middle",
        "Ages 1–4; recruits at age 2 are 40% the same surveys; 47% decided at age 1",
        partial(assessed_trial, share=0.47, recruit_age=2, reuse=0.4),
        false=("set_by/age 1",),
        count=_SETS,
    ),
    Scenario(
        "tenfold fall",
        "Ages 1–4; the stock falls tenfold; recruits at age 1 are 40% the surveys; 72% decided",
        partial(assessed_trial, share=0.6, recruit_age=1, reuse=0.4, decline=10),
        count=_SETS,
        modest=("set_by/age 1",),
    ),
]
