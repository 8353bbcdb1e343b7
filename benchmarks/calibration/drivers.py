"""35 classes with 12 or 40 candidate drivers."""

from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.calibration.scenario import Scenario, Trial, autoregression
from yearclass.claims.verdict import verdict_table
from yearclass.drivers.verdicts import driver_verdicts
from yearclass.methods.recruitment.data import AHEAD, History
from yearclass.methods.recruitment.drivers import question
from yearclass.stats.drivers.driver import Driver

COUNT, SD = 35, 0.7
Draw = Callable[[np.random.Generator], tuple[np.ndarray, np.ndarray]]


def persistent(rng: np.random.Generator, drivers: int = 12, share: float = 0, count: int = COUNT):
    """Log recruits in SDs, and drivers of which the first explains this share of their variance."""
    z = np.array([autoregression(rng, count, 0.5) for _ in range(drivers)])
    return np.sqrt(share) * z[0] + np.sqrt(1 - share) * autoregression(rng, count, 0.4), z


def drifting(rng: np.random.Generator):
    y, z = persistent(rng)
    walks = rng.standard_normal((len(z) + 1, COUNT)).cumsum(axis=1)
    return y + 0.4 * walks[0], z + 0.6 * walks[1:]


def trending(rng: np.random.Generator):
    (y, z), line = persistent(rng), np.linspace(-0.5, 0.5, COUNT)
    return y + 3 * line, z + rng.uniform(-6, 6, (len(z), 1)) * line


def stepping(rng: np.random.Generator):
    """A third of the drivers step in the recruits' own year."""
    (y, z), places = persistent(rng), rng.integers(8, COUNT - 8, 12)
    places[:4] = places[0]
    steps = np.arange(COUNT) >= places[:, None]
    return y + 2 * steps[0], z + 2 * steps


def cycling(rng: np.random.Generator):
    y, *z = (autoregression(rng, COUNT, 0.95, -0.5) for _ in range(13))
    return y, np.array(z)


def waving(rng: np.random.Generator):
    """A fixed wave, which no autoregression of the test holds."""
    (y, z), period = persistent(rng), rng.uniform(7, 14)
    waves = np.sin(2 * np.pi * np.arange(COUNT) / period + rng.uniform(0, 7, (13, 1)))
    return y + 1.2 * waves[0], z + 1.2 * waves[1:]


def ragged(rng: np.random.Generator):
    """Skewed drivers that begin late and have gaps, and recruits that grow more variable."""
    y, z = persistent(rng, 40)
    seen = (np.arange(COUNT) >= rng.integers(0, 26, (40, 1))) & (rng.random(z.shape) > 0.15)
    return y * np.linspace(0.6, 1.6, COUNT), np.where(seen, np.exp(z), np.nan)


def spiky(rng: np.random.Generator):
    return rng.standard_t(4, COUNT), rng.standard_t(3, (40, COUNT))


def smoothed(rng: np.random.Generator, weights: tuple[int, ...] = (1, 2, 3, 2, 1)):
    """Both are running means, as a model's output is."""
    y, *z = (np.convolve(rng.normal(size=COUNT + 4), weights, "valid") for _ in range(13))
    return y / 4, np.array(z)


def switching(rng: np.random.Generator):
    """Regimes of about ten years."""
    (y, z), regimes = persistent(rng), (rng.random((13, COUNT)) < 0.1).cumsum(axis=1) % 2
    return y + 2 * regimes[0], z + 2 * regimes[1:]


def history_of(y: np.ndarray, z: np.ndarray, lags: tuple[int, ...] = (0,)) -> History:
    logs, padded = (
        np.append(SD * y, [np.nan] * AHEAD),
        np.pad(z, [(0, 0), (max(lags), AHEAD)], constant_values=np.nan),
    )
    drivers = [
        Driver(f"z{i}", {lag: row[max(lags) - lag :][: len(logs)] for lag in lags}, delay=-1)
        for i, row in enumerate(padded)
    ]
    return History(np.arange(len(logs)), logs, logs * np.nan, logs * np.nan, 1, 0, (), drivers)


def trial(rng: np.random.Generator, number: int, draw: Draw, share: float = 0, lags=(0,)) -> Trial:
    y, z = draw(rng)
    history = history_of(y, z, lags)
    verdicts = verdict_table(driver_verdicts([question(history)], len(z)))
    others = verdicts.claim.where(verdicts.claim == "covariate/z0", "covariate/other")
    truth = {"covariate/z0": SD * np.sqrt(share) * z[0].std(ddof=1)} if share else {}
    return Trial(verdicts.assign(claim=others), truth, {})


_NULLS = {
    "12": ("12 AR(0.5) drivers, and AR(0.4) recruits", persistent),
    "40": ("40 such drivers", partial(persistent, drivers=40)),
    "drift": ("Recruits and 12 drivers drift", drifting),
    "trend": ("They trend", trending),
    "step": ("They step by 2 SD, four drivers in the recruits' own year", stepping),
    "regimes": ("They switch between regimes about every ten years", switching),
    "cycle": ("They are AR(2): 0.95 and −0.5", cycling),
    "wave": ("They hold waves of one fixed period", waving),
    "smooth": ("They are running means over five years", smoothed),
    "bell": (
        "They are smoothed with weights that the test does not hold: 1, 4, 6, 4, 1",
        partial(smoothed, weights=(1, 4, 6, 4, 1)),
    ),
    "fading": (
        "They are smoothed twice over, with weights that halve each year",
        partial(smoothed, weights=(16, 16, 12, 8, 5)),
    ),
    "ragged": ("40 skewed, gappy, short drivers, and recruits that grow more variable", ragged),
    "spiky": ("Recruits and 40 drivers have heavy tails", spiky),
}
SCENARIOS = [
    *(
        Scenario(f"drivers {name}", about, partial(trial, draw=draw), ("covariate/*",))
        for name, (about, draw) in _NULLS.items()
    ),
    Scenario(
        "drivers lags",
        "12 drivers, each at three lags",
        partial(trial, draw=persistent, lags=(0, 1, 2)),
        ("covariate/*",),
    ),
    *(
        Scenario(
            f"driver of {share:.0%}",
            f"One of 12 drivers explains {share:.0%} of the variance",
            partial(trial, draw=partial(persistent, share=share), share=share),
            ("covariate/other",),
            ("covariate/z0",) * (share > 0.3),
            modest=("covariate/z0",) * (share < 0.3),
        )
        for share in (0.4, 0.25)
    ),
]
