"""Each step's settings."""

from collections.abc import Mapping
from dataclasses import dataclass

from yearclass.steps.settings import Settings

Axis = list[float] | Mapping[str, float]
"""Values, or `from`, `to` and a `count` of evenly spaced ones."""


@dataclass(frozen=True)
class Inputs(Settings):
    productivity: Axis
    gamma: Axis
    mean_survival: Axis
    beta: Axis
    phi: Axis
    cv: Axis
    replicates: int
    years: int


@dataclass(frozen=True)
class Sharded(Inputs):
    batches: int
