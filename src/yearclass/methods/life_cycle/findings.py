"""The life-cycle model's results in words."""

import numpy as np
import pandas as pd

from yearclass.claims.findings import (
    VERDICTS_CAPTION,
    Findings,
    PaperTest,
    ages_words,
    caution,
    convergence_check,
    disagreements,
    interval,
    join_words,
)
from yearclass.claims.verdict import reported
from yearclass.claims.words import cell
from yearclass.methods.life_cycle.cautions import cautions, odd_checks
from yearclass.methods.life_cycle.data import BILLION, Stock
from yearclass.methods.life_cycle.parameters import WEAK_OVERLAP
from yearclass.methods.life_cycle.settings import RUN_NAMES, Model
from yearclass.methods.life_cycle.stages import observed_stages, settled_age
from yearclass.methods.life_cycle.terms import TERMS
from yearclass.steps.results import Results

_TABLES = {
    "verdicts": VERDICTS_CAPTION,
    "parameters": (
        "Posterior medians and 95% intervals, with prior–posterior overlap. β, γ and "
        "catchability are per fish."
    ),
    "estimates": (
        "Those, and mean survival, year-class ratios and variance of log abundance by stage."
    ),
    "ssb": "Spawning biomass in tonnes.",
    "sensitivity": "The main parameters in each sensitivity run.",
    "rivals": "How well each rival model predicts left-out observations (PSIS-LOO), against the "
    "main fit. This is the paper's kind of comparison, and no verdict.",
    "cannibal_ages": "Correlation of each age's log numbers with the error in 0-group survival, in "
    "a fit without cannibals. The paper takes the most negative ages as its cannibals.",
    "survival_correlations": (
        "Bootstrap correlations of log abundance with survival, from the indices alone."
    ),
    "predictive_checks": "Posterior predictive P values. One near 0 or 1 marks a misfit.",
    "convergence": "Convergence of every fit.",
}


def findings(results: Results, model: Model) -> Findings:
    model = model.with_ages(results["data"])
    stock = Stock.of(results["data"], model.oldest_age)
    estimates = results["estimates"].set_index("quantity")[["estimate", "lower", "upper"]]
    flag = caution(results["estimates"].converged.all())
    verdicts, biomass = results["verdicts"], _biomass(results["ssb"], stock, model) + flag
    answer = [
        *reported(verdicts),
        *disagreements(
            verdicts, {} if flag or not model.fixed_early_life else _paper_tests(estimates)
        ),
        biomass + _with_tied_f(results["sensitivity_ssb"]),
    ]
    paper = [
        _variability(estimates, stock, model),
        _mechanisms(estimates, model),
        _identification(results["parameters"], stock, model),
    ]
    paper = [sentence + flag for sentence in paper if sentence] + _sensitivity(results, model)
    paper += _rivals(results["rivals"], results["cannibal_ages"])
    check, unconverged = convergence_check(results["convergence"])
    predictive = results["predictive_checks"]
    odd = odd_checks(predictive)
    checks = [
        check,
        f"{len(odd)} of {len(predictive)} posterior predictive P values lie beyond 0.01 or 0.99.",
        *results["assessment_notes"],
    ]
    warnings = cautions(results, model, bool(stock.landings))
    question = (
        "At which stage of life does variation in year-class strength arise, and where is it "
        "damped?"
    )
    return Findings(
        question, answer, _TABLES, checks, warnings, unconverged, paper, without_support=biomass
    )


def _paper_tests(estimates: pd.DataFrame) -> dict[str, PaperTest]:
    """It reads a posterior that stands clear of zero as the mechanism."""
    clear = estimates.lower > estimates.estimate / 10
    diffuse = "its posterior shares the effect with other terms, and comes near zero"
    tests = {
        "cannibalism": PaperTest(
            "cannibalism",
            bool(clear.get("gamma")),
            "its γ also has to make mean survival to age 1 come out right, whoever eats whom",
            diffuse,
        ),
        "juvenile_density": PaperTest(
            "crowding among juveniles",
            bool(clear.filter(like="beta/").any()),
            "its βs cannot be below zero, and also serve to lower mean survival",
            diffuse,
        ),
    }
    if "temperature_effect" in estimates.index:
        effect = estimates.loc["temperature_effect"]
        tests["temperature"] = PaperTest(
            "an effect of temperature",
            effect.lower * effect.upper > 0,
            "it takes each year's survival as independent of the last, and as proportional to "
            "spawners",
            diffuse,
        )
    return tests


