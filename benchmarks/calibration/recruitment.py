"""40 classes of a fished stock, whose recruits become its later spawners."""

from functools import partial

import numpy as np

from benchmarks.calibration.scenario import Scenario, Trial, autoregression
from yearclass.methods.recruitment.data import AHEAD, History
from yearclass.methods.recruitment.verdicts import verdicts

COUNT, SD = 40, 0.6
_BEFORE = 20
_PULL = np.linspace(0.8, 0.1, 6)


def simulated(
    rng: np.random.Generator,
    power: float = 0,
    step: float = 0,
    phi: tuple[float, ...] | None = None,
    shrunk: bool = False,
    smoothed: bool = False,
    trend: float = 0,
    fishing: float = 0.5,
) -> History:
    """Recruits follow a power of spawners. `step` and `trend` are in error SDs, and `fishing` is
    the swing in log F. Unless given, φ is anything from 0 to 0.7."""
    count, maturity = _BEFORE + COUNT + AHEAD, rng.integers(1, 5)
    errors = SD * autoregression(rng, count, *(phi or [rng.uniform(0, 0.7)]))
    errors += step * SD * (np.arange(count) >= _BEFORE + rng.integers(12, COUNT - 12))
    errors += trend * SD * np.linspace(-1, 1, count) * count / COUNT / 2
    wave = np.sin(np.arange(count) * 2 * np.pi / rng.uniform(20, 50) + rng.uniform(0, 7))
    survival = np.exp(-0.1 - rng.uniform(0.2, 0.6) * np.exp(fishing * wave))
    spawners, logs = np.ones(count), np.zeros(count)
    for t in range(maturity, count):
        spawners[t] = survival[t] * spawners[t - 1] + 0.4 * np.exp(logs[t - maturity])
        logs[t] = power * np.log(spawners[t]) + errors[t]
    logs, spawners = logs[_BEFORE:], spawners[_BEFORE:]
    if smoothed:
        logs[1:-1] = np.convolve(logs, [0.25, 0.5, 0.25], "valid")
    if shrunk:
        curve = -np.log1p(np.median(spawners) / spawners)
        pull = np.concatenate([_PULL, np.zeros(COUNT - 2 * len(_PULL)), _PULL[::-1], [0] * AHEAD])
        logs += pull * (curve + np.mean(logs - curve) - logs)
    logs[-AHEAD:] = np.nan
    return History(np.arange(len(logs)) + 1985, logs, logs * np.nan, np.log(spawners), 0, 3)


def trial(rng: np.random.Generator, number: int, **stock) -> Trial:
    truth = {"regime": stock.get("step", 0) * SD}
    truth |= {} if {"step", "trend"} & set(stock) else {"spawners": stock.get("power", 0)}
    return Trial(verdicts(simulated(rng, **stock), rng), truth, {})


def depensatory(rng: np.random.Generator, number: int) -> Trial:
    """One fixed curve, which falls away at low spawners. Ten years of heavy fishing take the stock
    down it."""
    count, heavy = _BEFORE + COUNT + AHEAD, _BEFORE + rng.integers(8, 20)
    fishing = np.where((np.arange(count) >= heavy) & (np.arange(count) < heavy + 10), 1.0, 0.22)
    recruits, spawners, power = np.ones(count), np.ones(count), rng.uniform(2, 4)
    for t in range(2, count):
        spawners[t] = np.exp(-0.2 - fishing[t]) * (spawners[t - 1] + 0.5 * recruits[t - 2])
        mean = 0.05 + 0.95 / (1 + (0.3 / spawners[t]) ** power)
        recruits[t] = mean * np.exp(rng.normal(0, 0.4))
    logs, years = np.log(recruits[_BEFORE:]), np.arange(COUNT + AHEAD) + 1985
    logs[-AHEAD:] = np.nan
    history = History(years, logs, logs * np.nan, np.log(spawners[_BEFORE:]), 0, 3)
    return Trial(verdicts(history, rng), {}, {})


def on_its_curve(rng: np.random.Generator, number: int) -> Trial:
    """The first 15 classes lie on the assessment's own curve, while the spawners fall."""
    history = simulated(rng)
    history.spawners[:15] = history.spawners[15] + np.linspace(1, 0, 15)
    history.logs[:15] = SD**2 / 2 - np.log1p(
        0.3 * np.exp(history.spawners[15] - history.spawners[:15])
    )
    return Trial(verdicts(history.estimates_only(), rng), {}, {})


_BOTH = ("spawners", "regime")
SCENARIOS = [
    Scenario("nothing", "AR(1) recruits, φ 0–0.7, that drive later spawners", trial, _BOTH),
    Scenario("persistent", "The same with φ 0.85", partial(trial, phi=(0.85,)), _BOTH),
    Scenario(
        "cycle", "The same with AR(2): 0.95 and −0.5", partial(trial, phi=(0.95, -0.5)), _BOTH
    ),
    Scenario(
        "shrunk",
        "The first and last six are pulled towards a Beverton–Holt curve, by up to 80%",
        partial(trial, shrunk=True),
        _BOTH,
    ),
    Scenario(
        "smoothed", "Recruits are smoothed over three years", partial(trial, smoothed=True), _BOTH
    ),
    Scenario(
        "curve",
        "Recruits rise as spawners to the power 0.8, and F swings sevenfold",
        partial(trial, power=0.8, fishing=1),
        ("regime",),
        modest=("spawners",),
    ),
    Scenario(
        "clear curve",
        "The same with independent errors",
        partial(trial, power=0.8, fishing=1, phi=(0,)),
        ("regime",),
        ("spawners",),
    ),
    Scenario("depensation", "One curve that bends down, and a collapse", depensatory, ("regime",)),
    Scenario("fixed years", "The first 15 lie on the assessment's curve", on_its_curve, _BOTH),
    Scenario("trend", "Recruits trend by 3 SD", partial(trial, trend=-3), ("spawners",)),
    Scenario("step", "A step of 4 SD", partial(trial, step=-4), ("spawners",), ("regime",)),
    Scenario(
        "small step",
        "A step of 1.5 SD",
        partial(trial, step=-1.5),
        ("spawners",),
        modest=("regime",),
    ),
]
