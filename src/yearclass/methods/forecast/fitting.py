"""Fit the forecast models, check their residuals and forecast."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from yearclass.methods.forecast.ar_model import (
    Selected,
    decompose,
    forecast,
    full_forecast,
    orders_from,
    select,
)
from yearclass.methods.forecast.comparisons import model_table, order_table, screening_table
from yearclass.methods.forecast.data import Cohorts
from yearclass.methods.forecast.headline import refit
from yearclass.methods.forecast.lagged_model import FORMS, LaggedFit, at_rows, variables
from yearclass.methods.forecast.lagged_model import forecast as lagged_forecast
from yearclass.methods.forecast.lagged_model import select as select_lagged
from yearclass.methods.forecast.residuals import outlier_table, residual_checks
from yearclass.methods.forecast.settings import Fit
from yearclass.methods.forecast.smooth_effects import smooth_effects
from yearclass.stats.ar_process import autocorrelation, covariance, cycle_length
from yearclass.stats.estimates import Z95, row
from yearclass.stats.seed import Seed

# The range of each φ in a stationary process of each order.
_STATIONARY = {1: [(-1, 1)], 2: [(-2, 2), (-1, 1)], 3: [(-3, 3), (-3, 1), (-1, 1)]}


@dataclass(frozen=True)
class Described:
    """One model's part of each table."""

    estimates: list[dict[str, Any]]
    fitted: np.ndarray
    residuals: np.ndarray
    profile: np.ndarray
    forecast: dict[str, np.ndarray]
    ar_order: int = 0


def fit(data: pd.DataFrame, settings: Fit, seed: Seed) -> dict[str, pd.DataFrame]:
    cohorts, orders = Cohorts.of(data, settings), orders_from(settings.ar_order)
    rng = seed.rng("forecast.analysis", "intervals")
    return fit_models(cohorts, orders, settings.knots, settings.interval_replicates, rng)


def fit_models(
    cohorts: Cohorts, orders: Sequence[int], knots: int, replicates: int, rng: np.random.Generator
) -> dict[str, pd.DataFrame]:
    model = select(cohorts, orders)
    lagged = {
        name: fit for name, form in FORMS.items() if (fit := select_lagged(cohorts, form, knots))
    }
    described = {
        "ar_errors": _describe_ar("ar_errors", cohorts, model),
        "step_only": _describe_ar("step_only", cohorts, select(cohorts, orders, step_only=True)),
        **{name: _describe_lagged(name, cohorts, fit, rng) for name, fit in lagged.items()},
    }
    forecasts = {name: part.forecast for name, part in described.items()}
    forecasts["ar_errors_full"] = full_forecast(cohorts, model, replicates, rng)
    checks = {
        name: residual_checks(part.residuals, part.ar_order) for name, part in described.items()
    }
    estimates = [entry for part in described.values() for entry in part.estimates]
    years = {
        "year": cohorts.years,
        "recruit_year": cohorts.recruit_years,
        "observed": cohorts.observed,
    }
    acf = pd.DataFrame({"lag": range(21), "autocorrelation": autocorrelation(model.phi, 20)})
    return {
        "coefficients": pd.DataFrame([*estimates, _index_only(cohorts)]),
        "models": model_table(cohorts, orders, knots),
        "ar_orders": order_table(cohorts, model),
        "screening": screening_table(cohorts, len(model.phi), knots),
        "threshold_profile": _stack(
            {n: {"threshold": cohorts.thresholds(), "aic": d.profile} for n, d in described.items()}
        ),
        "fitted": _stack(
            {
                name: {key: values[: cohorts.fitted] for key, values in years.items()}
                | {"fitted": part.fitted, "residual": part.residuals}
                for name, part in described.items()
            }
        ),
        "forecasts": _forecast_table(cohorts, forecasts),
        "theoretical_acf": acf[:: cohorts.spacing],
        "residual_tests": _stack({name: tests for name, (tests, _) in checks.items()}),
        "residual_acf": _stack({name: by_lag for name, (_, by_lag) in checks.items()}),
        "smooths": _stack({name: _smooth(cohorts, fit) for name, fit in lagged.items()}),
        "smooth_effects": smooth_effects(cohorts, model, knots),
        "outliers": _outliers(cohorts, model),
    }


def _outliers(cohorts: Cohorts, model: Selected) -> pd.DataFrame:
    used = cohorts.usable
    residuals = (cohorts.observed - decompose(cohorts, model.design, model.phi).line)[used]
    errors = covariance(model.phi, len(used))[np.ix_(used, used)]
    return outlier_table(cohorts.recruit_years[used], residuals, errors)


def _stack(parts: dict[str, Any]) -> pd.DataFrame:
    frames = [pd.DataFrame({"model": name, **columns}) for name, columns in parts.items()]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=["model"])


def _coefficients(
    model: str, names: list[str], values: np.ndarray, errors: np.ndarray, freedom: float
) -> list[dict[str, Any]]:
    """Rows of the paper's Tables 3 and 4."""
    half = stats.t.ppf(0.975, freedom) * errors
    return [
        row(
            model,
            name,
            v,
            v - h,
            v + h,
            se=se,
            t_value=v / se,
            p_value=2 * stats.t.sf(abs(v / se), freedom),
        )
        for name, v, se, h in zip(names, values, errors, half, strict=True)
    ]


