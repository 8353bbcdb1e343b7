"""Where strength is set in eight assessed stocks, under priors learned from other species; and
how often the shares that are pooled over simulated stocks hold the truth."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from benchmarks.calibration.cohorts import FIRST_SD, simulated
from benchmarks.cohort_priors import Priors, half, learn, surveyed_stocks
from benchmarks.cores import on_all_cores
from yearclass.methods.cohorts.fitting import fit_classes
from yearclass.methods.cohorts.measures import chain_measures
from yearclass.methods.cohorts.set_by import percent, set_by_verdicts
from yearclass.stats.chain.options import ALL_ESTIMATED
from yearclass.stats.seed import Seed
from yearclass.stocks.across import pooled_table
from yearclass.stocks.measure import Measure

EIGHT = (
    *("American plaice", "Cape Cod yellowtail", "Georges Bank haddock", "Gulf of Maine cod"),
    *("Icelandic herring", "North Sea cod", "Southern New England winter flounder"),
    "US Atlantic herring",
)
_TYPICAL_SHARES, _SPREAD = (0.45, 0.8), 0.6  # the spread among stocks is an SD of logits
_SIMULATED, _IN_A_SET, _SETS = 100, 20, 100


def _first_share(stock: str, by_half: dict[int, Priors]) -> list[tuple[pd.Series, str]]:
    """With the first supported stage: under the wide priors, and under the other half's."""
    classes, found = surveyed_stocks()[stock], []
    for learned in ({}, by_half[1 - half(stock)]):
        fit = fit_classes(classes, Seed(1, stock).rng(), learned=learned)
        verdicts = set_by_verdicts(classes, fit, ALL_ESTIMATED)
        supported = verdicts.claim[verdicts.verdict == "supported"].str.removeprefix("set_by/")
        found.append((verdicts.iloc[0], next(iter(supported), "")))
    return found


def _eight_stocks() -> Iterator[str]:
    yield "| Stock | Ages | First share, wide priors | Set by | Learned priors | Set by |"
    yield "|---" * 6 + "|"
    found = list(on_all_cores(partial(_first_share, by_half=learn()[1]), EIGHT))
    for stock, both in zip(EIGHT, found, strict=True):
        ages = list(surveyed_stocks()[stock].ages.values())
        cells = [f"{percent(s.estimate, s.lower, s.upper)} | {stage}" for s, stage in both]
        flag = "" if all(share.converged for share, _ in both) else " (NOT CONVERGED)"
        yield f"| {stock}{flag} | {ages[0]}–{ages[-1]} | {' | '.join(cells)} |"
    for name, own in zip(("Wide", "Learned"), zip(*found, strict=True), strict=True):
        width = np.median([share.upper - share.lower for share, _ in own])
        count = sum(bool(stage) for _, stage in own)
        yield f"{name} priors: {count} have a supported stage; median width {100 * width:.0f}."


def _simulated_measures(number: int, typical: float) -> list[Measure]:
    """Two surveys of three ages, with slopes of 1."""
    rng = Seed(number, f"pooled share {typical}").rng()
    share = expit(rng.normal(logit(typical), _SPREAD))
    shock_sd = FIRST_SD * np.sqrt((1 / share - 1) / 2)
    classes = simulated(rng, recruits=False, covariates=0, shock_sd=shock_sd)
    return list(chain_measures(classes, ALL_ESTIMATED, rng))


def _pooled(number: int, stocks: list[list[Measure]]) -> pd.DataFrame:
    seed, found = Seed(number, "pooled shares"), defaultdict(dict)
    for name, at in enumerate(seed.rng().choice(len(stocks), _IN_A_SET)):
        for one in stocks[at]:
            found[one.quantity.name][name] = one
    return pooled_table(found, dict.fromkeys(range(_IN_A_SET), ""), seed).set_index("quantity")


def _pooled_shares() -> Iterator[str]:
    """Fits are slow, so the sets are drawn from one stock of them."""
    yield "| Typical share | Quantity | Coverage | Bias | Supported |"
    yield "|---" * 5 + "|"
    for typical in _TYPICAL_SHARES:
        fit = partial(_simulated_measures, typical=typical)
        stocks = list(on_all_cores(fit, range(_SIMULATED)))
        tables = pd.concat(on_all_cores(partial(_pooled, stocks=stocks), range(_SETS)))
        for name, truth in {"share/age 1": typical, "age 1/density": 0}.items():
            own = tables.loc[name]
            held = ((own.lower <= truth) & (truth <= own.upper)).mean()
            yield (
                f"| {typical:.0%} | `{name}` | {held:.0%} | {own.estimate.mean() - truth:+.3f} | "
                f"{(own.verdict == 'supported').mean():.0%} |"
            )


def run(folder: Path) -> Iterator[str]:
    yield from _eight_stocks()
    yield from _pooled_shares()
