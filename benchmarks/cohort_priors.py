"""Learning the chain's priors from the public surveys of config/surveys.yaml.

Each stock is sampled under the present priors. A parameter's draws, divided by its prior, are its
likelihood, and each family's prior is refitted to the likelihoods of all its members. A few rounds
let the families adjust to each other.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from scipy import stats
from scipy.optimize import minimize
from scipy.special import logsumexp

from benchmarks.assessed import half_of
from benchmarks.cores import on_all_cores
from benchmarks.shipped import shipped
from yearclass.methods.cohorts.followed import followed
from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.model import Chain
from yearclass.stats.chain.priors import WIDE, Prior
from yearclass.stats.hamiltonian import warm_chains
from yearclass.stats.seed import Seed
from yearclass.stocks.batch import Stock

_ROUNDS, _CHAINS, _DRAWS = 4, 2, 150
_MOST_POWER = 6
Priors = dict[str, Prior]


class Member(NamedTuple):
    """One stock's parameter."""

    family: str
    draws: np.ndarray
    prior: Prior


@cache
def surveyed_stocks() -> dict[str, Classes]:
    inputs = shipped("surveys", "stages").inputs
    records = [record for name in inputs if name.startswith("batch") for record in inputs[name]]
    found = {record["stock"]: followed(Stock(record)["data"]) for record in records}
    return dict(sorted(found.items()))


def half(stock: str) -> int:
    return half_of(stock.split()[-1])


def log_density(prior: Prior, values: np.ndarray) -> np.ndarray:
    if not prior.is_sd:
        return stats.t.logpdf(values, prior.freedom, prior.centre, prior.scale)
    spread, shapes = prior.freedom * prior.scale**2, (prior.power + 1, prior.freedom - prior.power)
    squares = stats.betaprime.logpdf(values**2, *np.divide(shapes, 2), scale=spread)
    return squares + np.log(2 * values)


def _members(stock: str, by_half: Mapping[int, Priors], round_: int) -> list[Member]:
    chain = Chain(surveyed_stocks()[stock].unfished(), learned=by_half[half(stock)])
    rng, density = Seed(round_, stock).rng(), partial(chain.density, tail=8.0)
    runs = [own.run(_DRAWS) for own in warm_chains(density, chain.start, _CHAINS, 0.8, rng)]
    values = chain.parameters(np.vstack(runs), 8.0)
    return [
        Member(chain.families[name], values[:, i], chain.priors[i])
        for i, name in enumerate(chain.names)
        if name in chain.families
    ]


def refit(family: str, members: list[Member]) -> Prior:
    """Its tail stays as heavy as the wide prior's, so that an unusual stock can overrule it. The
    wide prior also counts as two members, which steadies the small families.

    No prior may presume a verdict. So a slope's stays centred on 1, and not on the stocks' 0.85.
    And survival shocks, which are what the share measures, get a heavier tail, with the wide prior
    counting as much as all the members together.
    """
    wide, rng = WIDE[family.split("/")[0]], np.random.default_rng(0)
    usual, weight = wide.draw(1000, rng), 2
    if family.startswith("shock_sd"):
        wide, weight = wide._replace(freedom=2), len(members)
    draws = np.array([member.draws for member in members])
    before = np.array([log_density(member.prior, member.draws) for member in members])

    def prior_at(point: np.ndarray) -> Prior:
        scale, power = float(np.exp(point[0])), float(point[1])
        if not wide.is_sd:
            return wide._replace(scale=scale)
        return wide._replace(scale=scale, power=power, freedom=wide.freedom + power)

    def loss(point: np.ndarray) -> float:
        prior = prior_at(point)
        fit = logsumexp(log_density(prior, draws) - before, axis=1).sum()
        return float(-fit - weight * log_density(prior, usual).mean())

    start = [np.log(wide.scale), wide.power]
    return prior_at(minimize(loss, start, bounds=[(-6, 1), (0, _MOST_POWER)]).x)


def _refit_all(members: list[Member]) -> Priors:
    families = defaultdict(list)
    for member in members:
        families[member.family].append(member)
    return {family: refit(family, own) for family, own in sorted(families.items())}


def learn() -> tuple[Priors, dict[int, Priors]]:
    """From all stocks, and from each half of the species."""
    stocks, by_half = list(surveyed_stocks()), {0: {}, 1: {}}
    for round_ in range(_ROUNDS):
        work = partial(_members, by_half=by_half, round_=round_)
        found = dict(zip(stocks, on_all_cores(work, stocks), strict=True))
        by_half = {
            side: _refit_all([m for stock in stocks if half(stock) == side for m in found[stock]])
            for side in (0, 1)
        }
    return _refit_all([member for own in found.values() for member in own]), by_half