def _within_bounds(entry: dict[str, Any], order: int) -> dict[str, Any]:
    """A φ's interval that would leave the stationary range is taken on a scale that cannot."""
    if not entry["quantity"].startswith("phi"):
        return entry
    low, high = _STATIONARY[order][int(entry["quantity"][3:]) - 1]
    if not (entry["lower"] < low or entry["upper"] > high):
        return entry
    middle, radius = (low + high) / 2, (high - low) / 2
    place = np.clip((entry["estimate"] - middle) / radius, -0.9999, 0.9999)
    half = (entry["upper"] - entry["estimate"]) / radius / (1 - place**2)
    lower, upper = middle + radius * np.tanh(np.arctanh(place) + np.array([-half, half]))
    return entry | {"lower": lower, "upper": upper}


def _adjusted_r2(observed: np.ndarray, residuals: np.ndarray, parameters: float) -> float:
    return 1 - np.sum(residuals**2) / (len(observed) - parameters) / np.var(observed, ddof=1)


def _describe_ar(name: str, cohorts: Cohorts, model: Selected) -> Described:
    headline, order, usable = refit(cohorts, model), len(model.phi), cohorts.usable
    names = ["intercept", "step" if name == "step_only" else "predator", "juveniles"]
    names += [f"phi{lag + 1}" for lag in range(order)]
    parameters = len(names) + 1
    normalised = decompose(cohorts, model.design, model.phi).normalised
    residuals = np.full(cohorts.fitted, np.nan)
    residuals[usable[: cohorts.fitted]] = normalised / np.sqrt(headline.estimates[-1])
    summaries = {
        "ar_order": order,
        "innovation_variance": headline.estimates[-1],
        "log_likelihood": headline.log_likelihood,
        "log_likelihood_gap": abs(headline.log_likelihood - model.log_likelihood),
        "aic": model.aic,
        "adjusted_r2": _adjusted_r2(cohorts.observed[usable], normalised, parameters),
        "cycle_length": cycle_length(model.phi) if cohorts.spacing == 1 else np.nan,
    }
    freedom = usable.sum() - parameters
    found = _coefficients(name, names, headline.estimates[:-1], headline.errors[:-1], freedom)
    if cohorts.spacing > 1:
        # The data do not fix φ, though they fix the correlations that the forecasts use.
        found = [entry for entry in found if not entry["quantity"].startswith("phi")]
    estimates = [
        row(name, "threshold", model.threshold),
        *(_within_bounds(entry, order) for entry in found),
        *(row(name, quantity, value) for quantity, value in summaries.items()),
    ]
    profile = model.search.aic[0, list(model.search.orders).index(order)]
    return Described(
        estimates, headline.one_step, residuals, profile, forecast(cohorts, model), order
    )


def _describe_lagged(
    name: str, cohorts: Cohorts, model: LaggedFit, rng: np.random.Generator
) -> Described:
    fit, names = model.fit, ["intercept", "predator", "juveniles", f"lag{model.form.linear_lag}"]
    errors = np.sqrt(np.diag(fit.unscaled_covariance) * fit.variance)
    summaries = {
        "smooth_edf": fit.term_edf(model.form.smooth),
        "log_likelihood": fit.log_likelihood,
        "aic": model.aic,
        "adjusted_r2": _adjusted_r2(cohorts.observed[model.rows], fit.residuals, fit.edf + 1),
    }
    estimates = [
        row(name, "threshold", model.threshold),
        *_coefficients(name, names, fit.coefficients[:4], errors[:4], fit.residual_df - 1),
        *(row(name, quantity, value) for quantity, value in summaries.items()),
    ]
    fitted = np.full(cohorts.fitted, np.nan)
    fitted[model.rows[: cohorts.fitted]] = fit.fitted
    residuals = (cohorts.observed[: cohorts.fitted] - fitted) / np.sqrt(fit.variance)
    return Described(
        estimates, fitted, residuals, model.profile, lagged_forecast(cohorts, model, rng)
    )


def _index_only(cohorts: Cohorts) -> dict[str, Any]:
    x, y = cohorts.juveniles[cohorts.usable], cohorts.observed[cohorts.usable]
    residuals = y - np.polyval(np.polyfit(x, y, 1), x)
    return row("index_only", "adjusted_r2", _adjusted_r2(y, residuals, 2))


def _smooth(cohorts: Cohorts, model: LaggedFit) -> dict[str, Any]:
    data = at_rows(variables(cohorts, cohorts.observed), model.rows)
    lag = f"lag{model.form.smooth_lag}"
    grid = np.linspace(data[lag].min(), data[lag].max(), 50)
    effect, se = model.fit.effect([model.form.smooth], at_rows(data, [0] * 50) | {lag: grid})
    limits = {"estimate": effect, "lower": effect - Z95 * se, "upper": effect + Z95 * se}
    return {"lag": model.form.smooth_lag, "log_recruits": grid, **limits}


def _forecast_table(cohorts: Cohorts, forecasts: dict[str, dict[str, np.ndarray]]) -> pd.DataFrame:
    ahead = slice(cohorts.fitted, None)
    known = {
        "recruit_year": cohorts.recruit_years[ahead],
        "horizon": np.arange(1, len(cohorts.years) - cohorts.fitted + 1),
    }
    table = _stack(
        {name: known | f | {"observed": cohorts.observed[ahead]} for name, f in forecasts.items()}
    ).dropna(subset="estimate")
    return table.assign(recruits=np.exp(table.estimate), error=table.estimate - table.observed)
