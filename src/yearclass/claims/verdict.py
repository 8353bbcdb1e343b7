"""A claim, the verdict on it, and the sentence that a reader may quote."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.findings import capitalised
from yearclass.stats.effect import Effect
from yearclass.stats.estimates import LEVEL as LEVEL

SUPPORTED, NOT_SUPPORTED, UNDECIDED = "supported", "not supported", "undecided"
BORDERLINE = (
    f"This is borderline: P is within simulation error of {LEVEL}, so another seed could change "
    "the verdict."
)
COLUMNS = [
    *("claim", "verdict", "estimate", "lower", "upper", "unit", "p_value", "detectable"),
    *("size_of_interest", "assumes", "would_settle", "converged", "finding", "statement"),
    *("has_data", "borderline"),
]


@dataclass(frozen=True)
class Claim:
    name: str
    statement: str
    """What would be true, as a clause: 'survival falls with density'."""
    measure: str
    """What the effect is, as a subject: 'the slope of log survival'."""
    unit: str
    size_of_interest: float
    """The claim is not supported if the data rule out effects this large; NaN if they never can."""
    assumes: str
    would_settle: str
    sign: int = 0
    """The sign that the effect must have, if the claim says."""
    directions: tuple[str, str] | None = None
    """The statement once it is supported: for a negative effect, and for a positive one."""


@dataclass(frozen=True)
class Evidence:
    estimate: float = math.nan
    lower: float = math.nan
    upper: float = math.nan
    p_value: float = math.nan
    detectable: float = math.nan
    """The size of effect that these data would show four times in five."""
    searched: bool = False
    converged: bool = True
    remark: str = ""
    borderline: bool = False
    """Whether other random numbers could put P on the other side of the level."""
    has_data: bool = True
    """Without any, the claim stays out of the report."""

    @classmethod
    def of(cls, effect: Effect, tried: int = 1, **others: Any) -> Self:
        """From an estimate that is near normal, and is one of `tried` that were screened."""
        from scipy.special import ndtri

        estimate, lower, upper = effect.interval()
        error = (upper - lower) / 2 / ndtri(0.975)
        detectable = error * (ndtri(1 - LEVEL / 2 / tried) + ndtri(0.8))
        own = {"p_value": effect.p_value, "detectable": detectable}
        return cls(estimate, lower, upper, **own | others)

    @classmethod
    def of_search(cls, effect: Effect, p_value: float, detectable: float, **others: Any) -> Self:
        """The best of many thresholds always looks like something, so an interval takes in zero
        unless the test, which repeats the search, rejects."""
        estimate, lower, upper = effect.interval()
        if p_value > LEVEL:
            lower, upper = min(lower, 0), max(upper, 0)
        return cls(estimate, lower, upper, p_value, detectable, searched=True, **others)


Judged = tuple[Claim, Evidence]


def decide(claim: Claim, evidence: Evidence) -> str:
    if not evidence.converged or math.isnan(evidence.p_value):
        return UNDECIDED
    if evidence.p_value <= LEVEL and claim.sign * evidence.estimate >= 0:
        return SUPPORTED
    reach = {1: evidence.upper, -1: -evidence.lower, 0: max(evidence.upper, -evidence.lower)}
    largest = max(reach[claim.sign], evidence.detectable if evidence.searched else -math.inf)
    return NOT_SUPPORTED if largest < claim.size_of_interest else UNDECIDED


def verdict_table(judged: Iterable[Judged]) -> pd.DataFrame:
    rows = []
    for claim, evidence in judged:
        verdict = decide(claim, evidence)
        if verdict == SUPPORTED and claim.directions:
            claim = replace(claim, statement=claim.directions[int(evidence.estimate > 0)])
        if verdict == SUPPORTED and evidence.lower < 0 < evidence.upper:
            # The test weighed more than this one quantity, whose interval would mislead.
            evidence = replace(evidence, lower=math.nan, upper=math.nan)
        rows.append(
            vars(claim)
            | vars(evidence)
            | {
                "claim": claim.name,
                "verdict": verdict,
                "would_settle": _remedy(claim, evidence) if verdict == UNDECIDED else "",
                "finding": _sentence(claim, evidence, verdict),
            }
        )
    return pd.DataFrame(rows, columns=COLUMNS)


def reported(verdicts: pd.DataFrame) -> list[str]:
    """The findings that the report gives."""
    return list(verdicts.finding[verdicts.has_data.astype(bool)])


def withheld(verdicts: pd.DataFrame, reason: str, remedy: str) -> pd.DataFrame:
    """The same claims, all undecided, for data that cannot bear a test."""
    numbers = dict.fromkeys(["estimate", "lower", "upper", "p_value", "detectable"], math.nan)
    finding = "Undecided whether " + verdicts.statement + f": {reason}."
    return verdicts.assign(
        verdict=UNDECIDED, would_settle=remedy, finding=finding, borderline=False, **numbers
    )


def rises_or_falls(subject: str, driver: str) -> tuple[str, str]:
    return f"{subject} falls as {driver} rises", f"{subject} rises with {driver}"


def p_words(p_value: float) -> str:
    if p_value < 0.001:
        return "P < 0.001"
    return f"P = {p_value:.3f}" if p_value < 0.1 else f"P = {p_value:.2f}"


def _remedy(claim: Claim, evidence: Evidence) -> str:
    return claim.would_settle if evidence.converged else "a fit that converges"


def _sentence(claim: Claim, evidence: Evidence, verdict: str) -> str:
    if not evidence.converged:
        return (
            f"Undecided whether {claim.statement}: the fit did not converge, so it supports "
            "nothing. [NOT CONVERGED]"
        )
    opening = {
        SUPPORTED: f"Supported: {claim.statement}.",
        NOT_SUPPORTED: f"Not supported, at a size that would matter: that {claim.statement}.",
        UNDECIDED: f"Undecided whether {claim.statement}.",
    }
    parts = [opening[verdict], _estimate(claim, evidence), evidence.remark]
    if evidence.borderline:
        parts.append(BORDERLINE)
    if verdict == NOT_SUPPORTED:
        size = number(claim.size_of_interest)
        parts.append(
            f"The data rule out such an effect of size {size} or more, but not a smaller one."
        )
    elif verdict == UNDECIDED:
        parts += [_reach(evidence), f"What would settle it: {claim.would_settle}."]
    parts.append(f"{'The test' if verdict == UNDECIDED else 'This'} assumes that {claim.assumes}.")
    return " ".join(filter(None, parts))


def _estimate(claim: Claim, evidence: Evidence) -> str:
    if math.isnan(evidence.estimate):
        return ""
    if math.isnan(evidence.lower):
        return f"The test gives {p_words(evidence.p_value)}, but does not fix the effect's size."
    limits = (evidence.estimate, evidence.lower, evidence.upper)
    estimate, lower, upper = (
        number(value, signed=evidence.lower < 0 or not claim.sign)
        if math.isfinite(value)
        else "without limit"
        for value in limits
    )
    limits_words = f"95% interval {lower} to {upper}"
    if math.isinf(evidence.lower) or math.isinf(evidence.upper):
        sides = [f"from {lower} upwards", f"from {upper} downwards", "without limits"]
        open_below, open_above = math.isinf(evidence.lower), math.isinf(evidence.upper)
        limits_words = f"95% interval {sides[open_below + (open_below and open_above)]}"
    amount = " ".join(filter(None, [estimate, claim.unit]))
    measure = capitalised(claim.measure)
    return f"{measure} is {amount} ({limits_words}; {p_words(evidence.p_value)})."


def _reach(evidence: Evidence) -> str:
    if math.isnan(evidence.detectable):
        return ""
    if math.isinf(evidence.detectable):
        return "These data could not reliably show an effect of any size."
    return (
        f"These data would reliably show only an effect of size "
        f"{number(evidence.detectable)} or more."
    )
