"""The forecast's figures."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.figures.amounts import readable_scale, unlogged
from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREY,
    ORANGE,
    band,
    colour,
    log_scale,
    message,
    panels,
    quantile_plot,
    shared_legend,
    single,
    whole_numbers,
)
from yearclass.io.spans import plural
from yearclass.methods.forecast.settings import Threshold
from yearclass.steps.results import Results

_NAMES = {
    "ar_errors": "Main model",
    "ar_errors_full": "Main model, all uncertainty",
    "step_only": "Step only",
    "lagged": "Lagged recruitment",
    "lagged_monotone": "Lagged recruitment, monotone",
    "long_term_mean": "Long-term mean",
    "last_value": "Last value",
    "index_only": "Index only",
}


def plates(results: Results, settings: Threshold) -> Plates:
    data, variable = results["data"], settings.threshold_variable
    return {
        "forecast": lambda: Plate(
            _forecast(results["fitted"], results["forecasts"], "ar_errors"),
            "Observed recruitment, the main model's one-step predictions, and its forecasts (the "
            "paper's Fig. 7).",
        ),
        "hindcast": lambda: Plate(
            _hindcast(results["hindcast"], results["hindcast_skill"]),
            "Forecasts made from each past year, and their skill against simple rivals.",
        ),
        "index_and_recruits": lambda: Plate(
            _scatter(data[data.role == "fit"], variable, results["coefficients"]),
            "Each cohort's recruits against its juvenile index (Fig. 2).",
        ),
        "series": lambda: Plate(_series(data), "The stock and its predator through time (Fig. 3)."),
        "threshold_profile": lambda: Plate(
            _profile(results["threshold_profile"], variable),
            "AIC at each threshold, above each model's own minimum (Fig. 4).",
        ),
        "threshold_test": lambda: Plate(
            _test(results["bootstrap"], results["threshold_test"]),
            "The observed likelihood ratio among those of series simulated without a threshold.",
        ),
        "error_acf": lambda: Plate(
            _acf(results["theoretical_acf"]),
            "Theoretical autocorrelation of the main model's errors (Fig. 5).",
        ),
        "residuals": lambda: Plate(
            _residuals(results["fitted"], results["residual_acf"]),
            "Checks of the normalised residuals (Fig. 6). Dashed lines mark the 5% level.",
        ),
        "smooth_effects": lambda: Plate(
            _curves(results["smooth_effects"]),
            "The index's effect, and the predator's past the threshold, as curves with "
            "autocorrelated errors (the paper's eqn 5). Bands are 95%.",
        ),
        "lagged_effects": lambda: Plate(
            _smooths(results["smooths"]),
            "The smooth effect of earlier recruitment, with 95% bands (Fig. 8).",
        ),
        "forecast_lagged": lambda: Plate(
            _forecast(results["fitted"], results["forecasts"], "lagged"),
            "Observed recruitment, and the fit and forecasts of a model with lagged recruitment "
            "(Fig. 9).",
        ),
    }


def _forecast(fitted: pd.DataFrame, forecasts: pd.DataFrame, model: str) -> Figure:
    divisor, label = readable_scale(np.exp(fitted.observed), "Recruits")
    fitted, forecasts = unlogged(fitted, divisor), unlogged(forecasts, divisor)
    past, ahead = fitted[fitted.model == model], forecasts[forecasts.model == model]
    if past.empty:
        return message("Too few years have their lags to fit this model.")
    figure, axes = single(7.5)
    axes.plot(past.recruit_year, past.observed, "o-", color=GREY, label="Observed")
    axes.plot(past.recruit_year, past.fitted, ".--", color=BLUE, label=_NAMES[model])
    full = forecasts[forecasts.model == f"{model}_full"]
    if len(full):
        axes.vlines(
            full.recruit_year,
            full.lower,
            full.upper,
            BLUE,
            lw=1,
            label="With parameter and threshold uncertainty",
        )
    axes.vlines(
        ahead.recruit_year,
        ahead.lower,
        ahead.upper,
        BLUE,
        lw=7,
        alpha=0.3,
        label="95% interval, model taken as known",
    )
    axes.plot(ahead.recruit_year, ahead.estimate, "o:", color=BLUE, label="Forecast", zorder=4)
    if ahead.observed.notna().any():
        axes.plot(
            ahead.recruit_year,
            ahead.observed,
            "o",
            ms=6,
            mfc="none",
            color="k",
            label="Observed later",
        )
    axes.set(xlabel="Year of recruitment", ylabel=label)
    log_scale(axes)
    whole_numbers(axes, 8)
    shared_legend(figure, [axes], 3)
    return figure


def _hindcast(hindcast: pd.DataFrame, skill: pd.DataFrame) -> Figure:
    if hindcast.empty:
        return message("The series is too short for a hindcast.")
    figure, (path, error, coverage) = panels(3, size=(3.3, 3.7))
    nearest = hindcast.horizon.min()
    first = hindcast[(hindcast.model == "ar_errors_full") & (hindcast.horizon == nearest)]
    divisor, label = readable_scale(np.exp(hindcast.observed), "Recruits")
    first = unlogged(first, divisor)
    band(
        path,
        first.recruit_year,
        first.estimate,
        first.lower,
        first.upper,
        label=f"{plural(nearest, 'year')} ahead, 95% interval",
    )
    path.plot(first.recruit_year, first.observed, "ko", label="Observed")
    path.set(xlabel="Year of recruitment", ylabel=label)
    log_scale(path)
    whole_numbers(path, 4)
    overall = skill[skill.horizon == "all"].iloc[::-1]
    names = [_NAMES[model] for model in overall.model]
    colours = [BLUE if model.startswith("ar_errors") else GREY for model in overall.model]
    error.barh(names, overall.rmse, color=colours)
    error.set(xlabel="RMSE of log recruits")
    coverage.barh(names, 100 * overall.coverage, color=colours)
    coverage.axvline(95, color="k", ls="--", lw=1)
    coverage.set(xlabel="Coverage of 95% intervals (%)", xlim=(0, 100))
    coverage.tick_params(labelleft=coverage.get_position().y0 != error.get_position().y0)
    shared_legend(figure, [path])
    return figure


def _scatter(data: pd.DataFrame, variable: str, estimates: pd.DataFrame) -> Figure:
    threshold = estimates.estimate[estimates.quantity == "threshold"].iloc[0]
    figure, axes = single()
    above = data[variable] > threshold
    for rows, sign, marker in ((data[~above], "≤", "o"), (data[above], ">", "s")):
        axes.plot(
            np.log(rows.juveniles),
            np.log(rows.recruits),
            marker,
            ms=5,
            label=f"{variable} {sign} {threshold:.5g}",
        )
    if len(imputed := data[data.imputed]):
        axes.plot(
            np.log(imputed.juveniles), np.log(imputed.recruits), "kx", ms=9, label="index imputed"
        )
    axes.set(xlabel="Log juvenile index", ylabel="Log recruits")
    shared_legend(figure, [axes])
    return figure


def _series(data: pd.DataFrame) -> Figure:
    figure, (biomass, index) = panels(2, size=(4, 2.8))
    for name, label in (("stock_biomass", "Stock"), ("predator", "Predator")):
        if name in data:
            biomass.plot(data.year, np.log(data[name]), "o-", label=label)
    biomass.set(xlabel="Year", ylabel="Log biomass")
    index.plot(data.year, np.log(data.juveniles), "o-", color=GREY)
    if data.imputed.any():
        index.plot(
            data.year[data.imputed],
            np.log(data.juveniles[data.imputed]),
            "kx",
            ms=9,
            label="Imputed",
        )
    index.set(xlabel="Year", ylabel="Log juvenile index")
    for axes in (biomass, index):
        whole_numbers(axes)
    shared_legend(figure, [biomass, index])
    return figure


def _profile(profile: pd.DataFrame, variable: str) -> Figure:
    figure, axes = single()
    for i, (model, rows) in enumerate(profile.groupby("model", sort=False)):
        style = ("o-", "--", ":", "-.")[i]
        axes.plot(
            rows.threshold, rows.aic - rows.aic.min(), style, color=colour(i), label=_NAMES[model]
        )
    axes.set(xlabel=f"Threshold ({variable})", ylabel="ΔAIC")
    if variable == "year":
        whole_numbers(axes, 8)
    shared_legend(figure, [axes])
    return figure


def _test(replicates: pd.DataFrame, tests: pd.DataFrame) -> Figure:
    figure, axes = panels(len(tests), size=(3.6, 2.6))
    for panel, test in zip(axes, tests.itertuples(), strict=True):
        panel.hist(replicates[test.model], 30, color=GREY)
        panel.axvline(test.log_likelihood_ratio, color=ORANGE, lw=2)
        panel.set(
            title=f"{_NAMES[test.model]}: P = {test.p_value:.3f}",
            xlabel="Log likelihood ratio",
            ylabel="Replicates",
        )
    return figure


def _acf(acf: pd.DataFrame) -> Figure:
    figure, axes = single(height=2.6)
    axes.stem(acf.lag, acf.autocorrelation, basefmt="k-")
    axes.set(xlabel="Lag (years)", ylabel="Autocorrelation")
    whole_numbers(axes, 10)
    return figure


def _residuals(fitted: pd.DataFrame, acf: pd.DataFrame) -> Figure:
    models = [model for model in ("ar_errors", "lagged") if model in set(fitted.model)]
    figure, axes = panels(4 * len(models), 4, (2.5, 2.4))
    for i, model in enumerate(models):
        quantiles, scatter, lags, tests = axes[4 * i : 4 * i + 4]
        rows, by_lag = fitted[fitted.model == model].dropna(), acf[acf.model == model]
        quantile_plot(quantiles, rows.residual)
        quantiles.set_title(_NAMES[model])
        scatter.plot(rows.fitted, rows.residual, "o")
        scatter.axhline(0, color=GREY, lw=1)
        scatter.set(xlabel="Fitted log recruits", ylabel="Residual")
        lags.stem(by_lag.lag, by_lag.autocorrelation, basefmt="k-")
        for sign in (1, -1):
            lags.axhline(sign * 1.96 / np.sqrt(len(rows)), color=GREY, ls="--", lw=1)
        lags.set(xlabel="Lag (years)", ylabel="Autocorrelation")
        tests.plot(by_lag.lag, by_lag.ljung_box_p, "o")
        tests.axhline(0.05, color=GREY, ls="--", lw=1)
        tests.set(xlabel="Lag (years)", ylabel="Ljung–Box P", ylim=(0, 1))
    return figure


def _curves(curves: pd.DataFrame) -> Figure:
    figure, axes = panels(2, size=(3.6, 2.8))
    labels = {"juveniles": "Log juvenile index", "predator": "Log predator biomass"}
    for panel, (name, rows) in zip(axes, curves.groupby("quantity"), strict=True):
        band(panel, rows.log_value, rows.estimate, rows.lower, rows.upper)
        panel.set(xlabel=labels[name], ylabel="Effect on log recruits")
        panel.set_title(f"{rows.edf.iloc[0]:.1f} degrees of freedom")
    return figure


def _smooths(smooths: pd.DataFrame) -> Figure:
    if smooths.empty:
        return message("Too few years have their lags to fit these models.")
    figure, axes = panels(smooths.model.nunique(), size=(3.6, 2.8))
    for panel, (model, rows) in zip(axes, smooths.groupby("model"), strict=True):
        band(panel, rows.log_recruits, rows.estimate, rows.lower, rows.upper)
        panel.set(
            title=_NAMES[model],
            xlabel=f"Log recruits {rows.lag.iloc[0]} years earlier",
            ylabel="Effect on log recruits",
        )
    return figure
