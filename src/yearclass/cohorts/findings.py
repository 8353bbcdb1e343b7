"""Where year-class strength is set, and what comes next, in words."""

import numpy as np
import pandas as pd

from yearclass.cohorts.data import Classes
from yearclass.cohorts.hindcast import LEAST_KNOWN, MEAN, OURS, RCT3
from yearclass.report.findings import (
    VERDICTS_CAPTION,
    Findings,
    caution,
    convergence_check,
    join_words,
)
from yearclass.report.verdict import number
from yearclass.study.job import Job

_TABLES = {
    "verdicts": VERDICTS_CAPTION,
    "stages": "The share of the variance of final log strength that each stage already explains, "
    "and the probability that the step to it adds the most.",
    "forecasts": "Log final strength of the unfinished classes, with 95% intervals.",
    "weights": "Each survey's weight in a forecast. The slope is how far the log forecast moves "
    "with that log index.",
    "skill": "Hindcast errors in logs, and how often the 95% interval held the outcome.",
    "hindcast": "Every hindcast, in logs.",
    "strengths": "Each class's log abundance about its stage's mean.",
    "estimates": "All estimates.",
    "convergence": "The convergence check.",
}
_FAR = 3


def findings(job: Job, classes: Classes, tables: dict[str, pd.DataFrame]) -> Findings:
    check, failed = convergence_check(tables["convergence"])
    flag, residuals = caution(not failed), job.read("residuals")
    answer = [sentence + flag for sentence in share_sentences(tables["stages"], classes)]
    answer += job.read("verdicts").finding.tolist()
    answer += _forecast_sentences(job.read("forecasts"), classes)
    answer += skill_sentences(job.read("skill"), classes)
    far = int((residuals.residual.abs() > _FAR).sum())
    fit = (
        f"{far} of {len(residuals)} observations lie more than {_FAR} SDs from what the others "
        f"predict; about {0.0027 * len(residuals):.1f} would by chance.{flag}"
    )
    question = "At which stage is year-class strength set, and how strong are the coming classes?"
    return Findings(question, answer, _TABLES, [check, fit], unconverged=failed)


def _share(stage: pd.Series) -> str:
    # Rounding must not claim that all is decided.
    share, lower, upper = (round(100 * stage[key]) for key in ("share", "lower", "upper"))
    return f"{min(share, 99)}% ({lower}–{upper}%)"


def share_sentences(stages: pd.DataFrame, classes: Classes) -> list[str]:
    """The headline names the first stage that decides three quarters, or else the last."""
    early = stages[:-1]
    named = pd.concat([early[early.share >= 0.75], early.tail(1)]).head(1)
    stage, final = named.iloc[0], classes.stages[-1]
    by = stage.stage if stage.stage.startswith("age ") else f"the stage '{stage.stage}'"
    sentences = [f"By {by}, {_share(stage)} of a year class's strength is decided."]
    others = [f"{_share(s)} at {s.stage}" for _, s in early.drop(named.index).iterrows()]
    what = final if classes.has_recruits else f"abundance at {final}"
    sentences.append(
        f"That is the share of the variance of log {what} which the stage's true abundance "
        "explains, with its 95% interval." + f" It is {join_words(others)}." * bool(others)
    )
    best = int(stages.adds_most.argmax())
    where = (
        f"between {stages.stage[best - 1]} and {stages.stage[best]}"
        if best
        else f"by {stages.stage[0]}, the first stage surveyed, so these data cannot say when before"
    )
    chance = stages.adds_most[best]
    sentences.append(
        f"With probability {min(chance, 0.99):.2f}{' or more' * bool(chance > 0.99)}, the largest "
        f"part is decided {where}."
        if chance >= 0.8
        else "The data do not single out one step as deciding the most."
    )
    alone = [
        name
        for stage, name in enumerate(classes.stages[: len(classes.stages) - classes.has_recruits])
        if [index.estimated_error for index in classes.indices if index.stage == stage] == [True]
    ]
    if alone:
        sentences.append(
            f"There is only one index at {', and at '.join(alone)}. Its error is then hard to tell "
            "from real change, so the shares rest partly on the priors."
        )
    return sentences


def _forecast_sentences(forecasts: pd.DataFrame, classes: Classes) -> list[str]:
    unit = "recruits" if classes.has_recruits else classes.label(classes.indices[classes.final])
    recent = forecasts[forecasts.model == MEAN].estimate
    sentences = []
    for f in forecasts[forecasts.model == OURS].tail(4).itertuples():
        estimate, lower, upper = (number(np.exp(v)) for v in (f.estimate, f.lower, f.upper))
        sentences.append(
            f"After {f.after}, the {f.year_class} class is forecast at {estimate} (95% interval "
            f"{lower} to {upper}) in the unit of {unit}: "
            f"{number(np.exp(f.estimate - recent.iloc[0]))} "
            "times the recent geometric mean."
        )
    return sentences


def skill_sentences(skill: pd.DataFrame, classes: Classes) -> list[str]:
    if skill.empty:
        return [
            f"No hindcast had {LEAST_KNOWN} finished classes to learn from, so the forecasts' "
            "skill is untested."
        ]
    errors = skill.pivot(index="after", columns="model", values="rmse")
    errors = errors.reindex([stage for stage in classes.stages if stage in errors.index])
    last = errors.index[-1]
    own = skill[(skill.after == last) & (skill.model == OURS)].iloc[0]
    steps = join_words([f"{error:.2f} after {after}" for after, error in errors[OURS].items()])
    sentences = [
        f"In hindcasts, the root-mean-square error in logs was {steps}. After {last}, RCT3's was "
        f"{errors[RCT3][last]:.2f} and the recent mean's {errors[MEAN][last]:.2f}, and the 95% "
        f"interval held {round(own.coverage * own.forecasts)} of {own.forecasts} outcomes."
    ]
    for rival, name in ((RCT3, "RCT3"), (MEAN, "The recent mean")):
        if worse := list(errors.index[errors[rival] < errors[OURS]]):
            pairs = [f"{s} ({errors[rival][s]:.3f} against {errors[OURS][s]:.3f})" for s in worse]
            sentences.append(f"{name} did better on this stock after {join_words(pairs)}.")
    if classes.has_recruits:
        sentences.append(
            "If the recruits come from an assessment that used these surveys, the shares and "
            "every method's hindcasts are flattered."
        )
    return sentences
