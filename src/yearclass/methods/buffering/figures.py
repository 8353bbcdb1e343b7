"""The panels of the paper's Fig. 5."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import message, panels
from yearclass.steps.results import Results


def plates(results: Results) -> Plates:
    def sensitivity(choose: Callable[[Any], float]) -> Plate:
        table = results["sensitivity"]
        rows = table[table.phi == choose(table.phi)]
        rows = rows.assign(title=[f"survival {level:g}" for level in rows.mean_survival])
        return Plate(
            _contours(rows, "sensitivity", "Sensitivity", "viridis"),
            "Sensitivity of adult variability to recruitment variability, with recruitment "
            f"autocorrelation φ = {choose(table.phi):g} (the paper's Fig. 5A–F).",
        )

    def change(choose: Callable[[Any], float]) -> Plate:
        table, grid = results["sensitivity_change"], results["data"]
        phi = choose(grid.value[grid.parameter == "phi"])
        rows = table[table.phi == phi]
        titles = [f"survival {c.from_survival:g} → {c.to_survival:g}" for c in rows.itertuples()]
        return Plate(
            _contours(rows.assign(title=titles), "change", "Rise in sensitivity", "cividis"),
            "The rise in sensitivity when mean survival falls, with recruitment autocorrelation "
            f"φ = {phi:g} (Fig. 5G–J).",
        )

    return {
        "sensitivity": partial(sensitivity, max),
        "sensitivity_change": partial(change, max),
        "sensitivity_least_autocorrelated": partial(sensitivity, min),
        "sensitivity_change_least_autocorrelated": partial(change, min),
    }


def _contours(table: pd.DataFrame, value: str, label: str, colours: str) -> Figure:
    if table.empty:
        return message("This needs at least two levels of mean survival.")
    groups = list(table.sort_values("beta", kind="stable").groupby(["beta", "title"], sort=False))
    figure, axes = panels(len(groups), table.title.nunique(), (3, 2.6), sharex=True, sharey=True)
    levels = MaxNLocator(14).tick_values(table[value].min(), table[value].max() + 1e-9)
    shading: ScalarMappable
    for panel, ((beta, title), rows) in zip(axes, groups, strict=True):
        grid = rows.pivot(index="productivity", columns="gamma", values=value)
        if min(grid.shape) > 1:
            shading = panel.contourf(grid.columns, grid.index, grid, levels, cmap=colours)
            panel.contour(grid.columns, grid.index, grid, levels, colors="white", linewidths=0.4)
        else:
            limits = {"vmin": np.min(levels), "vmax": np.max(levels)}
            shading = panel.scatter(
                rows.gamma, rows.productivity, 120, rows[value], marker="s", cmap=colours, **limits
            )
        panel.set_title(f"{title}\nβ = {beta:g}, φ = {rows.phi.iloc[0]:g}")
    figure.colorbar(shading, ax=axes, label=label, shrink=0.8)
    figure.supxlabel("Density dependence of adult survival (γ)")
    figure.supylabel("Mean productivity (ᾱ)")
    return figure
