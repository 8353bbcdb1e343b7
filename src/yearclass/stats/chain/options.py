"""What the user vouches for in the chain of stages."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Model:
    shared_cv: float | None = None
    """Of an error that all the surveys of a stage share. If unknown, it is estimated."""
    recruits_from_surveys: float | None = None
    """The weight of these same surveys in the recruits. If unknown, it is estimated."""


ALL_ESTIMATED = Model()
