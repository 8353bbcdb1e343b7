"""How much of a posterior is just its prior."""

import numpy as np


def prior_overlap(prior_quantiles: np.ndarray, bins: int = 40) -> float:
    """The area under both densities, from each draw's quantile in the prior.

    On that scale the prior is uniform, and the overlap does not depend on the parameter's scale.
    """
    counts, edges = np.histogram(prior_quantiles, bins)
    return float(np.minimum(counts / len(prior_quantiles), np.diff(edges)).sum())
