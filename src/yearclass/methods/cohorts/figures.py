"""The figures of year classes through their stages."""

from collections.abc import Collection

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.claims.findings import capitalised
from yearclass.drivers.figures import driver_plates
from yearclass.figures.amounts import unlogged
from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREY,
    ORANGE,
    RED,
    band,
    log_scale,
    message,
    panels,
    shared_legend,
    single,
    whiskers,
    whole_numbers,
)
from yearclass.methods.cohorts.hindcast import MEAN, OURS, RCT3
from yearclass.methods.cohorts.set_by import strength_words
from yearclass.stats.chain.classes import Classes
from yearclass.steps.results import Results

_RIVALS = {RCT3: ("RCT3", ORANGE, "s"), MEAN: ("Recent mean", GREY, "^")}


def plates(results: Results, names: Collection[str]) -> Plates:
    classes = Classes.of(results["data"])

    def failed() -> list[str]:
        return [] if results["stages"].converged.all() else ["the chain of stages"]

    return {
        "shares": lambda: Plate(
            _shares(results["stages"]),
            _shares_caption(results["stages"]),
            failed(),
        ),
        "forecasts": lambda: Plate(
            _forecasts(classes, results["hindcast"], results["forecasts"]),
            "Final strength, its hindcasts after the last survey, and forecasts with 95% "
            "intervals. The scale is logarithmic, in the unit of the data.",
        ),
        "skill": lambda: Plate(
            _skill(results["skill"], classes),
            "How the hindcast error changes with each further stage surveyed.",
        ),
        "indices": lambda: Plate(
            _indices(classes), "Each index against final strength, by year class."
        ),
        "strengths": lambda: Plate(
            _strengths(results["strengths"]),
            "The year classes through the stages: log abundance about each stage's mean, with 95% "
            "intervals. The grey line is the stage before.",
            failed(),
        ),
        "residuals": lambda: Plate(
            _residuals(results["residuals"]),
            "Each observation less what all others predict, in SDs. Filled circles are positive, "
            "and area shows size. A column of one kind is a year effect.",
            failed(),
        ),
        **(driver_plates(results) if "ranking" in names else {}),
    }


def _shares_caption(stages: pd.DataFrame) -> str:
    caption = (
        f"How much of {strength_words(stages.stage.iloc[-1])} each stage has already decided, with "
        "95% intervals."
    )
    if stages.measured[:-1].all():
        return caption
    return (
        f"{caption} A dotted range with no point is a stage that the surveys cannot be shown to "
        "measure."
    )


def _shares(stages: pd.DataFrame) -> Figure:
    figure, axes = single(height=2.9)
    rows = 100 * stages[["share", "lower", "upper"]].rename(columns={"share": "estimate"})
    places = np.arange(len(stages))
    known = stages.measured.to_numpy() | (places == places[-1])
    axes.axhline(50, color=GREY, linewidth=0.6, linestyle="--")
    axes.plot(places, rows.estimate.where(known), color=GREY, linewidth=1)
    whiskers(axes, places[known], rows[known], markersize=6)
    axes.vlines(places[~known], rows.lower[~known], rows.upper[~known], GREY, "dotted")
    axes.set_xticks(places, stages.stage)
    axes.set(ylim=(0, 104), xlabel="Stage", ylabel="Strength decided (% of variance)")
    return figure


def _forecasts(classes: Classes, hindcast: pd.DataFrame, forecasts: pd.DataFrame) -> Figure:
    figure, axes = single()
    final = classes.indices[classes.final]
    # Not in millions: the data may be in thousands, or an index.
    last = unlogged(hindcast[hindcast.after == classes.stages[-2]])
    forecasts = unlogged(forecasts)
    axes.plot(classes.years, np.exp(final.logs), "k.-", linewidth=0.8, label="Observed")
    for rows, color, label in ((last, BLUE, "Hindcast"), (forecasts, RED, "Forecast")):
        if len(own := rows[rows.model == OURS]):
            whiskers(axes, own.year_class, own, color, label=label)
        if len(peer := rows[rows.model == RCT3]):
            axes.plot(
                peer.year_class + 0.25, peer.estimate, "s", color=ORANGE, ms=2.5, label="RCT3"
            )
    axes.set(xlabel="Year class", ylabel=capitalised(classes.label(final)))
    log_scale(axes)
    whole_numbers(axes, 8)
    shared_legend(figure, [axes])
    return figure


def _skill(skill: pd.DataFrame, classes: Classes) -> Figure:
    if skill.empty:
        return message("There are too few finished year classes for a hindcast.")
    figure, axes = single(height=2.9)
    for model, (label, color, marker) in ({OURS: ("This method", BLUE, "o")} | _RIVALS).items():
        errors = skill[skill.model == model].set_index("after").rmse.reindex(classes.stages[:-1])
        axes.plot(errors.index, errors, marker=marker, color=color, label=label, markersize=5)
    axes.set(ylim=(0, None), xlabel="Last stage surveyed", ylabel="Root-mean-square error (logs)")
    shared_legend(figure, [axes])
    return figure


def _indices(classes: Classes) -> Figure:
    final = classes.indices[classes.final]
    others = sorted((i for i in classes.indices if i is not final), key=lambda i: i.stage)
    figure, axes = panels(len(others), 3, (2.5, 2.1), sharey=True)
    for panel, index in zip(axes, others, strict=True):
        panel.plot(index.logs, final.logs, "o")
        panel.set(title=classes.label(index), xlabel="Log index")
    figure.supylabel(f"Log {classes.label(final)}")
    return figure


def _strengths(strengths: pd.DataFrame) -> Figure:
    stages = [rows for _, rows in strengths.groupby("stage", sort=False)]
    figure, axes = panels(len(stages), 2, (3.6, 1.9), sharey=True)
    for i, (panel, rows) in enumerate(zip(axes, stages, strict=True)):
        if i:
            panel.plot(rows.year_class, stages[i - 1].estimate, color=GREY, linewidth=0.7)
        band(panel, rows.year_class, rows.estimate, rows.lower, rows.upper)
        panel.set_title(rows.stage.iloc[0])
        whole_numbers(panel)
    figure.supxlabel("Year class")
    figure.supylabel("Log abundance about the mean")
    return figure


def _residuals(residuals: pd.DataFrame) -> Figure:
    rows = residuals[residuals.survey != "recruits"]
    labels = rows.stage.where(
        rows.survey == rows.stage, rows.survey.astype(str) + ", " + rows.stage
    )
    figure, axes = single(7, 0.8 + 0.28 * labels.nunique())
    faces = np.where(rows.residual > 0, BLUE, "white")
    axes.scatter(
        rows.year, labels, 22 * rows.residual.abs(), faces, edgecolors=BLUE, linewidths=0.7
    )
    axes.set(xlabel="Survey year", ylim=(labels.nunique() - 0.4, -0.6))
    whole_numbers(axes, 8)
    return figure
