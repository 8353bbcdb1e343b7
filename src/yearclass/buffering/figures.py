"""The panels of the paper's Fig. 5."""

import numpy as np
import pandas as pd
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from yearclass.report.style import Gallery, message, panels
from yearclass.study.job import Job


def draw(job: Job, gallery: Gallery) -> None:
    table, change = job.read("sensitivity"), job.read("sensitivity_change")
    table["title"] = [f"survival {level:g}" for level in table.mean_survival]
    change["title"] = [
        f"survival {c.from_survival:g} → {c.to_survival:g}" for c in change.itertuples()
    ]
    for name, phi in {"": table.phi.max(), "_least_autocorrelated": table.phi.min()}.items():
        setting = f"with recruitment autocorrelation φ = {phi:g}"
        gallery.add(
            f"sensitivity{name}",
            _contours(table[table.phi == phi], "sensitivity", "Sensitivity", "viridis"),
            f"Sensitivity of adult variability to recruitment variability, {setting} (the "
            "paper's Fig. 5A–F).",
        )
        gallery.add(
            f"sensitivity_change{name}",
            _contours(change[change.phi == phi], "change", "Rise in sensitivity", "cividis"),
            f"The rise in sensitivity when mean survival falls, {setting} (Fig. 5G–J).",
        )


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
        panel.set_title(f"{title}, β = {beta:g}, φ = {rows.phi.iloc[0]:g}")
    figure.colorbar(shading, ax=axes, label=label, shrink=0.8)
    figure.supxlabel("Density dependence of adult survival (γ)")
    figure.supylabel("Mean productivity (ᾱ)")
    return figure
