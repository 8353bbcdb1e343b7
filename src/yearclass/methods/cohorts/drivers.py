"""Covariates that are screened beside the chain, and not fitted in it."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from yearclass.drivers.inputs import drivers_in
from yearclass.drivers.question import Question, answered
from yearclass.drivers.tables import driver_tables
from yearclass.methods.cohorts.followed import followed_rows
from yearclass.stats.chain.classes import Classes
from yearclass.stats.drivers.association import Response

DRIVER = "driver"
"""Their rows' quantity in the input table."""
_ORIGINS = 15


def questions(table: pd.DataFrame) -> Iterator[Question]:
    """A step's survival is the change in the mean log index from its stage to the next."""
    table = followed_rows(table)
    classes = Classes.of(table).unfished()
    table = table[table.year_class.isin(classes.years)]
    for order, rows in table[table.quantity == DRIVER].groupby("order"):
        stage, names = int(order) + 1, classes.stages
        logs = classes.mean_index([stage]) - (classes.mean_index([stage - 1]) if stage else 0)
        beside = (classes.parents.scores,) if classes.parents and not stage else ()
        step = classes.step_name(stage)
        what = f"survival from {step} to {names[stage]}" if stage else f"abundance at {names[0]}"
        drivers = drivers_in(rows, classes.years, classes.lags[stage] + 1)
        if np.isfinite(logs).any():
            yield Question(classes.years, Response(logs, beside), drivers, what, -1, step)


def count_covariates(table: pd.DataFrame) -> int:
    table = followed_rows(table)
    own = table[table.quantity.isin(["covariate", DRIVER])]
    return len(own.drop_duplicates(["series", "order"]))


def rank_drivers(data: pd.DataFrame, without_zeros: pd.DataFrame | None) -> dict[str, pd.DataFrame]:
    """From the table that the verdicts use."""
    tested = data if without_zeros is None or without_zeros.empty else without_zeros
    return driver_tables(answered([*questions(tested)], count_covariates(tested)), _ORIGINS)
