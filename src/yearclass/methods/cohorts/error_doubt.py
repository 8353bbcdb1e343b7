"""Whether an error in a stage's indices, of any size, could pass for compensation.

The posterior tells the two apart partly by its priors. This likelihood-ratio test has none for the
slope or for that stage's errors, so it rejects only where the data themselves decide. The other
parameters have their wide priors.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import chdtrc

from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.model import Chain
from yearclass.stats.chain.options import Model
from yearclass.stats.posterior import Posterior

_STARTING_ERRORS = (0.3, 0.8)


class Doubt(NamedTuple):
    p_value: float
    cv: float
    """Of the error that fits best without density dependence."""


def unknown_error(classes: Classes, stage: int, model: Model) -> str | None:
    """The parameter of an error that all the stage's indices have, unless the user fixed it."""
    own = classes.at(stage)
    if classes.has_known_error(stage):
        return None
    if len(own) == 1:
        return f"error_sd/{classes.label(own[0])}"
    return f"shared_error_sd/{classes.stages[stage]}" if model.shared_cv is None else None


def doubt(classes: Classes, stage: int, error: str, model: Model, posterior: Posterior) -> Doubt:
    chain = Chain(classes.unfished(), model=model, learned={})
    slope, noise = chain.names.index(f"slope/{classes.stages[stage]}"), chain.names.index(error)
    free = np.isin(np.arange(len(chain.names)), [slope, noise])
    usual = np.array([np.median(posterior.draws[name]) for name in chain.names])

    def best(start: np.ndarray, held: bool) -> tuple[float, np.ndarray]:
        def loss(values: np.ndarray) -> tuple[float, np.ndarray]:
            value, gradient = chain.penalised(values, free)
            gradient[slope] *= not held
            return -value, -gradient

        found = minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxcor": 30})
        return -float(found.fun), found.x

    starts = np.tile(usual, (len(_STARTING_ERRORS), 1))
    starts[:, slope], starts[:, noise] = 1, _STARTING_ERRORS
    null, values = max((best(start, True) for start in starts), key=lambda fit: fit[0])
    gain = max(best(usual, False)[0] - null, 0)
    return Doubt(float(chdtrc(1, 2 * gain)), float(np.sqrt(np.expm1(values[noise] ** 2))))
