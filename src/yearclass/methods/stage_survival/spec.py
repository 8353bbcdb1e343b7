"""What the config says about a stage's models. Light enough for the rule file to import."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


def stage_words(name: str) -> str:
    """A stage's name for sentences and figures: `eggs_to_age0` as "eggs to age 0"."""
    return re.sub(r"\bage(?=\d)", "age ", name.replace("_", " "))


def during(name: str, preposition: str = "in") -> str:
    """Such as "in winter", but "from eggs to age 0" for a stage that is named by its ends."""
    words = stage_words(name)
    return f"{'from' if ' to ' in words else preposition} {words.removeprefix('from ')}"


@dataclass(frozen=True)
class Spec:
    name: str
    covariates: list[str]
    interacting: list[str]
    """The one or two covariates that may change density dependence."""
    shared: list[str] | Literal["gcv"]
    """The covariates whose smooths act in both regimes of the threshold model."""
    knots: int = 4
    least_share: float = 0.2
    logged: Sequence[str] = ()

    @property
    def words(self) -> str:
        return stage_words(self.name)

    @property
    def during(self) -> str:
        return during(self.name)

    @property
    def survival(self) -> str:
        return f"survival {during(self.name, 'through')}"
