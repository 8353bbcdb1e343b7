"""The posterior of the chain of stages, and each class's path through it."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from yearclass.cohorts.data import Classes
from yearclass.cohorts.model import Chain
from yearclass.cohorts.shares import shares
from yearclass.stats.convergence import check
from yearclass.stats.estimates import Z95
from yearclass.stats.hamiltonian import warm_chains
from yearclass.stats.posterior import Posterior

_CHAINS, _BATCH, _MOST_BATCHES = 4, 250, 16
_SMOOTHED = 200
_TAIL = 8.0  # where an SD reaches twice its prior's scale


def stretched(points: np.ndarray) -> np.ndarray:
    """The model's coordinates from the chains'. An SD that the data say little about keeps its
    prior's heavy tail, which steps of even length would take very long to explore."""
    return _TAIL * np.sinh(points / _TAIL)


def stretched_density(model: Chain, point: np.ndarray) -> tuple[float, np.ndarray]:
    (value, gradient), slope = model.density(stretched(point)), np.cosh(point / _TAIL)
    return value + np.log(slope).sum(), gradient * slope + np.tanh(point / _TAIL) / _TAIL


def fit_classes(classes: Classes, rng: np.random.Generator) -> Posterior:
    """Chains run on until they pass the convergence check. One that diverges is started again,
    once, with shorter steps."""
    model = Chain(classes)
    for retried, target in ((False, 0.92), (True, 0.98)):
        chains = warm_chains(partial(stretched_density, model), model.start, _CHAINS, target, rng)
        points = np.empty((_CHAINS, 0, len(model.names)))
        for _ in range(_MOST_BATCHES):
            points = np.concatenate([points, [chain.run(_BATCH) for chain in chains]], axis=1)
            draws = dict(
                zip(
                    model.names,
                    np.moveaxis(model.parameters(stretched(points)), -1, 0),
                    strict=True,
                )
            )
            draws["share"] = shares(draws, classes)[..., :-1]
            verdict = replace(check(draws, sum(c.divergences for c in chains)), retried=retried)
            if verdict.converged or (verdict.divergences and not retried):
                break
        if verdict.converged:
            break
    return Posterior(draws, verdict)


def paths(classes: Classes, posterior: Posterior) -> dict[str, pd.DataFrame]:
    """Each class's log abundance about its stage's mean, and each observation's residual when it
    is predicted from all the others."""
    model = Chain(classes, every_state=True)
    values = np.stack([posterior.draws[name].ravel() for name in model.names], axis=1)
    moments = np.array([model.moments(v) for v in values[:: len(values) // _SMOOTHED]])
    states = pd.DataFrame(list(model.states), columns=["stage", "year_class"])
    means, variances = moments[:, list(model.states.values())].T
    for stage in range(len(classes.stages)):
        means[states.stage == stage] -= means[states.stage == stage].mean(axis=0)
    middle, reach = means.mean(axis=1), Z95 * np.sqrt(variances.mean(axis=1) + means.var(axis=1))
    states = states.assign(estimate=middle, lower=middle - reach, upper=middle + reach)
    states = states.sort_values(["stage", "year_class"])
    residuals = []
    for (i, year_class), step in sorted(model.observed.items()):
        index, (mean, variance) = classes.indices[i], moments[:, step].T
        error = model.numbers[step, 0] - mean.mean()
        residuals.append(
            {
                "survey": index.survey,
                "stage": classes.stages[index.stage],
                "year": year_class + classes.lags[index.stage],
                "year_class": year_class,
                "residual": error / np.sqrt(variance.mean() + mean.var()),
            }
        )
    return {
        "strengths": states.assign(stage=[classes.stages[stage] for stage in states.stage]),
        "residuals": pd.DataFrame(residuals),
    }
