"""How often `life_cycle`'s intervals hold the true spawning biomass, with default settings.

Each simulated stock's F at the oldest age is 0.8 to 1.2 times that at the age before. The chains
are shorter than the default, which blurs the intervals' ends but does not move them.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import yaml

from benchmarks.lowestoft_stock import write_stock
from benchmarks.shipped import configured
from yearclass.commands.from_assessment import write_from
from yearclass.methods.life_cycle.data import TONNES

STOCKS = 40


def _stock(folder: Path, seed: int, oldest_f: float) -> tuple[float, float, float]:
    """The share of years that are held, the typical estimate over the truth, and R-hat."""
    true = write_stock(folder / "from", seed=seed, oldest_f=oldest_f)
    write_from(folder, folder / "from", ["life_cycle"])
    config = yaml.safe_load((folder / "config.yaml").read_text(encoding="utf-8"))
    own = config["analyses"]["life_cycle"]
    own["surveys"]["Autumn"]["index"]["plus_group"] = True
    own["sampler"] = {"chains": 2, "warmup": 300, "draws": 300, "metric": "curvature"}
    fit = configured(folder, config | {"preview": True})["main"]
    lower, median, upper = np.quantile(np.exp(fit["log_ssb"]) * TONNES, [0.025, 0.5, 0.975], axis=0)
    return np.mean((lower < true) & (true < upper)), np.median(median / true), fit.convergence.rhat


def run(folder: Path) -> Iterator[str]:
    ratios = np.linspace(0.8, 1.2, STOCKS)
    found = [_stock(folder / str(seed), seed, ratio) for seed, ratio in enumerate(ratios)]
    held, size, rhat = np.transpose(found)
    yield (
        f"{STOCKS} simulated stocks: the 95% intervals hold {held.mean():.0%} of years, and "
        f"{held.min():.0%} in the worst stock. Biomass is typically {np.median(size):.2f} times "
        f"the truth. The largest R-hat is {rhat.max():.2f}."
    )
