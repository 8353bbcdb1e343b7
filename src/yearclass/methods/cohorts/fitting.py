"""The posterior of the chain of stages, whose equations open stats/chain/model.py."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from yearclass.methods.cohorts.followed import followed
from yearclass.methods.cohorts.measured import between_neighbours, measured_stages
from yearclass.methods.cohorts.shares import SHARES, shares
from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.learned_priors import LEARNED
from yearclass.stats.chain.model import Chain
from yearclass.stats.chain.options import ALL_ESTIMATED, Model
from yearclass.stats.chain.priors import Prior
from yearclass.stats.fit_policy import converge
from yearclass.stats.hamiltonian import Chains
from yearclass.stats.posterior import Draws, Posterior
from yearclass.stats.seed import Seed

_FIRST_DRAWS = 250
_TAIL = 8.0  # where an SD reaches twice its prior's scale


def fit(data: pd.DataFrame, model: Model, seed: Seed) -> Posterior:
    classes = followed(data)
    return fit_classes(classes, seed.rng("cohorts.fit"), model).described(
        stages=classes.stages[:-1]
    )


def fit_classes(
    classes: Classes,
    rng: np.random.Generator,
    model: Model = ALL_ESTIMATED,
    learned: Mapping[str, Prior] = LEARNED,
) -> Posterior:
    """The shares come from a fit without the covariates. They cannot change how
    much a stage decides, but each would add its own uncertainty to its step's variance."""
    classes = classes.unfished()
    # Its own random numbers keep the shares the same whatever covariates are given.
    own, others = rng.spawn(2)
    bare, measured = (
        sample(replace(classes, covariates=[]), model, own, learned),
        measured_stages(classes),
    )
    found = {name: between_neighbours(bare.draws[name], measured, own) for name in SHARES}
    if not classes.covariates:
        return Posterior(bare.draws | found, bare.convergence)
    whole = sample(classes, model, others, learned)
    count = min(posterior.draws["share"].shape[1] for posterior in (bare, whole))
    draws = {
        name: values[:, np.linspace(0, values.shape[1] - 1, count).round().astype(int)]
        for name, values in (whole.draws | found).items()
    }
    worse = min(bare, whole, key=lambda fit: (fit.converged, fit.convergence.bulk_ess))
    return Posterior(draws, worse.convergence)


def sample(
    classes: Classes,
    settings: Model,
    rng: np.random.Generator,
    learned: Mapping[str, Prior] = LEARNED,
) -> Posterior:
    model = Chain(classes, model=settings, learned=learned)

    def derive(points: np.ndarray) -> Draws:
        values = np.moveaxis(model.parameters(points, _TAIL), -1, 0)
        draws = dict(zip(model.names, values, strict=True))
        return draws | {n: shares(draws, classes, trend)[..., :-1] for n, trend in SHARES.items()}

    chains = Chains(partial(model.density, tail=_TAIL), model.start, derive, rng)
    return converge(chains, _FIRST_DRAWS, "cohorts")
