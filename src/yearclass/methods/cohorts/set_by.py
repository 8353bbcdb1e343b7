"""Verdicts on whether more than half of a year class's strength is decided by each stage."""

from typing import Any

import numpy as np
import pandas as pd

from yearclass.claims.findings import caution, join_words
from yearclass.claims.verdict import (
    BORDERLINE,
    NOT_SUPPORTED,
    SUPPORTED,
    Claim,
    Evidence,
    verdict_table,
)
from yearclass.methods.cohorts.measured import measured_stages
from yearclass.stats.chain.classes import RECRUITS, Classes
from yearclass.stats.chain.options import Model
from yearclass.stats.chain.priors import REUSE
from yearclass.stats.estimates import LEVEL, median_interval
from yearclass.stats.posterior import Posterior

PREFIX = "set_by/"
_HALF = 0.5


def by_words(stage: str) -> str:
    return f"by {stage}" if stage.startswith("age ") else f"by the stage '{stage}'"


def strength_words(final: str) -> str:
    """Final strength, which every sentence on a share names."""
    if final == RECRUITS:
        return "a year class's strength at recruitment"
    where = final if final.startswith("age ") else f"the stage '{final}'"
    return f"a year class's strength at {where}"


def percent(estimate: float, lower: float, upper: float, named: str = "") -> str:
    # Rounding must not claim that all is decided.
    share, low, high = (round(100 * value) for value in (estimate, lower, upper))
    return f"{min(share, 99)}% ({named}{low}–{high}%)"


def set_by_verdicts(classes: Classes, posterior: Posterior, model: Model) -> pd.DataFrame:
    """P is twice the posterior probability that the share is a half or less."""
    measured = measured_stages(classes.unfished())
    judged = []
    for stage, draws in enumerate(posterior["share"].T):
        p_value = min(2 * float(np.mean(draws <= _HALF)), 1)
        evidence = Evidence(
            **median_interval(draws),
            p_value=p_value,
            converged=posterior.converged,
            remark=_reuse(posterior, stage)
            if measured[stage]
            else f"Nothing shows that {_surveys(classes, stage)} measures abundance: an index that "
            "agrees with no other series may be noise.",
            borderline=any(
                is_borderline(p, posterior) for p in (p_value, 2 * np.mean(draws > _HALF))
            ),
        )
        judged.append((_claim(classes, stage, model, measured[stage]), evidence))
    table = verdict_table(judged)
    table["finding"] = [
        _sentence(row, evidence, known, classes.stages[-1]) if row.converged else row.finding
        for row, (_, evidence), known in zip(table.itertuples(), judged, measured, strict=False)
    ]
    return table


def is_borderline(p_value: float, posterior: Posterior, tried: int = 1) -> bool:
    """Whether other draws could put a P that is twice a tail's share on the level's other side."""
    error = np.sqrt(2 * LEVEL * tried / posterior.convergence.tail_ess)
    return bool(abs(p_value - LEVEL) < 2 * error)


def _surveys(classes: Classes, stage: int) -> str:
    return f"the index of {join_words([f'{index.survey!r}' for index in classes.at(stage)])}"


def _claim(classes: Classes, stage: int, model: Model, measured: bool) -> Claim:
    name, assumes = classes.stages[stage], "each index is proportional to abundance"
    remedy = f"more year classes surveyed at {name}"
    if not measured or classes.has_lone_index(stage):
        remedy = (
            f"a second, independent survey of {name}, or the `cv` of {_surveys(classes, stage)}"
        )
    if classes.has_recruits:
        weight = model.recruits_from_surveys
        if weight is None:
            assumes += ", and the recruits rest mostly on other data than these surveys"
            remedy += ", and the surveys' weight in the recruits (`recruits_from_surveys`)"
        else:
            assumes += f", and these surveys have a weight of {weight:g} in the recruits"
    statement = (
        f"more than half of {strength_words(classes.stages[-1])} is decided {by_words(name)}"
    )
    return Claim(
        f"{PREFIX}{name}", statement, "the share", "of variance", _HALF, assumes, remedy, 1
    )


def _reuse(posterior: Posterior, stage: int) -> str:
    """Recruits that are drawn towards the surveys lose that part of their later variation."""
    if REUSE not in posterior:
        return ""
    share, weight = (
        np.median(posterior["share"][:, stage]),
        np.median(posterior[REUSE]),
    )
    if share <= _HALF or weight >= 1:
        return ""
    enough = 1 - (1 - weight) * np.sqrt((1 - share) / share)
    return (
        f"It would be only a half if these same surveys made up about {enough:.0%} of the "
        "recruits; `recruits_from_surveys` gives their real weight."
    )


def _opening(row: Any, final: str, measured: bool = True) -> str:
    stage = by_words(row.claim.removeprefix(PREFIX))
    share = percent(row.estimate, row.lower, row.upper, "95% interval ")
    if row.verdict in (SUPPORTED, NOT_SUPPORTED):
        side = "More" if row.verdict == SUPPORTED else "Less"
        return f"{side} than half of {strength_words(final)} is decided {stage}: {share}."
    if measured:
        return f"Undecided whether {row.statement}: the share is {share}."
    return f"Undecided whether {row.statement}."


def _sentence(row: Any, evidence: Evidence, measured: bool, final: str) -> str:
    parts = [
        _opening(row, final, measured),
        evidence.remark,
        BORDERLINE if evidence.borderline else "",
        row.would_settle and f"What would settle it: {row.would_settle}.",
        f"This assumes that {row.assumes}.",
    ]
    return " ".join(filter(None, parts))


def headline(verdicts: pd.DataFrame, final: str) -> str:
    """It names the first supported stage, or else says what is lacking."""
    rows = [row for row in verdicts.itertuples() if row.claim.startswith(PREFIX)]
    if not rows:
        return (
            f"Only {final} is followed, so these data cannot say when year-class strength is set. "
            "That needs a survey of a second stage."
        )
    if not rows[0].converged:
        return f"The fit cannot tell at which stage year-class strength is set.{caution(False)}"
    denied = [_opening(row, final) for row in rows if row.verdict == NOT_SUPPORTED][-1:]
    said = [row.verdict for row in rows]
    if SUPPORTED in said:
        first = said.index(SUPPORTED)
        sentences = [_opening(rows[first], final)]
        if rows[first].borderline:
            sentences.append("The verdict is borderline.")
        if first == 0:
            sentences.append(
                "So strength was set at or before that first surveyed stage, and the data cannot "
                "see earlier."
            )
        elif said[first - 1] != NOT_SUPPORTED:
            before = by_words(rows[first - 1].claim.removeprefix(PREFIX))
            sentences.append(f"Whether that is so {before} is undecided.")
        return " ".join([*sentences, *denied])
    if said[-1] == NOT_SUPPORTED:
        return f"{denied[0]} Most is decided later, where only the final count sees the class."
    undecided = [row for row in rows if row.verdict != NOT_SUPPORTED]
    nearest = next((row for row in undecided if row.estimate > _HALF), undecided[-1])
    opening = (
        f"The surveys cannot tell at which stage {strength_words(final)} is set; it would help "
        f"most to have {nearest.would_settle}."
    )
    return " ".join([opening, *denied])
