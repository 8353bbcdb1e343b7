"""PSIS-LOO."""

from dataclasses import dataclass

import numpy as np
from scipy.special import logsumexp


@dataclass(frozen=True)
class LeaveOneOut:
    elpd: np.ndarray
    pareto_k: np.ndarray
    effective_parameters: float
    k_limit: float
    """Above this Pareto k, an observation's term is unreliable."""


def psis_loo(log_likelihood: np.ndarray) -> LeaveOneOut:
    """From log p(y_i | the other observations, a draw), by draw and observation."""
    from arviz_stats.base import array_stats

    terms, count = np.ascontiguousarray(log_likelihood.T), len(log_likelihood)
    # arviz-stats takes the log likelihood and negates it to get the importance ratios.
    log_weights, pareto_k = array_stats.psislw(terms)
    elpd = logsumexp(terms + log_weights, axis=1) - logsumexp(log_weights, axis=1)
    in_sample = logsumexp(terms, axis=1) - np.log(count)
    return LeaveOneOut(
        elpd, pareto_k, float(np.sum(in_sample - elpd)), min(1 - 1 / np.log10(count), 0.7)
    )


def total_error(pointwise: np.ndarray) -> float:
    """The standard error of a sum of pointwise terms."""
    return float(np.sqrt(len(pointwise) * np.var(pointwise, ddof=1)))
