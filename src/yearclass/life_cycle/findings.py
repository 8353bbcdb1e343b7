"""The life-cycle model's results in words."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from yearclass.life_cycle.data import Stock
from yearclass.life_cycle.parameters import WEAK_OVERLAP
from yearclass.life_cycle.settings import Model
from yearclass.life_cycle.stages import settled_age
from yearclass.report.findings import Findings, caution, convergence_check, interval, join_words

_TABLES = {
    "parameters": (
        "Posterior medians and 95% intervals, with prior–posterior overlap. β, γ and "
        "catchability are per fish."
    ),
    "estimates": (
        "Those, and mean survival, year-class ratios and variance of log abundance by stage."
    ),
    "ssb": "Spawning biomass in tonnes.",
    "sensitivity": "The main parameters in each sensitivity run.",
    "survival_correlations": (
        "Bootstrap correlations of log abundance with survival, from the indices alone."
    ),
    "predictive_checks": "Posterior predictive P values. One near 0 or 1 marks a misfit.",
    "convergence": "Convergence of every fit.",
}
Tables = Mapping[str, pd.DataFrame]


def findings(tables: Tables, stock: Stock, model: Model) -> Findings:
    estimates = tables["estimates"].set_index("quantity")[["estimate", "lower", "upper"]]
    flag = caution(tables["estimates"].converged.all())
    answer = [
        _variability(estimates, model),
        _mechanisms(estimates, model),
        _biomass(tables["ssb"]),
        _identification(tables["parameters"], stock, model),
    ]
    answer = [sentence + flag for sentence in answer] + _sensitivity(tables["sensitivity_ssb"])
    check, unconverged = convergence_check(tables["convergence"])
    predictive = tables["predictive_checks"]
    odd = predictive[(predictive.p_value < 0.01) | (predictive.p_value > 0.99)]
    checks = [
        check,
        f"{len(odd)} of {len(predictive)} posterior predictive P values lie beyond 0.01 or 0.99.",
    ]
    warnings = [
        f"The posterior of {p.parameter} nears its uniform prior's limit. Raise priors > "
        f"{p.near_limit}."
        for p in tables["parameters"].dropna(subset="near_limit").itertuples()
    ]
    if len(odd) > max(0.1 * len(predictive), 1):
        warnings.append(
            f"The model misses patterns in {odd.series.nunique()} series (see the residuals), so "
            "its intervals are probably too narrow."
        )
    question = (
        "At which stage of life does variation in year-class strength arise, and where is it "
        "damped?"
    )
    return Findings(question, answer, _TABLES, checks, warnings, unconverged)


def _variability(estimates: pd.DataFrame, model: Model) -> str:
    last, variance = settled_age(model), estimates.estimate.filter(like="log_variance/")
    sentence = (
        f"The variance of log abundance is {variance['log_variance/ssb']:.2f} in spawners, "
        f"{variance['log_variance/eggs']:.2f} in eggs and {variance['log_variance/age 1']:.2f} "
        "at age 1"
    )
    ratio = (
        f"The largest year class is {interval(estimates.loc['year_class_ratio/age 1'])} times "
        "the smallest at age 1"
    )
    if last == 1:
        return f"{sentence}. {ratio}."
    return (
        f"{sentence}; by age {last} it is {variance[f'log_variance/age {last}']:.2f}. {ratio}, and "
        f"{interval(estimates.loc[f'year_class_ratio/age {last}'])} times at age {last}."
    )


def _mechanisms(estimates: pd.DataFrame, model: Model) -> str:
    sentences = [
        "Mean survival of the 0-group is "
        f"{interval(estimates.loc['mean_survival/zero_group'], '.2f')}."
    ]
    if model.cannibal_ages:
        sentences.append(f"Cannibalism (γ) is {interval(estimates.loc['gamma'])} per older fish.")
    if ages := model.density_dependent_ages:
        betas = [f"{estimates.estimate[f'beta/age {age}']:.2g} at age {age}" for age in ages]
        sentences.append(
            f"Density dependence within a year class (β) is {join_words(betas)}, per fish."
        )
    if "temperature_effect" in estimates.index:
        effect = interval(estimates.loc["temperature_effect"], ".2f")
        sentences.append(f"One degree warmer changes log larval survival by {effect}.")
    return " ".join(sentences)


def _biomass(ssb: pd.DataFrame) -> str:
    last = ssb.iloc[-1]
    rounded = {name: float(f"{last[name]:.3g}") for name in ("estimate", "lower", "upper")}
    sentence = f"Spawning biomass in {last.year} was {interval(rounded, ',.10g')} tonnes."
    both = ssb.dropna(subset="assessment")
    if len(both) < 3:
        return sentence
    correlation = np.corrcoef(np.log(both.estimate), np.log(both.assessment))[0, 1]
    return (
        f"{sentence} Its log correlates {correlation:.2f} with the series given for comparison, "
        f"and it is typically {(both.estimate / both.assessment).median():.2f} times as large."
    )


def _identification(parameters: pd.DataFrame, stock: Stock, model: Model) -> str:
    weak = parameters[parameters.prior_overlap > WEAK_OVERLAP]
    names = join_words([f"{p.parameter} ({p.prior_overlap:.0%})" for p in weak.itertuples()])
    sentences = [
        f"These parameters rest on the prior, by their prior–posterior overlap: {names}."
        if names
        else "No parameter rests mainly on its prior."
    ]
    if not stock.early:
        sentences.append(
            "With no egg, larval or 0-group index, the data inform only the combined spawning and "
            "0-group errors: spawning_sd and zero_group_sd divide it by assumption, and so do the "
            "variances of the early stages."
        )
    seen = {series.age for series in stock.indices + stock.landings}
    if unseen := [str(age) for age in model.density_dependent_ages if age not in seen]:
        sentences.append(
            f"Nothing counts the fish of age {join_words(unseen)}, so their numbers and density "
            "dependence are inferred only indirectly."
        )
    if stock.temperature is None:
        sentences.append("There is no temperature series, so its effect is left out.")
    return " ".join(sentences)


def _sensitivity(ssb: pd.DataFrame) -> list[str]:
    wide = ssb.pivot(index="year", columns="model", values="estimate")
    if wide.shape[1] == 1:
        return []
    change = (wide.div(wide["main"], axis=0) - 1).abs().max().drop("main")
    return [
        f"The sensitivity runs change spawning biomass by at most {change.max():.0%} in any year "
        f"({change.idxmax()}).{caution(ssb.converged.all())}"
    ]
