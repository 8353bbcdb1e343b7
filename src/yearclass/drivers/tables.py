"""The ranking of the drivers, and the leading ones through time."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from scipy.special import ndtr

from yearclass.drivers.question import Question
from yearclass.stats.drivers.association import Response
from yearclass.stats.drivers.driver import LEAST_PAIRS
from yearclass.stats.drivers.gains import hindcast_gains
from yearclass.stats.drivers.screen import Screened
from yearclass.stats.drivers.shrinkage import shrunk
from yearclass.stats.estimates import LEVEL, Z95

LEADERS, _MOST_LEADERS = 3, 6
Answered = Sequence[tuple[Question, Screened]]
_LIMITS = ["estimate", "lower", "upper"]
_RANKING = [
    *("covariate", "rank", *_LIMITS, "p_value", "years", "first_class", "last_class", "lag"),
    *("sign", "stage", "group", "hindcast_gain", "claim"),
]
_THROUGH_TIME = ["covariate", "claim", "first_class", "last_class", *_LIMITS, "p_value"]
_LEADERS = ["covariate", "claim", "year_class", "driver", "response", "subject"]


def leading(found: Answered) -> Answered:
    supported = sum(one.p_value <= LEVEL for _, one in found)
    return found[: min(max(supported, LEADERS), _MOST_LEADERS)]


def driver_tables(found: Answered, origins: int) -> dict[str, pd.DataFrame]:
    halves = [row for pair in leading(found) for row in _halves(*pair)]
    series = [row for pair in leading(found) for row in _series(*pair)]
    return {
        "ranking": pd.DataFrame([*_ranking(found, origins)], columns=_RANKING),
        "through_time": pd.DataFrame(halves, columns=_THROUGH_TIME),
        "leaders": pd.DataFrame(series, columns=_LEADERS),
    }


def _ranking(found: Answered, origins: int) -> Iterator[tuple]:
    gains: dict[str, float] = {}
    for asked in {id(question): question for question, _ in found}.values():
        own = hindcast_gains(asked.response, asked.drivers, origins, asked.today)
        gains |= {asked.claim(d.name): gain for d, gain in zip(asked.drivers, own, strict=True)}
    for rank, (question, one) in enumerate(found, 1):
        driver, years = one.driver, question.years_of(one)
        spread = float(np.std(question.response.logs[years - question.classes[0]], ddof=1))
        yield (
            *(driver.name, rank, *shrunk(one.alone.values(), spread, len(found)).interval()),
            *(one.p_value, len(years), years[0], years[-1], one.lag),
            ("", "positive", "negative")[driver.sign],
            *(question.step or driver.stage, one.group),
            *(gains[question.claim(driver.name)], question.claim(driver.name)),
        )


def _halves(question: Question, one: Screened) -> Iterator[tuple]:
    """The effect in each half of its years, with the P of their difference."""
    spans, response = np.array_split(question.years_of(one), 2), question.response
    parts = [
        Response(np.where(np.isin(question.classes, span), response.logs, np.nan), response.beside)
        for span in spans
    ]
    if len(spans[1]) <= LEAST_PAIRS or not all(part.varies_beside(one.values) for part in parts):
        return
    first, second = limits = np.array([part.effect(one.values).interval() for part in parts])
    error = np.hypot(*(limits[:, 2] - limits[:, 1])) / 2 / Z95
    p_value, name = 2 * ndtr(-abs(first[0] - second[0]) / error), one.driver.name
    for span, own in zip(spans, limits, strict=True):
        yield name, question.claim(name), span[0], span[-1], *own, p_value


def _series(question: Question, one: Screened) -> Iterator[tuple]:
    logs, name = question.response.logs, one.driver.name
    scaled = (logs - np.nanmean(logs)) / np.nanstd(logs, ddof=1)
    for year, driver, response in zip(question.classes, one.values, scaled, strict=True):
        yield name, question.claim(name), year, driver, response, question.subject
