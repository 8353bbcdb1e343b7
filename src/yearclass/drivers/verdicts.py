"""A verdict on each driver."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from yearclass.claims.findings import join_few, join_words, spoken
from yearclass.claims.verdict import LEVEL, Claim, Evidence, Judged, rises_or_falls
from yearclass.drivers.question import Question, answered
from yearclass.stats.drivers.driver import SIZE_OF_INTEREST
from yearclass.stats.drivers.screen import Screened

_MOST_YEARS = 100


def driver_verdicts(questions: Sequence[Question], total: int) -> Iterator[Judged]:
    found = answered(questions, total)
    for question, one in found:
        name, sign, lags = spoken(one.driver.name), one.driver.sign, len(one.scores)
        alike = [
            spoken(other.driver.name)
            for asked, other in found
            if asked is question and one.group and other.group == one.group and other is not one
        ]
        evidence = Evidence.of(one.effect, total * lags, p_value=one.p_value, searched=lags > 1)
        words, count = rises_or_falls(question.subject, name), len(question.years_of(one))
        claim = Claim(
            question.claim(one.driver.name),
            words[sign > 0] if sign else f"{question.subject} varies with {name}",
            f"the change in log {question.subject.split()[0]}",
            f"per SD of {name}",
            SIZE_OF_INTEREST,
            "the driver, its sign and its lags were not chosen for their fit to these same years, "
            "and it was not smoothed in the same way as the fish's series; an association need not "
            "be a cause",
            _remedy(evidence, sign, count),
            sign,
            words,
        )
        yield claim, replace(evidence, remark=_remark(one, evidence, alike, count, total))


def _remedy(evidence: Evidence, sign: int, count: int) -> str:
    more = count * ((evidence.detectable / (abs(evidence.estimate) or 1e-9)) ** 2 - 1)
    if sign * evidence.estimate < 0 or more > _MOST_YEARS:
        return "many more year classes"
    return (
        f"about {5 * max(math.ceil(more / 5), 1)} more year classes if the effect is as large as "
        "it now looks, and more if chance has flattered it"
    )


def _remark(one: Screened, evidence: Evidence, alike: list[str], count: int, total: int) -> str:
    lags, opposed = len(one.scores), one.driver.sign * evidence.estimate < 0
    tried = [f"the {total} drivers"] * (total > 1) + [f"its {lags} lags"] * (lags > 1)
    others = join_few(alike, 4)
    remarks = [
        f"It rests on {count} classes{f', at a lag of {one.lag}' * (lags > 1 or one.lag != 0)}"
        f"{f', and allows for {join_words([*map(spoken, one.beside)])}' * bool(one.beside)}.",
        f"P allows for {join_words(tried)} that were tried." * bool(tried),
        f"It moves with {others}, and the data cannot tell which of them matters." * bool(alike),
        "The effect runs against the expected sign." * (opposed and one.effect.p_value <= LEVEL),
    ]
    return " ".join(filter(None, remarks))
