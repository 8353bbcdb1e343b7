"""The figures across stocks."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.claims.findings import capitalised
from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    forest,
    message,
    panels,
    shared_legend,
    single,
    whole_numbers,
)
from yearclass.steps.results import Results

_MOST_PANELS, _MOST_ROWS = 6, 30
# By the pattern of a quantity's name: its axis label, and the value to compare it with.
_KINDS = {
    r"^share/(.+)": ("Share of final strength decided by then", 0.5),
    r"(.+)/density$": ("Slope of log survival on log abundance", 0),
    r"(.+/covariate/.+)": ("Effect on log survival, per SD", 0),
}


def plates(results: Results) -> Plates:
    return {
        "across_stocks": lambda: Plate(
            _across(results["across_stocks"]),
            "Each quantity's typical value with its 95% interval. The pale bar holds nine stocks "
            "in ten. The number of stocks is in brackets; the table has every group and quantity.",
        ),
        "discoveries": lambda: Plate(
            _discoveries(results["discoveries"]),
            "The verdicts on each claim. The black mark shows the most that chance alone would be "
            "expected to support.",
        ),
    }


def _words(text: str, width: int, lines: int) -> str:
    return textwrap.fill(capitalised(text), width, max_lines=lines, placeholder="…")


def _across(pooled: pd.DataFrame) -> Figure:
    if pooled.empty:
        return message("Too few stocks measure the same thing for it to be pooled.")
    if pooled.group.nunique() == 1 and pooled.quantity.str.startswith("share/").any():
        return _by_stage(pooled)
    first = pooled.drop_duplicates("quantity").sort_values(
        "p_value", na_position="first", kind="stable"
    )
    sizes = pooled.groupby("group", sort=False).stocks.max()
    groups = sizes[sizes.index.isin(sizes.nlargest(_MOST_ROWS).index)]
    shown = first[:_MOST_PANELS]
    figure, axes = panels(len(shown), size=(3.0, 1.1 + 0.27 * len(groups)), sharey=True)
    places = np.arange(len(groups))
    for panel, row in zip(axes, shown.itertuples(), strict=True):
        own = pooled[pooled.quantity == row.quantity].drop_duplicates("group")
        own = own.set_index("group").reindex(groups.index)
        panel.hlines(places, own.low_stock, own.high_stock, color=BLUE, alpha=0.2, linewidth=6)
        forest(panel, places[own.estimate.notna()], own.dropna(subset="estimate"))
        panel.axvline(row.estimate, color=GREY, linewidth=0.6)
        panel.set_xlabel(_words(row.meaning.removeprefix("the ").rstrip(","), 30, 4))
        if own.stocks.max() < groups.max():
            panel.set_title(f"{own.stocks.max():.0f} of these stocks")
    labels = [f"{_words(group, 40, 1)} ({count})" for group, count in groups.items()]
    axes[0].set(yticks=places, yticklabels=labels, ylim=(len(groups) - 0.5, -0.5))
    return figure


def _by_stage(pooled: pd.DataFrame) -> Figure:
    """A panel for each kind of quantity, in which the stages can be compared."""
    kinds = {}
    for pattern, (label, reference) in _KINDS.items():
        rows = pooled.assign(stage=pooled.quantity.str.extract(pattern)[0]).dropna(subset="stage")
        if len(rows):
            # Stages with no age, such as larvae, come first.
            rows["age"] = rows.stage.str.extract(r"^age (\d+)")[0].astype(float)
            rows = rows.sort_values("age", na_position="first", kind="stable")
            kinds[label, reference] = rows[:_MOST_ROWS]
    height = 1.1 + 0.35 * max(map(len, kinds.values()))
    figure, axes = panels(len(kinds), size=(3.8, height))
    for panel, ((label, reference), rows) in zip(axes, kinds.items(), strict=True):
        places = np.arange(len(rows))
        panel.axvline(reference, color=GREY, linewidth=0.6)
        panel.hlines(places, rows.low_stock, rows.high_stock, color=BLUE, alpha=0.2, linewidth=8)
        forest(panel, places, rows)
        names = [
            f"{row.stage.replace('/covariate/', ': ')} ({row.stocks})" for row in rows.itertuples()
        ]
        panel.set(xlabel=label, yticks=places, yticklabels=names, ylim=(len(rows) - 0.5, -0.5))
    return figure


def _discoveries(counts: pd.DataFrame) -> Figure:
    if counts.empty:
        return message("No claim could be tested.")
    rows = counts[counts.index.isin(counts.supported.nlargest(_MOST_ROWS).index)]
    figure, axes = single(height=0.8 + 0.4 * len(rows))
    places, left = np.arange(len(rows)), np.zeros(len(rows))
    for column, colour in (
        ("supported", GREEN),
        ("undecided", "#CCCCCC"),
        ("not_supported", ORANGE),
    ):
        label = column.replace("_", " ").capitalize()
        axes.barh(places, rows[column], 0.6, left, color=colour, label=label)
        left = left + rows[column].to_numpy()
    axes.vlines(rows.false_at_most, places - 0.4, places + 0.4, color="black", label="By chance")
    labels = [_words(statement, 80, 1) for statement in rows.statement]
    axes.set(yticks=places, yticklabels=labels, xlabel="Stocks", ylim=(len(rows) - 0.5, -0.5))
    whole_numbers(axes)
    shared_legend(figure, [axes])
    return figure
