"""What a stock's own data say about the quantities that are pooled across stocks.

The forecast's prior was learned from public stocks, so none of this uses it.
"""

import numpy as np
import pandas as pd
from scipy.special import digamma, polygamma

from yearclass.drivers.measures import driver_measures
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.drivers import question
from yearclass.methods.recruitment.settings import Model
from yearclass.methods.recruitment.verdicts import LEAST_YEARS, fitted_slope, spawner_places
from yearclass.stats.averaged_regression import Errors, Regression
from yearclass.stats.influence import on_autocorrelation, on_slope, residuals
from yearclass.stats.pooling import without_prior
from yearclass.stocks.measure import CORRELATION, LOG, Measure, Quantity, measured

SD = Quantity(
    "surprise_sd",
    "the SD of log recruits, beyond what spawners and the class before foretell,",
    LOG,
)
AUTOCORRELATION = Quantity(
    "autocorrelation",
    "the correlation of one class with the next, for given spawners,",
    CORRELATION,
    caveat="Assessments smooth recruits, which raises this and lowers their SD.",
)
SPAWNERS = Quantity(
    "spawners",
    "the slope of log recruits on log spawners",
    threshold=0.3,
    caveat="Each stock's slope is corrected for its strong classes later swelling its spawners. It "
    "is too high where an assessment has built a curve in.",
)
_ANGLES = np.linspace(-1.3, 1.5, 43)
"""The arcsines of the autocorrelations that are tried."""
_WORKING_PRIOR = (0.5, 0.7)
"""It keeps the normal approximation among likely values, and is divided out again."""


def measures(
    data: pd.DataFrame, without_zeros: pd.DataFrame | None, verdicts: pd.DataFrame, settings: Model
) -> list[Measure]:
    """From the table that the verdicts use."""
    if without_zeros is not None and without_zeros.empty:
        return []
    table = data if without_zeros is None else without_zeros
    return measures_of(History.of(table, settings.unsettled), verdicts)


def measures_of(history: History, verdicts: pd.DataFrame) -> list[Measure]:
    asked = question(history)
    return [
        *_noise(asked.classes, asked.response.logs, asked.response.beside),
        *_spawners(history, verdicts.set_index("claim").loc["spawners"]),
        *driver_measures(asked, len(asked.drivers)),
    ]


def _noise(classes: np.ndarray, logs: np.ndarray, beside: tuple[np.ndarray, ...]) -> list[Measure]:
    used = np.isfinite(logs)
    if used.sum() < LEAST_YEARS or not np.ptp(logs[used]):
        return []
    fixed = np.column_stack([np.ones(len(logs)), *beside])[used]
    model = Regression(fixed, Errors.first_order(classes[used], np.sin(_ANGLES)))
    fit, half = model.fit(logs[used]), model.freedom / 2
    prior = np.exp(-(((_ANGLES - _WORKING_PRIOR[0]) / _WORKING_PRIOR[1]) ** 2) / 2)
    weights = fit.weights[:, 0] * prior
    angle = without_prior(_moments(_ANGLES, weights), _moments(_ANGLES, prior))
    log_sd, spread = _moments((np.log(fit.variance[:, 0] * half) - digamma(half)) / 2, weights)
    errors = residuals(logs, *beside)
    surprises = residuals(errors, np.append(np.nan, errors[:-1]))
    error = np.sqrt(spread**2 + polygamma(1, half) / 4)
    return [
        *measured(SD, log_sd, error, classes, surprises**2),
        *measured(AUTOCORRELATION, *angle, classes, on_autocorrelation(errors)),
    ]


def _moments(values: np.ndarray, weights: np.ndarray) -> tuple[float, float]:
    mean = np.average(values, weights=weights)
    return float(mean), float(np.sqrt(np.average((values - mean) ** 2, weights=weights)))


def _spawners(history: History, verdict: pd.Series) -> list[Measure]:
    if pd.isna(verdict.estimate):
        return []
    used = np.isin(np.arange(len(history.logs)), spawner_places(history))
    pulls = on_slope(np.where(used, history.logs, np.nan), history.spawners)
    error = fitted_slope(history)[1].error
    return measured(SPAWNERS, verdict.estimate, error, history.years - history.lag, pulls)
