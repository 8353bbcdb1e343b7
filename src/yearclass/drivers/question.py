"""A series, and the drivers that may explain it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from yearclass.stats.drivers.association import Response
from yearclass.stats.drivers.driver import Driver
from yearclass.stats.drivers.screen import Screened, screen

_KEPT: dict[tuple, list[Screened]] = {}
_MOST_KEPT = 4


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
        return f"{self.step}/covariate/{name}" if self.step else f"covariate/{name}"

    def years_of(self, one: Screened) -> np.ndarray:
        return self.classes[self.response.known & np.isfinite(one.values)]


def answered(questions: Sequence[Question], total: int) -> list[tuple[Question, Screened]]:
    """Best first. The analysis has `total` covariates, which share the level equally."""
    found = [
        (question, one)
        for question in questions
        if question.drivers
        for one in _screened(question, len(question.drivers) / total)
    ]
    return sorted(found, key=lambda pair: pair[1].p_value)


def _screened(question: Question, share: float) -> list[Screened]:
    """The verdicts, the ranking and the pooling all ask for this, which is most of their work. So
    the last few answers are kept, by what was asked."""
    response = question.response
    series = [response.logs, *response.beside]
    series += [values for driver in question.drivers for values in driver.by_lag.values()]
    about = [(d.name, *d.by_lag, d.sign, d.stage, d.delay) for d in question.drivers]
    if (key := (np.array(series).tobytes(), *about, share)) not in _KEPT:
        for old in list(_KEPT)[:-_MOST_KEPT]:
            del _KEPT[old]
        _KEPT[key] = screen(response, question.drivers, share)
    return _KEPT[key]
