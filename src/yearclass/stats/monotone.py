"""An additive model in which one smooth may only rise or only fall."""

from dataclasses import replace

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import nnls

from yearclass.stats.additive import AdditiveFit, Data, Term


def make_monotone(free: AdditiveFit, term: Term, data: Data) -> AdditiveFit:
    """Refit under the constraint, in the better direction, at the free fit's smoothing."""
    assert term.variable is not None
    values = data[term.variable]
    basis = free.design.splines[term.variable].basis(np.linspace(values.min(), values.max(), 60))
    rises = np.zeros((len(basis) - 1, len(free.coefficients)))
    rises[:, free.columns_of([term])] = np.diff(basis, axis=0)
    matrix = free.design.matrix(data)
    return min((_constrain(free, matrix, sign * rises) for sign in (1, -1)), key=lambda f: f.rss)


def _constrain(free: AdditiveFit, matrix: np.ndarray, rises: np.ndarray) -> AdditiveFit:
    """Minimise the penalised sum of squares subject to rises @ coefficients >= 0, by its dual."""
    values, vectors = np.linalg.eigh(free.unscaled_covariance)
    root = vectors * np.sqrt(np.maximum(values, 1e-18 * values.max()))
    whitened, directions = np.linalg.solve(root, free.coefficients), (rises @ root).T
    directions /= np.linalg.norm(directions, axis=0)
    multipliers, _ = nnls(directions, -whitened, maxiter=5000)
    active = directions[:, multipliers > 0]
    allowed = root @ null_space(active.T) if active.size else root
    covariance = allowed @ allowed.T
    coefficients = root @ (whitened + directions @ multipliers)
    fitted = matrix @ coefficients
    return replace(
        free,
        coefficients=coefficients,
        unscaled_covariance=covariance,
        column_edf=np.diag(covariance @ matrix.T @ matrix),
        fitted=fitted,
        residuals=free.fitted + free.residuals - fitted,
    )
