"""54 years of Northeast Arctic cod's design. Each stock is the null of the other's mechanisms."""

from functools import partial

import numpy as np

from benchmarks.calibration.cod_stock import Effects, simulate
from benchmarks.calibration.scenario import Scenario, Trial
from benchmarks.shipped import shipped
from yearclass.methods.life_cycle.data import Stock
from yearclass.methods.life_cycle.fitting import fit_stock
from yearclass.methods.life_cycle.settings import Model
from yearclass.methods.life_cycle.verdicts import verdicts
from yearclass.stats.stan.sampler import Sampler

PAPER = Model.of(shipped("example", "cod_life_cycle").settings)
PAPER_SETS = 10
SAMPLER = Sampler("life_cycle", chains=2, warmup=200, draws=300, retry=False)


def trial(rng: np.random.Generator, number: int, effects: Effects, paper: bool = True) -> Trial:
    table, truth = simulate(rng, effects)
    stock = Stock.of(table, 9)
    return Trial(
        verdicts(stock, PAPER),
        truth,
        _paper(stock, number) if paper and number < PAPER_SETS else {},
    )


def _paper(stock: Stock, seed: int) -> dict[str, bool]:
    """It reads a posterior that stands clear of zero as the mechanism."""
    fit = fit_stock(stock, PAPER, SAMPLER, seed, "main")
    gamma, beta, warming = (
        np.quantile(values, [0.025, 0.5, 0.975])
        for values in (fit["gamma"], fit["beta"].sum(axis=1), fit["temperature_effect"])
    )
    return {
        "cannibalism": gamma[0] > gamma[1] / 10,
        "juvenile_density": beta[0] > beta[1] / 10,
        "temperature": warming[0] * warming[2] > 0,
    }


_EARLY, _JUVENILE = ("cannibalism", "temperature"), ("juvenile_density",)
SCENARIOS = [
    Scenario(
        "nothing",
        "None of the three acts",
        partial(trial, effects=Effects()),
        _EARLY + _JUVENILE,
        count=200,
    ),
    *(
        Scenario(
            f"cycle {first:g}",
            f"Recruitment cycles by itself: AR(2) with φ {first:g} and −{-second:g}",
            partial(trial, effects=Effects(cycle=(first, second)), paper=False),
            _EARLY,
            count=200,
        )
        for first, second in ((0.75, -0.35), (0.55, -0.72), (0.95, -0.5))
    ),
    Scenario(
        "misread",
        "15% of ages are misread each way",
        partial(trial, effects=Effects(misread=0.15), paper=False),
        _EARLY + _JUVENILE,
        count=200,
    ),
    Scenario(
        "modest",
        "Each β as published, γ 2 per billion, and +0.7 per °C",
        partial(trial, effects=Effects(gamma=2, crowding=1, warming=0.7), paper=False),
        modest=_EARLY + _JUVENILE,
        count=200,
    ),
    Scenario(
        "crowding",
        "Each β is three times the published one",
        partial(trial, effects=Effects(crowding=3)),
        false=_EARLY,
        true=_JUVENILE,
        count=200,
    ),
    Scenario(
        "cannibals and warmth",
        "γ 10 per billion, and +1 per °C: each about 0.7 SD per SD",
        partial(trial, effects=Effects(gamma=10, warming=1)),
        false=_JUVENILE,
        true=_EARLY,
        count=200,
    ),
]
