"""How often the pooled intervals hold the truth, on simulated stocks that share their years."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.calibration.scenario import autoregression
from benchmarks.cores import on_all_cores
from yearclass.claims.verdict import verdict_table
from yearclass.methods.recruitment.data import AHEAD, History
from yearclass.methods.recruitment.measures import measures_of
from yearclass.methods.recruitment.verdicts import judge_spawners
from yearclass.stats.drivers.driver import Driver
from yearclass.stats.seed import Seed
from yearclass.stocks.across import pooled_table

SETS, STOCKS, YEARS, BEFORE = 200, 20, 40, 20
SD, ANGLE, SLOPE = 0.5, 0.45, 0.3


@dataclass(frozen=True)
class Sea:
    about: str
    shared: float = 0
    """The part of the variance of surprises, and of spawners, that a region's stocks share."""
    regions: int = 1
    effect: float = 0
    freedom: float = 1e6
    stagger: int = 0
    """Each stock lacks up to this many of its first years."""
    feedback: bool = False

    @property
    def truth(self) -> dict[str, float]:
        own = {"surprise_sd": SD, "autocorrelation": np.sin(ANGLE), "spawners": SLOPE}
        return own | {"covariate/climate": self.effect}

    def stocks(self, rng: np.random.Generator, count: int = STOCKS) -> Iterator[pd.DataFrame]:
        """Log recruits and spawners by class, with one driver for all."""
        size = YEARS + BEFORE

        def shocks() -> np.ndarray:
            return rng.standard_t(self.freedom, size) * np.sqrt(1 - 2 / self.freedom)

        climate = autoregression(rng, size, 0.5)
        climate = (climate - climate[BEFORE:].mean()) / climate[BEFORE:].std(ddof=1)
        common = [(shocks(), autoregression(rng, size, 0.9)) for _ in range(self.regions)]
        mix = np.sqrt([self.shared, 1 - self.shared])
        for number in range(count):
            years, fishing = common[number % self.regions]
            surprises = SD * np.exp(0.3 * rng.normal()) * (mix @ [years, shocks()])
            spawners = 0.5 * (mix @ [fishing, autoregression(rng, size, 0.9)])
            phi, slope = np.sin(rng.normal(ANGLE, 0.25)), rng.normal(SLOPE, 0.15)
            logs, error = self.effect * rng.normal(1, 0.5) * climate, 0.0
            for t in range(size):
                if self.feedback and t > 8:
                    spawners[t] += np.log(np.exp(logs[t - 8 : t - 2]).mean())
                error = phi * error + surprises[t]
                logs[t] += slope * spawners[t] + error
            table = pd.DataFrame({"recruits": logs, "spawners": spawners, "climate": climate})
            yield table[BEFORE + rng.integers(self.stagger + 1) :].rename(lambda t: t + 1960)


SEAS = [
    Sea("Independent stocks"),
    Sea("All share half of their variance", 0.5),
    Sea("Three regions share 70%; heavy tails; 25–40 years", 0.7, 3, freedom=5, stagger=15),
    Sea("All share 30%; the driver's mean effect is 0.2", 0.3, effect=0.2),
    Sea("All share 30%; recruits become spawners", 0.3, feedback=True),
]


def pooled(sea: Sea, number: int, count: int = STOCKS) -> tuple[pd.DataFrame, pd.DataFrame]:
    """As the report gives it, and with the stocks taken as independent."""
    found: dict = defaultdict(dict)
    for name, table in enumerate(sea.stocks(Seed(number, sea.about).rng(), count)):
        table = table.reindex(range(table.index[0], table.index[-1] + 1 + AHEAD))
        logs, spawners, climate = table.to_numpy().T
        drivers = [Driver("climate", {0: climate})]
        history = History(table.index.to_numpy(), logs, logs * np.nan, spawners, 0, 0, (), drivers)
        for one in measures_of(history, verdict_table([judge_spawners(history)])):
            found[one.quantity.name][name] = one
    apart = {
        quantity: {name: one._replace(influence=0 * one.influence) for name, one in own.items()}
        for quantity, own in found.items()
    }
    groups, seed = dict.fromkeys(range(count), ""), Seed(number, "pooled")
    return tuple(pooled_table(own, groups, seed).set_index("quantity") for own in (found, apart))


def run(folder: Path) -> Iterator[str]:
    yield "| Simulated | Quantity | Coverage | If independent | Bias | Supported |"
    yield "|---" * 6 + "|"
    for sea in SEAS:
        tables = zip(*on_all_cores(partial(pooled, sea), range(SETS)), strict=True)
        ours, naive = map(pd.concat, tables)
        for name, truth in sea.truth.items():
            own = ours.loc[name]
            held = [t.loc[name].eval(f"lower <= {truth} <= upper").mean() for t in (ours, naive)]
            found = f"{(own.verdict == 'supported').mean():.1%}" if own.verdict.count() else ""
            yield (
                f"| {sea.about} | `{name}` | {held[0]:.0%} | {held[1]:.0%} | "
                f"{own.estimate.mean() - truth:+.3f} | {found} |"
            )
