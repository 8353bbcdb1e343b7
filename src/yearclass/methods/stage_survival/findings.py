"""Stage-by-stage survival in words."""

import pandas as pd

from yearclass.claims.findings import (
    VERDICTS_CAPTION,
    Findings,
    PaperTest,
    capitalised,
    disagreements,
    join_words,
)
from yearclass.claims.verdict import reported
from yearclass.io.spans import plural
from yearclass.methods.stage_survival.settings import Stages
from yearclass.methods.stage_survival.spec import Spec, stage_words
from yearclass.steps.results import Results

_WORDS = {
    "gam": "the additive model",
    "cgam": "the continuous interaction",
    "tgam": "the threshold model",
    "gam_no_density": "the additive model without density",
}
_TABLES = {
    "verdicts": VERDICTS_CAPTION,
    "models": (
        "Each stage's models, with GCV and genuine cross-validation error (the paper's Table 1)."
    ),
    "threshold_tests": "By the paper's procedure: permutation tests of the threshold against the "
    "additive model. This is not the verdict, and can differ from it.",
    "chain_skill": (
        "The chained simulation's skill for log survivors. The cross-validated R² is on left-out "
        "years; the paper's R² is on the fitted ones, and is high even for noise."
    ),
    "outliers": "Each model refitted with an indicator for its largest residual.",
    "cross_validation": "Each left-out year's prediction, and whether it was an extrapolation.",
    "estimates": "All estimates.",
}


def findings(results: Results, settings: Stages) -> Findings:
    tests = results["threshold_tests"]
    models, skill, outliers = results["models"], results["chain_skill"], results["outliers"]
    verdicts, effects, paper = results["verdicts"], results["partial_effects"], []
    theirs: dict[str, PaperTest] = {}
    for spec in settings.specs:
        own = models[models.stage == spec.name].set_index("model")
        theirs |= _paper_tests(spec, own)
        paper.append(_stage_sentence(spec, own, effects))
        if spec.interacting:
            test = tests.set_index("stage").loc[spec.name]
            paper[-1] += f" {_threshold_sentence(spec, own, test)}{_sign_sentence(own)}"
    checks = [
        f"Residuals of {_WORDS[o.model]} ({stage_words(o.stage)}): Shapiro–Wilk P ="
        f" {o.shapiro_wilk_p:.2f}, or {o.shapiro_wilk_p_with_indicator:.2f} with an indicator for"
        f" {o.year_class}."
        for o in outliers.itertuples()
    ]
    question = (
        "At which stage does survival depend on density, and does the environment switch that on?"
    )
    answer = [*reported(verdicts), *disagreements(verdicts, theirs), *_chain_sentence(skill)]
    return Findings(
        question, answer, _TABLES, checks, paper=paper, headline=_headline(verdicts, settings)
    )


def _headline(verdicts: pd.DataFrame, settings: Stages) -> str | None:
    """What acts at each stage, and in which direction. With nothing supported, the report names
    the open claims."""
    found = verdicts[verdicts.verdict == "supported"].set_index("claim")
    sentences = []
    for spec in settings.specs:
        switch = "density_switch" if f"{spec.name}/density_switch" in found.index else "threshold"
        keys = ["density", *(f"covariate/{name}" for name in spec.covariates), switch]
        statements = [
            f"{row.statement} (borderline)" if row.borderline else row.statement
            for row in found.filter([f"{spec.name}/{key}" for key in keys], axis=0).itertuples()
        ]
        # Those with the same subject share a sentence.
        alike = [words for words in statements if words.startswith(spec.survival)]
        if alike:
            changes = [words.removeprefix(f"{spec.survival} ") for words in alike]
            sentences.append(f"{spec.survival} {', and '.join(changes)}")
        sentences += [words for words in statements if words not in alike]
    return " ".join(f"{capitalised(sentence)}." for sentence in sentences) or None


