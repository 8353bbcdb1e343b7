"""The matrix of second derivatives, by finite differences."""

from collections.abc import Callable

import numpy as np


def hessian(
    gradient: Callable[[np.ndarray], np.ndarray], point: np.ndarray, step: float = 1e-5
) -> np.ndarray:
    """Forward differences of the gradient, made symmetric."""
    slope = gradient(point)
    changes = np.array([gradient(point + shift) - slope for shift in step * np.eye(len(point))])
    return (changes + changes.T) / (2 * step)
