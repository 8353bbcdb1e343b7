"""What a stock's own data say about the quantities that are pooled across stocks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.drivers.measures import driver_measures
from yearclass.methods.cohorts.drivers import DRIVER, count_covariates, questions
from yearclass.methods.cohorts.set_by import by_words
from yearclass.methods.cohorts.shares import shares
from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.priors import PRIORS
from yearclass.stats.influence import on_correlation
from yearclass.stats.pooling import without_prior
from yearclass.stats.posterior import Posterior
from yearclass.steps.results import Results
from yearclass.stocks.measure import SHARE, Measure, Quantity, measured

_PRIOR_DRAWS = 4000


def measures(results: Results, posterior: Posterior, rng: np.random.Generator) -> Iterator[Measure]:
    """A prior would count once for every stock, so it is divided out of the shares."""
    data: pd.DataFrame = results["data"]
    for question in questions(_all_screened(data)):
        yield from driver_measures(question, count_covariates(data))
    if not posterior.converged:
        return
    classes = replace(Classes.of(data).unfished(), covariates=[])
    prior = shares(_prior_draws(posterior, rng), classes)
    final = classes.mean_index([len(classes.stages) - 1])
    for at, stage in enumerate(classes.stages[:-1]):
        early = classes.mean_index([at])
        if results["stages"].measured[at] and np.isfinite(early + final).sum() > 2:
            quantity = Quantity(
                f"share/{stage}",
                f"the share of year-class strength that is decided {by_words(stage)}",
                SHARE,
                0.5,
                caveat="Each stock's share is of its own final stage. How often such pooled "
                "intervals hold the truth has not been measured.",
            )
            after, before = map(quantity.pooled, (posterior["share"][:, at], prior[:, at]))
            likelihood = without_prior((after.mean(), after.std()), (before.mean(), before.std()))
            yield from measured(quantity, *likelihood, classes.years, on_correlation(early, final))


def _all_screened(data: pd.DataFrame) -> pd.DataFrame:
    """The covariates of the chain as drivers, whose effects have no prior."""
    fitted = data.quantity == "covariate"
    plain = {"driver_lag": 0, "sign": 0, "acts_at": None, "measured_in": data.year_class[fitted]}
    return pd.concat([data[~fitted], data[fitted].assign(quantity=DRIVER, **plain)])


def _prior_draws(posterior: Posterior, rng: np.random.Generator) -> dict[str, np.ndarray]:
    """Right for the parameters that the shares rest on."""
    priors = {name: PRIORS.get(name.partition("/")[0]) for name in sorted(posterior.draws)}
    draws = {}
    for name, prior in priors.items():
        if prior and not name.startswith(("effect/", "trend/")):
            values = prior.centre + prior.scale * rng.standard_t(prior.freedom, _PRIOR_DRAWS)
            draws[name] = np.abs(values) if prior.is_sd else values
    return draws
