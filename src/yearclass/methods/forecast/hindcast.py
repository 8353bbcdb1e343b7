"""Forecasts from each past origin, repeating the whole selection, against simple rivals."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from yearclass.methods.forecast.ar_model import forecast, full_forecast, orders_from, select
from yearclass.methods.forecast.data import Cohorts
from yearclass.methods.forecast.lagged_model import FORMS
from yearclass.methods.forecast.lagged_model import forecast as lagged_forecast
from yearclass.methods.forecast.lagged_model import select as select_lagged
from yearclass.methods.forecast.settings import Hindcast
from yearclass.stats.progress import progress
from yearclass.stats.scores import score_hindcasts
from yearclass.stats.seed import Seed

Forecast = dict[str, np.ndarray]
_COLUMNS = ["model", "origin", "horizon", "recruit_year", "observed", "estimate", "lower", "upper"]


def look_back(data: pd.DataFrame, settings: Hindcast, seed: Seed) -> dict[str, pd.DataFrame]:
    table = hindcast(Cohorts.of(data, settings), settings, seed)
    return {"hindcast": table, "hindcast_skill": skill(table)}


def hindcast(cohorts: Cohorts, settings: Hindcast, seed: Seed) -> pd.DataFrame:
    horizon, rows = min(settings.horizon, settings.lag), []
    enough = np.cumsum(cohorts.usable) >= settings.first_fit_years
    # A forecast is also made in a year whose recruits had no index.
    origins = np.flatnonzero((enough & np.isfinite(cohorts.observed))[: cohorts.fitted])
    for last in progress(origins.tolist(), "Hindcast origins"):
        past = replace(cohorts, fitted=last + 1)
        if not past.thresholds().size:
            continue
        rng = seed.rng("forecast.hindcast", cohorts.years[last])
        made = forecasts(
            past, orders_from(settings.ar_order), settings.knots, settings.hindcast_replicates, rng
        )
        for step, target in enumerate(range(last + 1, len(cohorts.years))[:horizon]):
            # An index imputed from the following year would not have been known at the origin.
            if cohorts.imputed[target] and step + 1 == settings.lag:
                continue
            known = (cohorts.recruit_years[last], step + 1, cohorts.recruit_years[target])
            for model, values in made.items():
                limits = [values[name][step] for name in ("estimate", "lower", "upper")]
                rows.append([model, *known, cohorts.observed[target], *limits])
    table = pd.DataFrame(rows, columns=_COLUMNS).dropna()
    # Every model is scored on the same targets.
    counts = table.groupby(["origin", "horizon"]).model.transform("size")
    return table[counts == table.model.nunique()]


def forecasts(
    past: Cohorts, orders: Sequence[int], knots: int, replicates: int, rng: np.random.Generator
) -> dict[str, Forecast]:
    model = select(past, orders)
    made = {
        "ar_errors": forecast(past, model),
        "ar_errors_full": full_forecast(past, model, replicates, rng),
        "step_only": forecast(past, select(past, orders, step_only=True)),
    }
    if lagged := select_lagged(past, FORMS["lagged"], knots):
        made["lagged"] = lagged_forecast(past, lagged, rng)
    ones = np.ones((len(past.years), 1))
    return made | {
        "long_term_mean": _regression(past, ones),
        "last_value": _last_value(past),
        "index_only": _regression(past, np.column_stack([ones, past.juveniles])),
    }


def _interval(estimate: np.ndarray, sd: np.ndarray, freedom: int) -> Forecast:
    half = stdtrit(freedom, 0.975) * sd
    return {"estimate": estimate, "lower": estimate - half, "upper": estimate + half}


def _regression(past: Cohorts, columns: np.ndarray) -> Forecast:
    x, y, new = columns[past.usable], past.observed[past.usable], columns[past.fitted :]
    inverse, freedom = np.linalg.pinv(x.T @ x), len(y) - x.shape[1]
    coefficients = inverse @ x.T @ y
    variance = np.sum((y - x @ coefficients) ** 2) / freedom
    leverage = np.einsum("ij,jk,ik->i", new, inverse, new)
    return _interval(new @ coefficients, np.sqrt(variance * (1 + leverage)), freedom)


def _last_value(past: Cohorts) -> Forecast:
    """The latest recruitment, with the spread of past changes over as many years."""
    known, steps = past.observed[: past.fitted], range(1, len(past.years) - past.fitted + 1)
    changes = [known[step:] - known[:-step] for step in steps if step < len(known)]
    sd = np.array([np.sqrt(np.nansum(c**2) / max(np.isfinite(c).sum(), 1)) for c in changes])
    return _interval(np.full(len(sd), known[-1]), sd, int(past.usable.sum()) - 1)


def skill(table: pd.DataFrame) -> pd.DataFrame:
    """Errors in log recruits and interval coverage, at each horizon and over all."""
    by_horizon = table.astype({"horizon": str}).sort_values("horizon", kind="stable")
    pooled = pd.concat([table.assign(horizon="all"), by_horizon])
    return score_hindcasts(pooled, "horizon", ["rmse", "bias", "coverage", "interval_width"])
