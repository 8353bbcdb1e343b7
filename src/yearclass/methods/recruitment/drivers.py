"""Which drivers go with recruitment, and whether they act before or after each survey."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from yearclass.drivers.question import Question, answered
from yearclass.drivers.tables import driver_tables
from yearclass.methods.recruitment.average import Average, Parents
from yearclass.methods.recruitment.data import History, Index
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.settings import Hindcast
from yearclass.stats.drivers.association import Response
from yearclass.stats.drivers.screen import Screened
from yearclass.stats.estimates import LEVEL

BEFORE, AFTER, BOTH, UNDECIDED = "before", "after", "before and after", "undecided"
_STAGES = ["covariate", "series", "acts"]
_STAGES += [f"{side}{end}" for side in (BEFORE, AFTER) for end in ("", "_lower", "_upper")]


def question(history: History) -> Question:
    logs = np.where(np.arange(len(history.logs)) < history.settled, history.logs, np.nan)
    response = Response(logs, (Parents.of(history).relative,) * history.has_spawners)
    classes = history.years - history.lag
    return Question(classes, response, history.drivers, "recruitment", history.now)


def rank_drivers(
    data: pd.DataFrame, without_zeros: pd.DataFrame | None, settings: Hindcast
) -> dict[str, pd.DataFrame]:
    """From the table that the verdicts use."""
    tested = data if without_zeros is None or without_zeros.empty else without_zeros
    history = History.of(tested, settings.unsettled)
    found = answered([question(history)], len(history.drivers))
    tables = driver_tables(found, settings.hindcast_years)
    weights = Average(History.of(data, settings.unsettled), PRIOR).driver_weights if found else {}
    ranking = tables["ranking"]
    ranking.insert(ranking.shape[1] - 1, "weight_in_advice", ranking.covariate.map(weights))
    stages = [
        row for asked, one in found if one.p_value <= LEVEL for row in _stages(history, asked, one)
    ]
    return tables | {"driver_stages": pd.DataFrame(stages, columns=_STAGES)}


def _stages(history: History, asked: Question, one: Screened) -> Iterator[list]:
    """The effect on each index, and on survival from it to recruitment.

    An index of pure noise would put every effect after it, so that needs an index which follows
    the recruits even beside the driver.
    """
    recruits, beside = asked.response.logs, asked.response.beside
    early = sorted((i for i in history.indices if i.delay <= 0), key=lambda i: (i.delay, i.timing))
    sign, level = np.sign(one.effect.interval()[0]), LEVEL / max(len(early), 1)
    for index in early:
        logs = _since_break(index) + 0 * recruits
        parts = [Response(logs, beside), Response(recruits - logs, beside)]
        if not all(part.varies_beside(one.values) for part in parts):
            continue
        effects = [part.effect(one.values) for part in parts]
        before, after = (e.p_value <= level and sign * e.interval()[0] > 0 for e in effects)
        follows = Response(recruits + 0 * one.values, (one.values, *beside)).effect(logs)
        after = after and follows.p_value <= LEVEL and follows.interval()[0] > 0
        acts = (UNDECIDED, BEFORE, AFTER, BOTH)[before + 2 * after]
        yield [one.driver.name, index.name, acts, *(v for e in effects for v in e.interval())]


def _since_break(index: Index) -> np.ndarray:
    return np.where(np.arange(len(index.logs)) >= index.since, index.logs, np.nan)
