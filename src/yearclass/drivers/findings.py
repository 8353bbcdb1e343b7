"""The drivers in words, without a paragraph for each of forty."""

import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.findings import join_few, spoken
from yearclass.claims.verdict import LEVEL, NOT_SUPPORTED, SUPPORTED
from yearclass.drivers.tables import LEADERS
from yearclass.stats.drivers.driver import SIZE_OF_INTEREST
from yearclass.steps.results import Results

_CAPTIONS = {
    "ranking": "The drivers, best first. Each estimate is the change in logs per SD of that driver "
    "taken alone, shrunk because most candidates do little; the verdicts' are not shrunk. The "
    "hindcast gain is the share by which it alone cuts the error of forecasts from the series' "
    "own past. Drivers of one group cannot be told apart.",
    "through_time": "The leading drivers' effects in the earlier and the later half of their "
    "years, with the P of the difference.",
}
_MOST_NAMES = 8
_SIZES = (0.3, 0.5, 1.0)


def driver_captions(results: Results) -> dict[str, str]:
    return _CAPTIONS if len(results["ranking"]) else {}


def _names(names: pd.Series) -> str:
    return join_few([*map(spoken, names)], _MOST_NAMES)


def _judged(results: Results) -> pd.DataFrame:
    return results["ranking"][["covariate", "claim", "sign"]].merge(results["verdicts"], on="claim")


def driver_headline(results: Results) -> str:
    if results["ranking"].empty:
        return ""
    judged = _judged(results)
    found, count = judged[judged.verdict == SUPPORTED], len(judged)
    if len(found):
        among = f"Of {count} candidate drivers, the" if count > 1 else "The"
        return f"{among} data support that {'; and that '.join(found.statement)}."
    if count == 1:
        verb = (
            "rule out a large effect of" if judged.verdict[0] == NOT_SUPPORTED else "cannot judge"
        )
        return f"The data {verb} the one driver, {spoken(judged.covariate[0])}."
    leaders = judged.covariate[: min(LEADERS, count - 1)]
    verb = "lead" if len(leaders) > 1 else "leads"
    return f"None of the {count} candidate drivers is supported. {_names(leaders)} {verb}."


def driver_sentences(results: Results) -> list[str]:
    if results["ranking"].empty:
        return []
    judged = _judged(results)
    told = judged[(judged.verdict == SUPPORTED) | (judged.index == 0)]
    held = [_held(results["through_time"], *row) for row in told[["covariate", "claim"]].values]
    return [driver_headline(results), *told.finding, *filter(None, [*held, _ruled_out(judged)])]


def _held(halves: pd.DataFrame, name: str, claim: str) -> str:
    own = halves[halves.claim == claim]
    if own.empty:
        return ""
    first, second = (
        f"{number(r.estimate, signed=True)} ({number(r.lower, signed=True)} to "
        f"{number(r.upper, signed=True)}) in the classes of {r.first_class}–{r.last_class}"
        for r in own.itertuples()
    )
    if own.p_value.iloc[0] <= LEVEL:
        outcome = "These differ, so do not count on it."
    elif (own.lower > 0).all() or (own.upper < 0).all():
        outcome = "It has held in both."
    else:
        outcome = "The halves are too short to show whether it has held."
    return f"The effect of {spoken(name)} per SD was {first}, and {second}. {outcome}"


def _ruled_out(judged: pd.DataFrame) -> str:
    """Those that the verdicts rule out, and then the best that can be said of the rest."""
    denied, left = judged.verdict == NOT_SUPPORTED, judged[judged.verdict == "undecided"]
    parts = [f"{SIZE_OF_INTEREST} or more for {_names(judged.covariate[denied])}"] * int(
        denied.any()
    )
    reach = left[["lower", "upper"]].abs().max(axis=1)
    if size := next((size for size in _SIZES if (reach < size).any()), None):
        parts.append(f"{size} or more for {_names(left.covariate[reach < size])}")
    return (
        f"At the likeliest lag, the 95% intervals rule out an effect of {'; and of '.join(parts)}. "
        "These are in logs per SD, where 0.2 is about 22%."
    ) * bool(parts)
