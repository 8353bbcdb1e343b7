"""herring/h3.3 against JAGS."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import ess_lines, run_jags, side_by_side, timed
from benchmarks.shipped import shipped
from yearclass.methods.interactions.data import Stocks
from yearclass.methods.interactions.fitting import fit_variant
from yearclass.methods.interactions.settings import Prior
from yearclass.methods.interactions.variants import Variant
from yearclass.stats.stan.sampler import Sampler

MONITORED = ["coefficients", "overall", "phi", "sigma", "spread"]


def herring(folder: Path) -> Stocks:
    table = shipped("public", "cod_pelagics")["data"]
    return Stocks.of(table[table.species == "herring"])


def run(folder: Path) -> Iterator[str]:
    stocks = herring(folder)
    ours, seconds = timed(
        lambda: fit_variant(
            stocks, Variant.named("h3.3"), Prior(), Sampler("interactions", metric="pooled"), 1
        )
    )
    count, regions = len(stocks.gap), len(stocks.regions)
    assert stocks.gap.max() == 1
    data = {
        "N": count,
        "J": regions,
        "region": stocks.region + 1,
        "x": stocks.predictors,
        "y": stocks.response,
        "lagged": np.roll(stocks.response, 1),
        "follows": stocks.gap,
        "previous": np.maximum(np.arange(count), 1),
    }
    start = {"entry": np.eye(3) / 2, "sigma": np.ones(regions)}
    theirs = run_jags("interactions.jags", folder, data, start, MONITORED, 120)
    yield from ess_lines(side_by_side(ours.draws, MONITORED), seconds, theirs)
