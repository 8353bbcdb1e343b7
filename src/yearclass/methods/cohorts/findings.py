"""Where year-class strength is set, and what comes next, in words."""

import numpy as np
import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.findings import (
    VERDICTS_CAPTION,
    Findings,
    caution,
    convergence_check,
    join_words,
)
from yearclass.claims.verdict import reported
from yearclass.drivers.findings import driver_captions, driver_headline, driver_sentences
from yearclass.methods.cohorts.drivers import DRIVER
from yearclass.methods.cohorts.followed import followed
from yearclass.methods.cohorts.halves import LEAST_IN_HALF
from yearclass.methods.cohorts.hindcast import LEAST_KNOWN, MEAN, OURS, RCT3
from yearclass.methods.cohorts.set_by import PREFIX, by_words, headline, percent, strength_words
from yearclass.stats.chain.classes import Classes
from yearclass.steps.results import Results

_TABLES = {
    "verdicts": VERDICTS_CAPTION,
    "stages": "The share of the variance of final log strength that each stage already explains, "
    "and the probability that the step to it adds the most.",
    "halves": "The shares in the earlier and the later half of the year classes.",
    "forecasts": "Log final strength of the unfinished classes, with 95% intervals. Where there "
    "are recruits, the last columns give it in their unit, and their year if `recruit_age` is set.",
    "weights": "Each survey's weight in a forecast. The slope is how far the log forecast moves "
    "with that log index.",
    "skill": "Hindcast errors in logs, and how often the 95% interval held the outcome.",
    "hindcast": "Every hindcast, in logs.",
    "strengths": "Each class's log abundance about its stage's mean.",
    "estimates": "All estimates.",
    "convergence": "The convergence check.",
}
_FAR = 3
# The difference in a share that is worth a sentence.
_NOTABLE = 0.1


def findings(results: Results) -> Findings:
    classes, whole = followed(results["data"]), Classes.of(results["data"])
    check, failed = convergence_check(results["convergence"])
    flag, residuals = caution(not failed), results["residuals"]
    verdicts, halves = results["verdicts"], results["halves"]
    staged = verdicts.claim.str.startswith(PREFIX)
    ranked = verdicts.claim.isin(results["ranking"].claim)
    answer = [headline(verdicts, classes.stages[-1])]
    answer += [sentence + flag for sentence in share_sentences(results["stages"], classes)]
    answer += [*reported(verdicts[staged]), *reported(verdicts[~staged & ~ranked])]
    answer += driver_sentences(results)
    forecast = _forecast_sentences(results["forecasts"], whole)
    forecast += skill_sentences(results["skill"], whole)
    answer += forecast
    far = int((residuals.residual.abs() > _FAR).sum())
    fit = (
        f"{far} of {len(residuals)} observations lie more than {_FAR} SDs from what the others "
        f"predict; about {0.0027 * len(residuals):.1f} would by chance.{flag}"
    )
    question = "At which stage is year-class strength set, and how strong are the coming classes?"
    if not halves.converged.all():
        failed.append("cohorts, halves")
    checks = [check, fit, *_agreeing_halves(halves), *_covariate_test(results["data"])]
    warnings = _differing_halves(halves, classes.stages[-1])
    tables, opening = (
        _TABLES | driver_captions(results),
        f"{answer[0]} {driver_headline(results)}",
    )
    return Findings(
        question,
        answer,
        tables,
        checks,
        warnings,
        failed,
        headline=opening.strip(),
        forecast=forecast,
    )


def share_sentences(stages: pd.DataFrame, classes: Classes) -> list[str]:
    early, final = stages[:-1], classes.stages[-1]
    known = early[early.measured]
    if known.empty:
        return []
    what = final if classes.has_recruits else f"abundance at {final}"
    given = {
        "the number of parents": classes.parents,
        "fishing": any(np.any(index.fished) for index in classes.indices),
    }
    if apart := [name for name, is_given in given.items() if is_given]:
        what += f", apart from {join_words(apart)},"
    listed = [f"{percent(s.share, s.lower, s.upper)} at {s.stage}" for s in known.itertuples()]
    sentences = [
        f"A stage's share is the part of the variance of log {what} which its true abundance "
        f"explains. With its 95% interval, it is {join_words(listed)}."
    ]
    quick = [
        f"{percent(s.share_without_trend, s.lower_without_trend, s.upper_without_trend)} at "
        f"{s.stage}"
        for s in known[(known.share - known.share_without_trend).abs() > _NOTABLE].itertuples()
    ]
    if quick:
        sentences.append(
            "That counts the stock's slow rises and falls. Without them, in the changes from one "
            f"class to the next, it is {join_words(quick)}."
        )
    best = int(stages.adds_most.argmax())
    where = (
        f"between {stages.stage[best - 1]} and {stages.stage[best]}"
        if best
        else f"by {stages.stage[0]}, the first stage surveyed, so these data cannot say when before"
    )
    if (chance := stages.adds_most[best]) >= 0.95:
        sentences.append(
            f"With probability {'0.99 or more' if chance > 0.99 else f'{chance:.2f}'}, the largest "
            f"part of {strength_words(final)} is decided {where}."
        )
    alone = [name for stage, name in enumerate(classes.stages) if classes.has_lone_index(stage)]
    if alone:
        sentences.append(
            f"Only one index measures {'each of ' if alone[1:] else ''}{join_words(alone)}. Its "
            "error is then hard to tell from real change, so the shares rest partly on the priors."
        )
    return sentences


def _covariate_test(data: pd.DataFrame) -> list[str]:
    if (data.quantity == DRIVER).any():
        return [
            "The covariates were screened one by one against the change in the indices, beside "
            "the chain of stages (`covariate_test: screen`)."
        ]
    if (data.quantity == "covariate").any():
        return ["The covariates were fitted together in the chain (`covariate_test: chain`)."]
    return []


def _differing_halves(halves: pd.DataFrame, final: str) -> list[str]:
    parts = [
        f"{by_words(str(stage))} it is "
        + ", but ".join(
            f"{percent(h.share, h.lower, h.upper)} in the classes of {h.first_class}–{h.last_class}"
            for h in own.itertuples()
        )
        for stage, own in halves[halves.differs.astype(bool)].groupby("stage", sort=False)
    ]
    if not parts:
        return []
    return [
        f"The two halves of the year classes disagree on how much of {strength_words(final)} is "
        f"decided: {'; '.join(parts)}. The stock or a survey has changed, so the overall share may "
        "describe neither period."
    ]


def _agreeing_halves(halves: pd.DataFrame) -> list[str]:
    if halves.empty:
        return [
            "The halves of the year classes were not compared: that needs a stage that is "
            f"measured in {LEAST_IN_HALF} finished classes of each."
        ]
    if halves.differs.any() or not halves.converged.all():
        return []
    return [
        "The shares in the earlier and the later half of the year classes do not differ beyond "
        "their uncertainty, which is wide."
    ]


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
            "If the recruits come from an assessment that used these surveys, every method's "
            "hindcasts are flattered."
        )
    return sentences
