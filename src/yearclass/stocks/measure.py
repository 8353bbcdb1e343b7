"""What one stock's data say about a quantity that is pooled across stocks."""

import math
from typing import NamedTuple

import numpy as np

from yearclass.claims.findings import spoken

PLAIN, LOG, CORRELATION, SHARE = "plain", "log", "correlation", "share"
_SCALES = {
    PLAIN: (np.asarray, np.asarray),
    LOG: (np.log, np.exp),
    CORRELATION: (np.arcsin, lambda z: np.sin(np.clip(z, -np.pi / 2, np.pi / 2))),
    SHARE: (
        lambda share: np.arctanh(np.sqrt(np.minimum(share, 0.9999))),
        lambda z: np.tanh(np.maximum(z, 0)) ** 2,
    ),
}
"""To the scale on which likelihoods are near normal, and back."""


class Quantity(NamedTuple):
    name: str
    words: str
    """As a subject: 'the SD of log recruits'."""
    scale: str = PLAIN
    threshold: float | None = None
    """The share of stocks above this is reported."""
    is_effect: bool = False
    """Whether its mean is tested against zero."""
    caveat: str = ""

    def pooled(self, values: np.ndarray | float) -> np.ndarray:
        return np.asarray(_SCALES[self.scale][0](values))  # type: ignore[operator]

    def natural(self, values: np.ndarray) -> np.ndarray:
        return np.asarray(_SCALES[self.scale][1](values))  # type: ignore[operator]


class Measure(NamedTuple):
    """A normal likelihood on the quantity's scale. It holds no prior from other stocks."""

    quantity: Quantity
    estimate: float
    error: float
    first_class: int
    influence: np.ndarray
    """How far each class, from the first, pulls the estimate, up to a common factor."""


def measured(
    quantity: Quantity, estimate: float, error: float, classes: np.ndarray, influence: np.ndarray
) -> list[Measure]:
    """Empty if the data say nothing. `classes` are successive, and NaN is no influence."""
    known = np.isfinite(influence)
    if not (math.isfinite(estimate) and 0 < error < math.inf and known.any()):
        return []
    pulls = np.where(known, influence - influence[known].mean(), 0)
    pulls = (pulls / (np.abs(pulls).max() or 1)).round(4)
    return [Measure(quantity, float(estimate), float(error), int(classes[0]), pulls)]


def driver_quantity(claim: str, subject: str, name: str, lag: int | None = None) -> Quantity:
    """A `lag` is given where several were tried, and each is then pooled apart."""
    at = f" at a lag of {lag}" * (lag is not None)
    return Quantity(
        claim if lag is None else f"{claim}/lag {lag}",
        f"the change in log {subject} per SD of {spoken(name)}{at}",
        is_effect=True,
    )
