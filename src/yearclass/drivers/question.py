"""A series, and the drivers that may explain it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from yearclass.stats.drivers.association import Response
from yearclass.stats.drivers.driver import Driver
from yearclass.stats.drivers.screen import Screened, screen


@dataclass(frozen=True)
class Question:
    classes: np.ndarray
    response: Response
    drivers: Sequence[Driver]
    subject: str
    """What the response is the log of: 'recruitment'."""
    today: int
    """The place of the first class that is to be forecast."""
    step: str = ""
    """The stage that the claims are named after, in a method that has several."""

    def claim(self, name: str) -> str:
        return f"{self.step}{'/' * bool(self.step)}covariate/{name}"

    def years_of(self, one: Screened) -> np.ndarray:
        return self.classes[self.response.known & np.isfinite(one.values)]


def answered(questions: Sequence[Question], total: int) -> list[tuple[Question, Screened]]:
    """Best first. The analysis has `total` covariates, which share the level equally."""
    found = [
        (question, one)
        for question in questions
        if question.drivers
        for one in screen(question.response, question.drivers, len(question.drivers) / total)
    ]
    return sorted(found, key=lambda pair: pair[1].p_value)
