"""Whether the measurement-error runs of `interactions` recover a known effect."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.calibration.interactions import SAMPLER
from benchmarks.calibration.scenario import autoregression
from benchmarks.cores import on_all_cores
from yearclass.methods.interactions.data import Stocks
from yearclass.methods.interactions.fitting import fit_variant
from yearclass.methods.interactions.measurement_error import fit_with_error
from yearclass.methods.interactions.settings import Prior
from yearclass.methods.interactions.variants import Variant


def noisy_table(
    rng: np.random.Generator, effect: float, cv: float, regions: int = 8
) -> pd.DataFrame:
    """Spawners and the species, both recorded with lognormal error as large as their own swings."""
    frames, count = [], 40
    for region in range(regions):
        spawners, pelagic = (
            size * np.exp(0.3 * autoregression(rng, count, 0.7)) for size in (1, 8)
        )
        log_ratio = 2.3 - 0.5 * spawners + effect * pelagic + 0.3 * autoregression(rng, count, 0.3)
        recorded = [spawners, pelagic] * np.exp(rng.normal(0, np.log1p(cv**2) ** 0.5, (2, count)))
        columns = {
            "recruits": spawners * np.exp(log_ratio),
            "spawners": recorded[0],
            "pelagic": recorded[1],
        }
        frames.append(pd.DataFrame({"region": region, "year_class": range(count), **columns}))
    return pd.concat(frames)


def corrected_effects(seed: int, effect: float = -0.1, cv: float = 0.3) -> list[np.ndarray]:
    """The overall effect's median and 95% interval, without and with the correction."""
    stocks = Stocks.of(noisy_table(np.random.default_rng(seed), effect, cv))
    plain = fit_variant(stocks, Variant.named("h3.3"), Prior(), SAMPLER, seed)
    sampler = replace(SAMPLER, program="interactions_error")
    fits = plain, fit_with_error(stocks, plain, cv, Prior(), sampler, seed)
    return [np.quantile(fit["overall"][:, 2], [0.5, 0.025, 0.975]) for fit in fits]


def run(folder: Path) -> Iterator[str]:
    results = np.array([*on_all_cores(corrected_effects, range(20))])
    for name, own in zip(("uncorrected", "corrected"), results.swapaxes(0, 1), strict=True):
        covered = np.sum((own[:, 1] < -0.1) & (own[:, 2] > -0.1))
        yield f"{name}: -0.1 comes out at {own[:, 0].mean():.3f}; {covered} of 20 intervals cover"
