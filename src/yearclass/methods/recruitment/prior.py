"""What other stocks say. scripts/learn_recruitment_prior.py makes learned_prior.py."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Prior:
    structures: list[float]
    """The weight of each on the grid of noise."""
    curves: list[float]
    step: float
    """The chance that productivity has stepped at all."""
    learning_rate: float
    """The power of the likelihood. Below 1, it allows for none of the models being true."""
    revision: dict[str, float]
    """The coefficients of a provisional value's error; see provisional.py."""
    ceiling: float
    """In logs, above the stock's record; see ceiling.py."""
