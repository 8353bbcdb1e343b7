"""The forecast's record on this stock, and the assessment's own revisions, in words."""

import numpy as np
import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.findings import join_words
from yearclass.io.spans import list_years, plural
from yearclass.methods.recruitment.rivals import ASSESSMENT, OURS, TEN_YEARS


def hindcast_errors(skill: pd.DataFrame) -> pd.DataFrame:
    """By years ahead and model."""
    return skill.pivot(index="ahead", columns="model", values="rmse")


def trust_sentence(skill: pd.DataFrame, past: pd.DataFrame) -> str:
    """This stock's own record, one year ahead."""
    if skill.empty:
        return record_sentence(skill, past)
    errors = hindcast_errors(skill).iloc[0]
    own = skill[skill.model == OURS].iloc[0]
    ours, usual = (number(np.exp(errors[model])) for model in (OURS, TEN_YEARS))
    outcome = "against" if errors[OURS] < errors[TEN_YEARS] else "which is no better than"
    flatter = "" if past.as_it_stood.astype(bool).all() else " Today's assessment flatters both."
    return (
        f"In {own.forecasts} past years of this stock, the forecast was typically off by a factor "
        f"of {ours}, {outcome} {usual} for the ten-year geometric mean, and its 95% interval held "
        f"{round(own.coverage * own.forecasts)} times.{flatter}"
    )


def record_sentence(skill: pd.DataFrame, past: pd.DataFrame) -> str:
    if skill.empty:
        return "The series is too short for a hindcast, so the skill on this stock is untested."
    errors, ours = hindcast_errors(skill), skill[skill.model == OURS]
    own, usual = (join_words([f"{e:.2f}" for e in errors[model]]) for model in (OURS, TEN_YEARS))
    outcome = "It beat that mean, though over so few years a lead can be chance."
    if lost := [str(ahead) for ahead in errors.index[errors[OURS] >= errors[TEN_YEARS]]]:
        years = "year" if lost == ["1"] else "years"
        outcome = f"It lost to that mean {join_words(lost)} {years} ahead."
    return (
        f"In hindcasts from {ours.forecasts.iloc[0]} past years of this stock, the "
        f"root-mean-square error in logs {join_words([*map(str, errors.index)])} years ahead was "
        f"{own}, against {usual} for the ten-year geometric mean. {outcome} Its 95% intervals held "
        f"{round(ours.coverage @ ours.forecasts)} of {ours.forecasts.sum()} outcomes. "
        f"{_as_it_stood(past[past.ahead == 1])}"
    )


def _as_it_stood(first: pd.DataFrame) -> str:
    """From the hindcasts of each assessment's own year."""
    flatter = "today's assessment, which knows more than those of the time did, so they flatter."
    real = first[first.as_it_stood.astype(bool)]
    if real.empty:
        return f"These hindcasts use {flatter}"
    sentences = [
        f"Those of {list_years(real.year.unique())} start from the assessment as it stood."
    ]
    errors = real.assign(error=np.log(real.estimate / real.observed))
    errors = errors.pivot(index="year", columns="model", values="error")
    if ASSESSMENT in errors:
        both = errors[[OURS, ASSESSMENT]].dropna()
        own, theirs = np.sqrt((both**2).mean())
        sentences.append(
            f"For the assessment year itself, over {plural(len(both), 'year')}, its error was "
            f"{own:.2f}, against {theirs:.2f} for the assessment's own value."
        )
    if len(real) < len(first):
        sentences.append(f"The rest use {flatter}")
    return " ".join(sentences)


def revision_sentence(revisions: pd.DataFrame) -> str:
    if revisions.empty:
        return ""
    rho = revisions.difference.mean()
    return (
        f"Mohn's ρ of the recruits is {number(rho, signed=True)}: in "
        f"{plural(len(revisions), 'earlier version')}, the last estimate was on average "
        f"{abs(rho):.0%} {'above' if rho > 0 else 'below'} today's. The provisional values allow "
        "for this stock's revisions, shrunk towards other stocks'."
    )
