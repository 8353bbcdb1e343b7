"""The drivers' ranking, and the leading ones through time."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.claims.verdict import SUPPORTED
from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREY,
    colour,
    forest,
    message,
    panels,
    shared_legend,
    single,
    whole_numbers,
)
from yearclass.steps.results import Results

_MOST_SHOWN = 40
_NONE = "No driver could be used."


def driver_plates(results: Results) -> Plates:
    return {
        "ranking": lambda: Plate(
            _ranking(results["ranking"], results["verdicts"]),
            f"The drivers, best first and {_MOST_SHOWN} at most, with their shrunk effects and 95% "
            "intervals. The number of classes is in brackets, and drivers that share a letter "
            "cannot be told apart. Only the verdict allows for how many were tried.",
        ),
        "leaders": lambda: Plate(
            _leaders(results["leaders"], results["through_time"]),
            "The leading drivers beside what they may explain, both in SDs about their means. A "
            "driver with a negative effect is turned over. The numbers give its effect per SD in "
            "each half of its years, with the 95% interval.",
        ),
    }


def _words(name: str, width: int) -> str:
    return textwrap.fill(name.replace("_", " "), width, max_lines=2, placeholder="…")


def _ranking(ranking: pd.DataFrame, verdicts: pd.DataFrame) -> Figure:
    if ranking.empty:
        return message(_NONE)
    rows = ranking[:_MOST_SHOWN].astype({"group": object}).fillna({"group": ""})
    groups = [group for group in dict.fromkeys(rows.group) if group]
    several = rows.claim.str.partition("covariate/")[0].nunique() > 1
    labels = [
        f"{_words(f'{r.stage}: ' * several + r.covariate, 60)} ({r.years})"
        + (f" {chr(ord('A') + groups.index(r.group))}" if r.group else "")
        for r in rows.itertuples()
    ]
    figure, axes = single(7.5, 1.3 + 0.17 * sum(1 + label.count("\n") for label in labels))
    supported = rows.claim.isin(verdicts.claim[verdicts.verdict == SUPPORTED])
    for own, shade, label in ((supported, BLUE, "Supported"), (~supported, GREY, "Others")):
        if own.any():
            forest(axes, np.flatnonzero(own), rows[own], shade, label=label)
    axes.axvline(0, color=GREY, lw=0.8)
    axes.set_yticks(range(len(rows)), labels)
    axes.set(xlabel="Change in logs per SD", ylim=(len(rows) - 0.4, -0.6))
    if supported.any():
        shared_legend(figure, [axes])
    return figure


def _leaders(series: pd.DataFrame, halves: pd.DataFrame) -> Figure:
    if series.empty:
        return message(_NONE)
    figure, axes = panels(series.claim.nunique(), 1, (7, 1.9))
    for panel, (claim, rows) in zip(axes, series.groupby("claim", sort=False), strict=True):
        sign = -1 if rows.driver.corr(rows.response) < 0 else 1
        label = f"Log {rows.subject.iloc[0].split()[0]}"
        panel.plot(rows.year_class, rows.response, "k.-", lw=0.8, label=label)
        panel.plot(rows.year_class, sign * rows.driver, "o--", color=colour(1), label="Driver")
        effects = [
            f"{r.first_class}–{r.last_class}: {r.estimate:.2f} ({r.lower:.2f} to {r.upper:.2f})"
            for r in halves[halves.claim == claim].itertuples()
        ]
        name = _words(rows.covariate.iloc[0], 70) + ", turned over" * (sign < 0)
        panel.set_title("\n".join(filter(None, [name, "; ".join(effects).replace("-", "−")])))
        panel.set(ylabel="SDs")
        whole_numbers(panel, 8)
    axes[-1].set(xlabel="Year class")
    shared_legend(figure, axes)
    return figure
