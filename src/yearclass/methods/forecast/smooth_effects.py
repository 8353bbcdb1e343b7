"""The main model with curves in place of its two lines, and AR errors (the paper's eqn 5)."""

import numpy as np
import pandas as pd

from yearclass.methods.forecast.ar_model import Selected
from yearclass.methods.forecast.data import Cohorts
from yearclass.stats.additive import SIDE, AdditiveFit, Data, Design, Term, fit_additive
from yearclass.stats.ar_process import covariance, symmetric_power
from yearclass.stats.ar_regression import fit_batch
from yearclass.stats.estimates import Z95

_CURVES = [Term("juveniles", True), Term("predator", True, 1)]
_ROUNDS, _POINTS = 5, 40


def smooth_effects(cohorts: Cohorts, model: Selected, knots: int) -> pd.DataFrame:
    """At the main model's threshold and AR order. Each curve is about its mean in the data."""
    used = cohorts.usable
    data = {"juveniles": cohorts.juveniles[used], "predator": cohorts.predator[used]}
    data[SIDE] = cohorts.above(model.threshold)[used]
    fit, frames = _fit(cohorts, data, model.phi, knots), []
    for term in _CURVES:
        name = str(term.variable)
        seen = data[name][data[SIDE] >= term.side]
        grid = np.linspace(seen.min(), seen.max(), _POINTS)
        at = np.append(grid, seen)
        rows = fit.design.matrix({"juveniles": at, "predator": at, SIDE: np.ones(len(at))})
        rows = (rows[:_POINTS] - rows[_POINTS:].mean(axis=0)) * fit.columns_of([term])
        effect = rows @ fit.coefficients
        half = Z95 * np.sqrt(np.sum(rows @ fit.unscaled_covariance * rows, axis=1) * fit.variance)
        limits = {"estimate": effect, "lower": effect - half, "upper": effect + half}
        if name == "predator":
            grid = grid - cohorts.predator_shift
        frames.append(
            pd.DataFrame({"quantity": name, "edf": fit.term_edf(term), "log_value": grid, **limits})
        )
    return pd.concat(frames)


def _fit(cohorts: Cohorts, data: Data, phi: np.ndarray, knots: int) -> AdditiveFit:
    """The curves given φ, by GCV, and φ given the curves, by likelihood, in turn."""
    used, design = cohorts.usable, Design.of([Term(), Term(side=1), *_CURVES], data, knots)
    residuals = np.full((1, cohorts.fitted), np.nan)
    for _ in range(_ROUNDS):
        whiten = symmetric_power(covariance(phi, len(used))[np.ix_(used, used)], -0.5)
        fit = fit_additive(design, data, cohorts.observed[used], whiten=whiten)
        residuals[0, used[: cohorts.fitted]] = cohorts.observed[used] - fit.predict(data)
        phi = fit_batch(residuals, np.ones((1, cohorts.fitted, 1)), len(phi)).phi[0, 0]
    return fit
