"""The figures of the catch options."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import BLUE, GREY, ORANGE, RED, band, panels, shared_legend
from yearclass.methods.recruitment.amounts import biomass_unit
from yearclass.methods.recruitment.catch.options import FORECAST, PROVISIONAL, SETTLED
from yearclass.methods.recruitment.catch.projection import Choices
from yearclass.methods.recruitment.settings import Words
from yearclass.steps.results import Results

_STATUS = {SETTLED: (GREY, ""), PROVISIONAL: (ORANGE, "//"), FORECAST: (BLUE, "..")}
_MOST_CLASSES = 12


def catch_plates(results: Results, now: int, settings: Words) -> Plates:
    choices, unit = settings.catch_options or {}, biomass_unit(settings)
    return {
        "catch_options": lambda: Plate(
            _curves(results["catch_curves"], now + 1, choices, unit or "numbers × weights"),
            "The catch at each F, the spawners that it leaves with their 95% band, and, where "
            "Blim is given, the risk that they are below it.",
        ),
        "contributions": lambda: Plate(
            _contributions(results["contributions"], now + 1),
            "The year classes that the advised catch, and the spawners after it, rest on.",
        ),
    }


def _curves(rows: pd.DataFrame, year: int, choices: Choices, unit: str) -> Figure:
    has_risk = "blim" in choices
    figure, axes = panels(3 if has_risk else 2, 3, (2.5, 2.6))
    size, word = (1e3, "thousand ") if rows.upper.max() > 1e4 else (1, "")
    axes[0].plot(rows.f, rows.catch / size, color=BLUE)
    axes[0].set_ylabel(f"Catch in {year}\n({word}{unit})")
    band(axes[1], rows.f, rows.spawners_after / size, rows.lower / size, rows.upper / size)
    axes[1].set_ylabel(f"Spawners in {year + 1}\n({word}{unit})")
    for key, colour, line in (("btrigger", ORANGE, "-."), ("blim", RED, "--")):
        if key in choices:
            axes[1].axhline(choices[key] / size, color=colour, ls=line, label=key.capitalize())
    if has_risk:
        axes[2].plot(rows.f, 100 * rows.risk, color=BLUE, label="Risk")
        axes[2].plot(rows.f, 100 * rows.risk_revised, "k--", lw=1, label="Risk, with revisions")
        axes[2].set_ylabel("Risk of spawners\nbelow Blim (%)")
    for panel in axes:
        if "fmsy" in choices:
            panel.axvline(choices["fmsy"], color=GREY, ls=":", label="Fmsy")
        panel.set(xlabel=f"F in {year} (per year)", ylim=(0, None))
    if {"fmsy", "btrigger", "blim"} & choices.keys():
        shared_legend(figure, axes)
    return figure


def _contributions(rows: pd.DataFrame, year: int) -> Figure:
    oldest = rows.year_class.iloc[:_MOST_CLASSES].min()
    rows = rows.assign(year_class=np.maximum(rows.year_class, oldest))
    rows = rows.groupby(["year_class", "status"], as_index=False).sum()
    figure, axes = panels(2, 2, (3.4, 3), sharey=True)
    titles = {"catch_share": f"the catch in {year}", "spawners_share": f"spawners in {year + 1}"}
    for panel, (column, title) in zip(axes, titles.items(), strict=True):
        for status, own in rows.groupby("status"):
            colour, hatch = _STATUS[str(status)]
            label, shares = str(status).capitalize(), 100 * own[column]
            panel.barh(own.year_class, shares, color=colour, hatch=hatch, ec="white", label=label)
        panel.set_xlabel(f"Share of {title} (%)")
    classes = sorted(set(rows.year_class))
    axes[0].set_yticks(classes, [f"≤ {oldest}", *map(str, classes[1:])])
    axes[0].set_ylabel("Year class")
    shared_legend(figure, axes)
    return figure