def _paper_tests(spec: Spec, models: pd.DataFrame) -> dict[str, PaperTest]:
    chosen = spec.interacting and models.cv["tgam"] < models.cv.filter(regex="^gam").min()
    worse = "its line of least GCV predicts left-out years poorly, where ours weighs every line"
    return {
        f"{spec.name}/density": PaperTest(
            f"density dependence {spec.during}",
            models.density_p["gam"] < 0.05,
            "it takes the starting index as exact and the smoothing as known, and error in that "
            "index looks like compensation",
            "it takes the starting index as exact and spends its few years on curves",
        ),
        f"{spec.name}/threshold": PaperTest(
            f"a threshold {spec.during}",
            bool(chosen),
            "it takes the model with the least cross-validation error, however small its lead",
            worse,
        ),
        f"{spec.name}/density_switch": PaperTest(
            f"a switch of density dependence {spec.during}",
            bool(chosen),
            "it does not test whether the threshold moves more than the level of survival",
            worse,
        ),
    }


def _stage_sentence(spec: Spec, models: pd.DataFrame, effects: pd.DataFrame) -> str:
    best = models.cv.idxmin()
    others = join_words([f"{models.cv[k]:.3g} for {_WORDS[k]}" for k in models.index if k != best])
    own = effects[(effects.stage == spec.name) & (effects.model == "gam")]
    curve = own.estimate[own.covariate == "density"]
    return (
        f"In the additive model, log {spec.survival} changes by "
        f"{curve.iloc[-1] - curve.iloc[0]:+.2f} from the lowest starting index to the highest (P = "
        f"{models.density_p['gam']:.2g}, taking that index as exact). The cross-validation error "
        f"is least for {_WORDS[best]}, at {models.cv[best]:.3g}{others and f' against {others}'}."
    )


def _threshold_sentence(spec: Spec, models: pd.DataFrame, test: pd.Series) -> str:
    overfits = models.gcv["tgam"] < models.gcv["gam"] and not test["beats_additive_cv"]
    sentence = (
        f"A threshold in {join_words(spec.interacting)} has a permutation P of "
        f"{test['p_value']:.3f} for its gain in GCV."
    )
    if overfits:
        sentence += " It fits better than an additive model, but predicts left-out years worse."
    return sentence + _regimes(models.loc["tgam"])


def _regimes(model: pd.Series) -> str:
    if pd.isna(model.get("density_p_below")):
        return ""
    return (
        f" Taking its line as known, density has P = {model.density_p_below:.2g} below it and "
        f"{model.density_p_above:.2g} above."
    )


def _sign_sentence(models: pd.DataFrame) -> str:
    least, most = models.cv_least_by_sign["cgam"], models.cv_most_by_sign["cgam"]
    if not models.cv.drop("cgam").between(least, most).any():
        return ""
    return (
        " The continuous interaction depends on the covariates' signs, and so does its rank here: "
        f"with a sign reversed, its error runs from {least:.3g} to {most:.3g}."
    )


def _chain_sentence(skill: pd.DataFrame) -> list[str]:
    skill = skill.dropna(subset="cv_r2")
    if skill.empty:
        return []
    last = skill[skill.stage == skill.stage.iloc[-1]]
    shares = [
        f"{f'by {s.cv_r2:.0%}' if s.cv_r2 > 0.005 else 'not at all'} in {_WORDS[s.model]}"
        for s in last.itertuples()
    ]
    sentence = (
        "Each year class was left out in turn, and its abundance after the last stage was predicted"
        " from its first abundance and the covariates. Against the other classes' mean, that cut"
        f" the squared error {join_words(shares)}."
    )
    if "cgam" in set(last.model):
        sentence += " The continuous interaction's figure changes with a covariate's sign."
    if count := last.independent_years.iloc[0]:
        errors = join_words([f"{value:.2f}" for value in last.independent_rmse])
        sentence += (
            f" In {plural(count, 'year')} outside the fitted period, the root-mean-square "
            f"error of logs is {errors}."
        )
    return [sentence]
