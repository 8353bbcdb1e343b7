"""Step: the stages' estimates and threshold tests as tables, and the findings in words."""

from typing import Any

import numpy as np
import pandas as pd

from yearclass.report.findings import Findings, join_words
from yearclass.stage_survival.spec import Spec
from yearclass.stats.estimates import resampling_p, row
from yearclass.study.job import Job
from yearclass.study.names import slug

_WORDS = {
    "gam": "the additive model",
    "cgam": "the continuous interaction",
    "tgam": "the threshold model",
    "gam_no_density": "the additive model without density",
}
_TABLES = {
    "models": (
        "Each stage's models, with GCV and genuine cross-validation error (the paper's Table 1)."
    ),
    "threshold_tests": "Permutation tests of the threshold against the additive model.",
    "chain_skill": "How well the chained simulation gives each stage's log survivors.",
    "outliers": "Each model refitted with an indicator for its largest residual.",
    "cross_validation": "Each left-out year's prediction, and whether it was an extrapolation.",
    "estimates": "All estimates.",
}
_TEST_COLUMNS = ["stage", "permutations", "p_value", "beats_additive_cv", "supported", "same_split"]
_QUANTITIES = ("gcv", "cv", "edf", "density_p", "splits")


def run(job: Job) -> None:
    models, skill, outliers = job.table("models"), job.table("chain_skill"), job.table("outliers")
    estimates, tests, answer = [], [], []
    for spec in (Spec(**spec) for spec in job["specs"]):
        own = models[models.stage == spec.name].set_index("model")
        estimates += [
            row(f"{spec.name}/{kind}", quantity, value)
            for kind, values in own.iterrows()
            for quantity, value in values[list(_QUANTITIES)].dropna().items()
        ]
        sentence = _stage_sentence(spec, own)
        if spec.interacting:
            lines = job.read(f"fits/{slug(spec.name)}/lines.csv")
            tests.append(_test(job, spec, own, lines))
            estimates += _line_estimates(spec, own.loc["tgam"], lines, tests[-1])
            sentence += f" {_threshold_sentence(spec, own, tests[-1])}"
        answer.append(sentence)
    estimates += [row(f"{s.stage}/{s.model}", "chain_r2", s.r2) for s in skill.itertuples()]
    job.write_tables(
        {
            "estimates": pd.DataFrame(estimates),
            "threshold_tests": pd.DataFrame(tests, columns=_TEST_COLUMNS),
        }
    )
    checks = [
        f"Residuals of {o.stage}/{o.model}: Shapiro–Wilk P = {o.shapiro_wilk_p:.2f}, or "
        f"{o.shapiro_wilk_p_with_indicator:.2f} with an indicator for {o.year_class}."
        for o in outliers.itertuples()
    ]
    caveat = (
        "Error in a stage's starting abundance also enters its survival, with the opposite sign, "
        "and can look like density dependence."
    )
    question = (
        "At which stage does survival depend on density, and does the environment switch that on?"
    )
    Findings(question, [*answer, *_chain_sentence(skill), caveat], _TABLES, checks).save(job)


def _test(job: Job, spec: Spec, models: pd.DataFrame, lines: pd.DataFrame) -> dict[str, Any]:
    gains = job.read(f"fits/{slug(spec.name)}/permutations.csv").gain.to_numpy()
    p_value = resampling_p(gains[0], gains[1:])
    predicts = bool(models.cv["tgam"] < models.cv.filter(regex="^gam").min())
    values = [spec.name, len(gains) - 1, p_value, predicts, predicts and p_value <= 0.05]
    return dict(zip(_TEST_COLUMNS, [*values, np.mean(lines.years_changing_side == 0)], strict=True))


def _line_estimates(
    spec: Spec, fitted: pd.Series, lines: pd.DataFrame, test: dict[str, Any]
) -> list[dict[str, Any]]:
    """No intervals: many lines give the same split, which the bootstrap does not show."""
    model = f"{spec.name}/tgam"
    line = {"line_intercept": fitted.line_intercept, "line_slope": fitted.line_slope}
    values = line if len(spec.interacting) == 2 else {"threshold": fitted.line_intercept}
    values |= {
        "permutation_p": test["p_value"],
        "years_changing_side": lines.years_changing_side.mean(),
    }
    return [row(model, quantity, value) for quantity, value in values.items()]


def _stage_sentence(spec: Spec, models: pd.DataFrame) -> str:
    p_value, best = models.density_p["gam"], models.cv.idxmin()
    others = join_words([f"{models.cv[k]:.3g} for {_WORDS[k]}" for k in models.index if k != best])
    found = "survival depends on density" if p_value < 0.05 else "no density dependence is detected"
    return (
        f"{spec.name}: in the additive model, {found} (P = {p_value:.2g}). Left-out years are best "
        f"predicted by {_WORDS[best]}, with a mean squared error of {models.cv[best]:.3g}"
        f"{others and f' against {others}'}."
    )


def _threshold_sentence(spec: Spec, models: pd.DataFrame, test: dict[str, Any]) -> str:
    subject = f"A threshold in {join_words(spec.interacting)}"
    evidence = f"permutation P = {test['p_value']:.3f}"
    if test["supported"]:
        return (
            f"{subject} is supported ({evidence}), and {test['same_split']:.0%} of bootstrap "
            "replicates divide the years in the same way."
        )
    overfits = models.gcv["tgam"] < models.gcv["gam"] and not test["beats_additive_cv"]
    reason = " It fits better than an additive model, but predicts left-out years worse."
    return f"{subject} is not supported ({evidence}).{reason if overfits else ''}"


def _chain_sentence(skill: pd.DataFrame) -> list[str]:
    if skill.empty:
        return []
    last = skill[skill.stage == skill.stage.iloc[-1]]
    shares = join_words([f"{s.r2:.0%} with {_WORDS[s.model]}" for s in last.itertuples()])
    sentence = (
        f"Simulated from the first stage alone, the last stage's variation is captured to {shares}."
    )
    if count := last.independent_years.iloc[0]:
        errors = join_words([f"{value:.2f}" for value in last.independent_rmse])
        sentence += (
            f" In {count} years outside the fitted period, the errors (RMSE of logs) are {errors}."
        )
    return [sentence]
