"""What a stock's own data say about the quantities that are pooled across stocks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.drivers.measures import driver_measures
from yearclass.methods.cohorts.drivers import DRIVER, count_covariates, questions
from yearclass.methods.cohorts.fitting import sample
from yearclass.methods.cohorts.followed import followed
from yearclass.methods.cohorts.measured import measured_stages
from yearclass.methods.cohorts.set_by import by_words
from yearclass.methods.cohorts.shares import shares
from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.model import Chain
from yearclass.stats.chain.options import Model
from yearclass.stats.influence import on_correlation
from yearclass.stats.pooling import without_prior
from yearclass.steps.results import Results
from yearclass.stocks.measure import SHARE, Measure, Quantity, measured

_PRIOR_DRAWS = 4000


def measures(results: Results, model: Model, rng: np.random.Generator) -> Iterator[Measure]:
    data: pd.DataFrame = results["data"]
    for question in questions(_all_screened(data)):
        yield from driver_measures(question, count_covariates(data))
    yield from chain_measures(replace(followed(data).unfished(), covariates=[]), model, rng)


def chain_measures(classes: Classes, model: Model, rng: np.random.Generator) -> Iterator[Measure]:
    """Each measured stage's share, and the density dependence of the step from it.

    A prior would count once for every stock, so it is divided out. The learned priors are too
    narrow for that to work, and so the stock is fitted again under the wide ones.
    """
    posterior = sample(classes, model, rng, learned={})
    if not posterior.converged:
        return
    chain, known = Chain(classes, model=model, learned={}), measured_stages(classes)
    prior = {
        name: own.draw(_PRIOR_DRAWS, rng)
        for name, own in zip(chain.names, chain.priors, strict=True)
    }
    prior_shares = shares(prior, classes)
    final = classes.mean_index([len(classes.stages) - 1])
    for at, stage in enumerate(classes.stages[:-1]):
        early, later = classes.mean_index([at]), classes.mean_index([at + 1])
        if not known[at] or np.isfinite(early + final).sum() <= 2:
            continue
        share = Quantity(
            f"share/{stage}",
            f"the share of year-class strength that is decided {by_words(stage)}",
            SHARE,
            0.5,
            caveat="Each stock's share is of its strength at the oldest stage that it follows.",
        )
        likelihood = _without_prior(share, posterior["share"][:, at], prior_shares[:, at])
        yield from measured(share, *likelihood, classes.years, on_correlation(early, final))
        if np.isfinite(early + later).sum() > 2:
            density = Quantity(
                f"{stage}/density",
                f"the slope of log survival from {stage} on log abundance",
                is_effect=True,
                caveat="Indices that are not proportional to abundance would give a slope too.",
            )
            slopes = posterior[f"slope/{stage}"] - 1, prior[f"slope/{stage}"] - 1
            likelihood = _without_prior(density, *slopes)
            yield from measured(density, *likelihood, classes.years, on_correlation(early, later))


def _without_prior(
    quantity: Quantity, after: np.ndarray, before: np.ndarray
) -> tuple[float, float]:
    after, before = quantity.pooled(after), quantity.pooled(before)
    return without_prior((after.mean(), after.std()), (before.mean(), before.std()))


def _all_screened(data: pd.DataFrame) -> pd.DataFrame:
    """The covariates of the chain as drivers, whose effects have no prior."""
    fitted = data.quantity == "covariate"
    plain = {"driver_lag": 0, "sign": 0, "acts_at": None, "measured_in": data.year_class[fitted]}
    return pd.concat([data[~fitted], data[fitted].assign(quantity=DRIVER, **plain)])
