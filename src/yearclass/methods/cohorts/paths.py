"""Each class's path through the stages."""

import numpy as np
import pandas as pd

from yearclass.methods.cohorts.followed import followed
from yearclass.stats.chain.model import Chain
from yearclass.stats.chain.options import ALL_ESTIMATED, Model
from yearclass.stats.estimates import Z95
from yearclass.stats.posterior import Posterior

_SMOOTHED = 200


def paths(
    data: pd.DataFrame, posterior: Posterior, settings: Model = ALL_ESTIMATED
) -> dict[str, pd.DataFrame]:
    """Each class's log abundance about its stage's mean, and each observation's residual when it
    is predicted from all the others."""
    classes = followed(data).unfished()
    model = Chain(classes, every_state=True, model=settings)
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
