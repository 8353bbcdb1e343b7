"""Bootstrap likelihood-ratio tests of a threshold against a predator effect in all years."""

from dataclasses import replace

import numpy as np

from yearclass.forecast.ar_model import decompose, design, threshold_designs
from yearclass.forecast.data import Cohorts
from yearclass.forecast.lagged_model import (
    FORMS,
    fit_thresholds,
    fit_without_threshold,
    run_forward,
    usable_rows,
)
from yearclass.stats.ar_regression import fit_batch
from yearclass.stats.progress import progress


def null_responses(
    cohorts: Cohorts, order: int, replicates: int, rng: np.random.Generator
) -> np.ndarray:
    """The observed series, then replicates: the null's line plus recoloured, permuted residuals."""
    null, fitted = design(cohorts, cohorts.predator), cohorts.fitted
    phi = fit_batch(cohorts.response[None, :fitted], null[None, :fitted], order).phi[0, 0]
    parts = decompose(cohorts, null, phi)
    shuffled = rng.permuted(np.tile(parts.normalised, (replicates, 1)), axis=1)
    responses = np.tile(cohorts.response, (replicates + 1, 1))
    responses[1:, cohorts.usable] = parts.line[cohorts.usable] + shuffled @ parts.colour
    return responses[:, :fitted]


def ar_ratios(cohorts: Cohorts, responses: np.ndarray, order: int) -> np.ndarray:
    """Each response's log likelihood ratio, searching every threshold again."""
    designs = np.concatenate([design(cohorts, cohorts.predator)[None], threshold_designs(cohorts)])
    fits = fit_batch(responses, designs[:, : cohorts.fitted], order).log_likelihood
    return fits[:, 1:].max(axis=1) - fits[:, 0]


def lagged_ratios(
    cohorts: Cohorts, knots: int, replicates: int, rng: np.random.Generator
) -> np.ndarray:
    """As `ar_ratios` for Model 7. A replicate's own recruits are its lagged terms."""
    form = FORMS["lagged"]
    null, rows = fit_without_threshold(cohorts, form, knots), usable_rows(cohorts, form)
    errors = rng.choice(null.inflated_residuals, (replicates, rows.sum()))
    series = np.vstack([cohorts.observed, run_forward(cohorts, null, 0, rows, errors)])
    ratios = []
    for recruits in progress(series, "Model 7 bootstrap"):
        replicate = replace(cohorts, observed=recruits)
        best = max(fit.log_likelihood for fit in fit_thresholds(replicate, form, knots))
        ratios.append(best - fit_without_threshold(replicate, form, knots).log_likelihood)
    return np.array(ratios)