def _variability(estimates: pd.DataFrame, stock: Stock, model: Model) -> str:
    """Only of stages that something observed."""
    words = {"ssb": "in spawners", "zero_group": "in the 0-group"}
    stages = [name.split("/")[1] for name in estimates.index if name.startswith("log_variance/")]
    seen = [stage for stage in stages if stage in observed_stages(stock)]
    variances = [
        f"{estimates.estimate[f'log_variance/{stage}']:.2f} "
        + words.get(stage, f"{'at' if stage.startswith('age') else 'in'} {stage}")
        for stage in seen
    ]
    ratios = [
        f"{interval(estimates.loc[f'year_class_ratio/{stage}'])} times the smallest at {stage}"
        for stage in dict.fromkeys(["age 1", f"age {settled_age(model)}"])
        if stage in seen
    ]
    sentences = [f"The fitted variance of log abundance is {join_words(variances)}."]
    if ratios:
        sentences.append(f"The largest year class is {join_words(ratios)}.")
    if not model.density_dependent_ages and any(
        f"age {age}" in seen for age in range(1, model.recruit_age)
    ):
        sentences.append(
            f"The model gives every class the same survival from age 1 to {model.recruit_age}, so "
            "it cannot show whether variation arises or is damped among those ages."
        )
    if unseen := [
        stage.replace("zero_group", "the 0-group") for stage in stages if stage not in seen
    ]:
        sentences.append(
            f"Nothing observed {join_words(unseen)}, so the data do not say whether variation "
            "arises or is damped there."
        )
    return " ".join(sentences)


def _mechanisms(estimates: pd.DataFrame, model: Model) -> str:
    sentences = []
    if model.cannibal_ages:
        why = (
            "also makes up for any error in the assumed early-life rates and durations"
            if model.fixed_early_life
            else "cannot be below zero"
        )
        sentences.append(
            f"γ is {interval(BILLION * estimates.loc['gamma'])} per billion older fish. It {why}, "
            "so it is no measure of cannibalism."
        )
    if ages := model.density_dependent_ages:
        betas = [f"{interval(BILLION * estimates.loc[f'beta/age {a}'])} at age {a}" for a in ages]
        sentences.append(
            f"β, which cannot be below zero, is {join_words(betas)}, per billion fish."
        )
    if "temperature_effect" in estimates.index:
        effect = interval(estimates.loc["temperature_effect"], ".2f")
        sentences.append(
            f"The coefficient of temperature on log larval survival is {effect} per °C, so that "
            f"larvae survive {interval(estimates.loc['larval_survival_ratio'])} times as well in "
            "the warmest year as in the coldest."
        )
    return " ".join(sentences)


def _biomass(ssb: pd.DataFrame, stock: Stock, model: Model) -> str:
    last = ssb.iloc[-1]
    rounded = {name: float(f"{last[name]:.3g}") for name in ("estimate", "lower", "upper")}
    if not stock.landings:
        return "Without landings the data do not fix the stock's size, only its rises and falls."
    sentence = (
        f"The model puts spawning biomass in {last.year} at {interval(rounded, ',.10g')} tonnes, "
        "given the assumed natural "
        f"mortality{' and constant selectivity' * (not model.selectivity_change)}."
    )
    both = ssb.dropna(subset="assessment")
    if len(both) < 3:
        return sentence
    correlation = np.corrcoef(np.log(both.estimate), np.log(both.assessment))[0, 1]
    return (
        f"{sentence} Its log correlates {correlation:.2f} with the series given for comparison, "
        f"and it is typically {(both.estimate / both.assessment).median():.2f} times as large."
    )


