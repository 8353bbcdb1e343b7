"""The buffering experiment in words."""

import numpy as np
import pandas as pd

from yearclass.claims.findings import Findings, join_words
from yearclass.methods.buffering.grid import Grid
from yearclass.methods.buffering.settings import Inputs
from yearclass.steps.results import Results

_TABLES = {
    "estimates": "Sensitivity at the least and greatest γ, at the highest productivity.",
    "sensitivity": "Sensitivity: the slope of the adults' CV on the CV of recruitment.",
    "sensitivity_change": (
        "The rise in sensitivity when mean survival falls from one level to the next."
    ),
}


def findings(results: Results, settings: Inputs) -> Findings:
    table, change, grid = results["sensitivity"], results["sensitivity_change"], Grid.of(settings)
    miss = max(shard.largest_miss for shard in results["shards"])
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
    answer = _answer(table, change)
    return Findings(question, answer, _TABLES, checks, warnings, headline=_headline(table))


def _headline(table: pd.DataFrame) -> str:
    """The strongest density dependence against the weakest, over the levels of mean survival."""
    if table.gamma.nunique() < 2:
        return "With one level of `gamma`, there is nothing to set its buffering against."
    means = table.groupby(["gamma", "phi", "mean_survival"]).sensitivity.mean()
    changes = means[table.gamma.max()] / means[table.gamma.min()] - 1

    def effect(phi: float) -> str:
        low, high = (round(100 * x) for x in (changes[phi].min(), changes[phi].max()))
        sizes = "–".join(map(str, sorted({abs(low), abs(high)})))
        if low < 0 < high:
            return f"from {-low}% less to {high}% more"
        return f"{sizes}% {'less' if low < 0 else 'more'}"

    if not np.isfinite(changes).all():
        return "The adults do not respond to recruitment here, so there is nothing to buffer."
    most, least = table.phi.max(), table.phi.min()
    runs = "if good and bad years come in runs" if most > 0 else ""
    other = f", but {effect(least)} if they do {'not' if least <= 0 else 'so less'}"
    return (
        f"With the strongest density dependence in their survival, adults respond {effect(most)} "
        f"to swings in recruitment {runs}".strip()
        + f"{other * bool(least < most > 0)}."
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
