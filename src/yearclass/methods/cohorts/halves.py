"""The shares in the earlier and the later half of the year classes."""

from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.methods.cohorts.fitting import sample
from yearclass.methods.cohorts.followed import followed
from yearclass.methods.cohorts.measured import measured_stages
from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.options import Model
from yearclass.stats.estimates import LEVEL, median_interval
from yearclass.stats.seed import Seed

LEAST_IN_HALF = 10
_LEAST_VALUES = 5
_COLUMNS = ["stage", "first_class", "last_class", "share", "lower", "upper", "differs", "converged"]


def compare_halves(data: pd.DataFrame, model: Model, seed: Seed) -> dict[str, pd.DataFrame]:
    return {"halves": halves(followed(data), model, seed.rng("cohorts.fit", "halves"))}


def halves(classes: Classes, model: Model, rng: np.random.Generator) -> pd.DataFrame:
    """Two rows for each stage that both halves measure. They differ if the 95% interval of their
    difference leaves zero out."""
    classes = replace(classes.unfished(), covariates=[])
    early = np.any([i.seen for i in classes.indices if i.stage < len(classes.stages) - 1], axis=0)
    finished = classes.years[classes.indices[classes.final].seen & early]
    if len(finished) < 2 * LEAST_IN_HALF:
        return pd.DataFrame(columns=_COLUMNS)
    spans = np.array_split(finished, 2)
    parts = [classes.only((classes.years >= s[0]) & (classes.years <= s[-1])) for s in spans]
    stages = [
        stage
        for stage in np.flatnonzero(measured_stages(classes)[:-1]).tolist()
        if all(sum(i.seen.sum() for i in part.at(stage)) >= _LEAST_VALUES for part in parts)
    ]
    fits, rows = [sample(part, model, rng) for part in parts if stages], []
    for stage in stages:
        first, second = (fit["share"][:, stage] for fit in fits)
        below = np.searchsorted(np.sort(first), second).mean() / len(first)
        converged = all(fit.converged for fit in fits)
        differs = converged and 2 * min(below, 1 - below) <= LEVEL
        for span, draws, fit in zip(spans, (first, second), fits, strict=True):
            limits = median_interval(draws).values()
            rows.append((classes.stages[stage], span[0], span[-1], *limits, differs, fit.converged))
    return pd.DataFrame(rows, columns=_COLUMNS)
