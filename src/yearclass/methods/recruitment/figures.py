"""The figures of the recruitment forecast."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.claims.findings import capitalised
from yearclass.claims.words import term
from yearclass.drivers.figures import driver_plates
from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREY,
    band,
    colour,
    log_scale,
    message,
    panels,
    shared_legend,
    single,
    whiskers,
    whole_numbers,
)
from yearclass.methods.recruitment.amounts import biomass_unit
from yearclass.methods.recruitment.catch.figures import catch_plates
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.rivals import ASSESSMENT, OURS
from yearclass.methods.recruitment.settings import Words
from yearclass.methods.recruitment.terms import TERMS
from yearclass.steps.results import Results

_MOST_YEARS = 40


def plates(results: Results, settings: Words) -> Plates:
    history = History.of(results["data"], settings.unsettled)
    now = int(history.years[history.now])
    age = "" if settings.by_class else f" at age {settings.recruit_age}"
    labels = {
        "xlabel": "Year class" if settings.by_class else "Year",
        "ylabel": f"Recruits{age}{f' ({settings.unit})' if settings.unit else ''}",
    }
    # The catch options check the spawners against the weights, and so know their unit.
    weighed = biomass_unit(settings) if settings.catch_options else ""
    parents = {"xlabel": f"Spawners ({weighed or 'in the unit of the data'})"}
    return {
        "forecast": lambda: Plate(
            _forecast(history, results["advice"], results["draws"], results["provisional"], labels),
            "The forecast's median with its 50%, 80% and 95% intervals, on a logarithmic scale.",
        ),
        **(catch_plates(results, now, settings) if settings.catch_options else {}),
        "stock_recruit": lambda: Plate(
            _stock_recruit(history, results["stock_recruit"], results["curves"], labels | parents),
            "Settled recruits against their parents, with each form of curve and its weight. The "
            "curves give no reference points.",
        ),
        "productivity": lambda: Plate(
            _productivity(results["productivity"]),
            "The slow part of recruitment that no curve or driver explains, with its 95% band. The "
            "verdict says whether it has changed.",
        ),
        "skill": lambda: Plate(
            _skill(results["hindcast"], results["skill"], labels),
            "Hindcasts one year ahead with 95% intervals, and their error beside the rivals'. They "
            "use today's assessment, except where an earlier version was given.",
        ),
        **(driver_plates(results) if settings.covariates else {}),
    }


def _name(model: str) -> str:
    return capitalised(term(model, TERMS))


def _forecast(
    history: History,
    advice: pd.DataFrame,
    draws: pd.DataFrame,
    provisional: pd.DataFrame,
    labels: dict[str, str],
) -> Figure:
    figure, axes = single(7, 3.6)
    past = slice(max(history.settled - _MOST_YEARS, 0), history.settled)
    axes.plot(history.years[past], np.exp(history.logs[past]), "ko-", lw=0.8, label="Settled")
    if len(provisional):
        axes.plot(provisional.year, provisional.given, "ko", mfc="white", label="Provisional")
    by_year = draws.groupby("year").recruits
    for tail in (0.025, 0.1, 0.25):
        lower, upper = by_year.quantile(tail), by_year.quantile(1 - tail)
        axes.bar(lower.index, upper - lower, 0.9, lower, color=BLUE, alpha=0.2, lw=0)
    shown = advice[advice.model != ASSESSMENT].groupby("model", sort=False)
    for i, (model, rows) in enumerate(shown):
        # A rival's marker is hollow and lies beneath, so that it never hides the forecast.
        look = ("o-", "--", ":", "-.", "x-", "s:")[i] if len(rows) > 1 else "s"
        layer = {"zorder": 4, "ms": 5} if model == OURS else {"zorder": 3, "mfc": "none", "ms": 7}
        axes.plot(rows.year, rows.estimate, look, color=colour(i), label=_name(model), **layer)
    axes.use_sticky_edges = False
    axes.set(**labels)
    log_scale(axes)
    whole_numbers(axes, 8)
    shared_legend(figure, [axes])
    return figure


def _stock_recruit(
    history: History, lines: pd.DataFrame, curves: pd.DataFrame, labels: dict[str, str]
) -> Figure:
    if lines.empty:
        return message("This needs `spawners`.")
    figure, axes = single(height=3.8)
    own = slice(history.settled)
    classes = history.years[own] - history.lag
    x, y = np.exp(history.spawners[own]), np.exp(history.logs[own])
    points = axes.scatter(x, y, 16, classes, cmap="cividis_r", zorder=3)
    figure.colorbar(points, label="Year class", format="%d")
    for i, curve in enumerate(curves.itertuples()):
        rows, name = lines[lines.model == curve.model], f"{_name(curve.model)}: {curve.weight:.0%}"
        look = ("-", "--", "-.", ":")[i]
        axes.plot(rows.spawners, rows.recruits, look, lw=0.8 + 2.5 * curve.weight, label=name)
    seen = np.flatnonzero(np.isfinite(x + y))
    for at in {seen[-1], seen[y[seen].argmax()]}:
        axes.annotate(str(classes[at]), (x[at], y[at]), (3, 3), textcoords="offset points", size=7)
    axes.set(xlim=(0, None), ylim=(0, None), **labels)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:,.10g}")
    axes.locator_params(axis="x", nbins=4)
    shared_legend(figure, [axes])
    return figure


def _productivity(rows: pd.DataFrame) -> Figure:
    figure, axes = single(height=2.8)
    axes.axhline(1, color=GREY, lw=0.8)
    band(axes, rows.year_class, rows.estimate, rows.lower, rows.upper)
    axes.set(xlabel="Year class", ylabel="Productivity, relative to its mean", ylim=(0, None))
    whole_numbers(axes, 8)
    return figure


def _skill(past: pd.DataFrame, skill: pd.DataFrame, labels: dict[str, str]) -> Figure:
    if past.empty:
        return message("The series is too short for a hindcast.")
    figure, (path, error) = panels(2, size=(3.8, 3))
    first = past[(past.model == OURS) & (past.ahead == 1)]
    whiskers(path, first.year, first)
    path.plot(first.year, first.observed, "kx", label="Observed")
    path.set(**labels)
    log_scale(path)
    whole_numbers(path)
    for i, (model, rows) in enumerate(skill.groupby("model", sort=False)):
        error.plot(rows.ahead, rows.rmse, marker="os^DvP"[i], color=colour(i), label=_name(model))
    error.set(xlabel="Years ahead", ylabel="Root-mean-square error (logs)", ylim=(0, None))
    error.set_xticks(skill.ahead.unique())
    shared_legend(figure, [path, error])
    return figure
