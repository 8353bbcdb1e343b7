"""Centred cubic regression splines: the functions and penalty of mgcv's `bs = "cr"`."""

from dataclasses import dataclass
from typing import Self

import numpy as np


@dataclass(frozen=True)
class Spline:
    """A basis whose first column is linear and whose others have an identity penalty.

    It is built from the second derivative, which is piecewise linear between the knots and zero
    beyond them, so the curve extrapolates in a straight line.
    """

    origin: float
    width: float
    knots: np.ndarray
    whitening: np.ndarray
    centre: np.ndarray

    @classmethod
    def through(cls, x: np.ndarray, knots: int) -> Self:
        """Knots at the quantiles of the distinct values; two knots give a straight line."""
        distinct = np.unique(x)
        origin, width = distinct[0], (distinct[-1] - distinct[0]) or 1.0
        count = max(min(knots, len(distinct)), 2)
        ranks = np.linspace(0, len(distinct) - 1, count)
        places = (np.interp(ranks, np.arange(len(distinct)), distinct) - origin) / width
        h = np.diff(places)
        penalty = np.diag((h[:-1] + h[1:]) / 3)
        beside = np.arange(count - 3)
        penalty[beside + 1, beside] = penalty[beside, beside + 1] = h[1:-1] / 6
        whitening = np.linalg.inv(np.linalg.cholesky(penalty)).T
        centre = cls(origin, width, places, whitening, np.zeros(count - 1)).basis(x).mean(axis=0)
        return cls(origin, width, places, whitening, centre)

    def basis(self, x: np.ndarray) -> np.ndarray:
        scaled = (np.asarray(x, dtype=float)[:, None] - self.origin) / self.width
        if len(self.knots) == 2:
            return scaled - self.centre
        cubes = np.maximum(scaled - self.knots, 0) ** 3
        curves = np.diff(np.diff(cubes) / np.diff(self.knots)) / 6
        return np.hstack([scaled, curves @ self.whitening]) - self.centre