def _with_tied_f(ssb: pd.DataFrame) -> str:
    wide = ssb.pivot(index="year", columns="model", values="estimate")
    if "tied_f" not in wide:
        return ""
    return (
        " F at the oldest age is free, which leaves the stock's scale loose: with `oldest_f: "
        f"tied`, biomass is typically {(wide['tied_f'] / wide['main']).median():.2f} times the "
        f"figure here.{caution(ssb.converged[ssb.model == 'tied_f'].all())}"
    )


def _identification(parameters: pd.DataFrame, stock: Stock, model: Model) -> str:
    weak = parameters[parameters.prior_overlap > WEAK_OVERLAP]
    names = join_words(
        [
            f"{cell('parameter', p.parameter, terms=TERMS)} ({p.prior_overlap:.0%})"
            for p in weak.itertuples()
        ]
    )
    sentences = [
        f"These parameters rest on the prior, by their prior–posterior overlap: {names}."
        if names
        else "No posterior overlaps its prior by much, though a wide prior can hide a weak one."
    ]
    if not stock.early and model.fixed_early_life:
        sentences.append(
            "With no egg, larval or 0-group index, the data inform only the combined spawning and "
            "0-group errors: their two SDs divide it by assumption, and so do the "
            "variances of the early stages."
        )
    seen = {series.age for series in stock.indices + stock.landings}
    if unseen := [age for age in model.density_dependent_ages if age not in seen]:
        sentences.append(
            f"Nothing counts the fish of {ages_words(unseen)}, so their numbers and density "
            "dependence are inferred only indirectly."
        )
    if stock.temperature is None:
        sentences.append("There is no temperature series, so its effect is left out.")
    return " ".join(sentences)


def _rivals(rivals: pd.DataFrame, ages: pd.DataFrame) -> list[str]:
    gains = [
        f"{r.delta_elpd:+.1f} ± {r.delta_elpd_se:.1f} with {RUN_NAMES[r.model]}"
        for r in rivals.iloc[1:].itertuples()
    ]
    sentences = [
        f"Against the main fit, the log score of left-out observations changes by "
        f"{join_words(gains)}. A change within two of these standard errors decides nothing."
        f"{caution(rivals.converged.all())}"
    ] * bool(gains)
    if len(ages):
        clear = ages_words(ages.age[ages.upper < 0])
        sentences.append(
            "In a fit without cannibals, the error in 0-group survival falls clearly with the "
            f"numbers at {clear or 'no age'}. A cycle in "
            f"recruitment would look the same.{caution(ages.converged.all())}"
        )
    return sentences


def _sensitivity(results: Results, model: Model) -> list[str]:
    ssb, runs = results["sensitivity_ssb"], results["sensitivity"]
    runs = runs[runs.model != "juvenile_cannibalism"]  # its βs are of another kind
    wide = ssb.pivot(index="year", columns="model", values="estimate")
    if wide.shape[1] == 1:
        return []
    change = (wide.div(wide["main"], axis=0) - 1).abs().max().drop("main")
    parts = [
        f"spawning biomass changes by up to {change.max():.0%} in a year "
        f"({RUN_NAMES[change.idxmax()]})"
    ]
    for name, words, unit in (
        ("gamma", "γ", BILLION),
        ("beta/", "the sum of the βs", BILLION),
        ("temperature_effect", "the coefficient of temperature", 1),
    ):
        by_run = unit * runs[runs.parameter.str.startswith(name)].groupby("model").estimate.sum()
        if len(by_run):
            parts.append(
                f"{words} runs from {by_run.min():.2g} ({RUN_NAMES[by_run.idxmin()]}) to "
                f"{by_run.max():.2g} "
                f"({RUN_NAMES[by_run.idxmax()]})"
            )
    varied = wide.columns.str.endswith("_egg_stage").any() or not model.fixed_early_life
    untried = "" if varied else " No run varies the durations."
    return [
        f"Across the sensitivity runs, {join_words(parts)}.{untried}{caution(ssb.converged.all())}"
    ]
