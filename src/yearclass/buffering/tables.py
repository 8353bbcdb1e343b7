"""Step: sensitivities (eqn 8) from the shards, and the findings in words."""

from itertools import pairwise

import numpy as np
import pandas as pd

from yearclass.buffering.grid import Grid
from yearclass.io.arrays import read_arrays
from yearclass.report.findings import Findings, join_words
from yearclass.stats.estimates import row
from yearclass.study.job import Job

_COLUMNS = ["productivity", "gamma", "mean_survival", "beta", "phi"]
_TABLES = {
    "estimates": "Sensitivity at the least and greatest γ, at the highest productivity.",
    "sensitivity": "Sensitivity: the slope of the adults' CV on the CV of recruitment.",
    "sensitivity_change": (
        "The rise in sensitivity when mean survival falls from one level to the next."
    ),
}


def run(job: Job) -> None:
    grid = Grid.of(job.settings)
    shards = [read_arrays(job.folder / "fits" / f"shard_{i}.nc") for i in range(job["shards"])]
    table = sensitivities(
        grid, np.concatenate([arrays["mean_cv"] for arrays, _ in shards if arrays])
    )
    change, miss = changes(table), max(about["largest_miss"] for _, about in shards)
    corners = table[
        (table.productivity == table.productivity.max())
        & table.gamma.isin([table.gamma.min(), table.gamma.max()])
    ]
    estimates = [
        row(
            f"survival {c.mean_survival:g}, beta {c.beta:g}, phi {c.phi:g}",
            f"sensitivity/gamma {c.gamma:g}",
            c.sensitivity,
        )
        for c in corners.sort_values(["mean_survival", "beta", "phi", "gamma"]).itertuples()
    ]
    job.write_tables(
        {"sensitivity": table, "sensitivity_change": change, "estimates": pd.DataFrame(estimates)}
    )
    checks = [
        f"{grid.size:,} combinations × {grid.replicates} replicates × {grid.years} years were "
        "simulated.",
        f"No series missed its target survival by more than {miss:.1g}.",
    ]
    warnings = []
    if miss > 1e-4:
        warnings.append(
            f"Some series missed their target survival by up to {miss:.2g}. With strong enough "
            "density dependence the dynamics turn chaotic and no exact z exists: lower `gamma`."
        )
    question = (
        "How far does density-dependent adult survival buffer a population against variable "
        "recruitment?"
    )
    Findings(question, _answer(table, change), _TABLES, checks, warnings).save(job)


def sensitivities(grid: Grid, mean_cv: np.ndarray) -> pd.DataFrame:
    """Least-squares slopes over the CV axis, from mean CVs by cell, φ, CV and γ."""
    centred = grid.axes["cv"] - grid.axes["cv"].mean()
    slopes = np.einsum("ipcg,c->ipg", mean_cv, centred) / (centred @ centred)
    names = ["productivity", "mean_survival", "beta", "phi", "gamma"]
    index = pd.MultiIndex.from_product([grid.axes[name] for name in names], names=names)
    return (
        pd.Series(slopes.ravel(), index, name="sensitivity")
        .reorder_levels(_COLUMNS)
        .sort_index()
        .reset_index()
    )


def changes(table: pd.DataFrame) -> pd.DataFrame:
    others = [name for name in _COLUMNS if name != "mean_survival"]
    wide = table.pivot(index=others, columns="mean_survival", values="sensitivity")
    frames = [
        pd.DataFrame(
            {"from_survival": high, "to_survival": low, "change": wide[low] - wide[high]}
        ).reset_index()
        for low, high in pairwise(wide.columns)
    ]
    return (
        pd.concat(frames)
        if frames
        else pd.DataFrame(columns=[*others, "from_survival", "to_survival", "change"])
    )


def _answer(table: pd.DataFrame, change: pd.DataFrame) -> list[str]:
    weak, strong = table.gamma.min(), table.gamma.max()
    means = table.groupby(["phi", "mean_survival", "gamma"]).sensitivity.mean()
    answer = [
        "These are simulated populations. Sensitivity is how much the CV of adult numbers rises "
        "for "
        "each unit of CV in recruitment; these are means over the rest of the grid."
    ]
    for phi in dict.fromkeys([table.phi.max(), table.phi.min()]):
        levels = [
            f"from {means[phi, level, weak]:.2f} to {means[phi, level, strong]:.2f} at a mean "
            f"survival of {level:g}"
            for level in sorted(table.mean_survival.unique())
        ]
        answer.append(
            f"With recruitment autocorrelation {phi:g}, raising γ from {weak:g} to {strong:g} "
            "takes "
            f"sensitivity {join_words(levels)}."
        )
    if len(change):
        rises = change.groupby("gamma").change.mean()
        answer.append(
            f"Lowering mean survival by one level, as fishing would, raises sensitivity in "
            f"{np.mean(change.change > 0):.0%} of the grid. The change averages {rises[weak]:+.3f} "
            f"at γ = {weak:g} and {rises[strong]:+.3f} at γ = {strong:g}."
        )
    return answer
