"""Where an assessment's recruits stand among the stages that the shares follow.

Recruits are numbers at one age. They are final strength if every survey comes before that age. If
the surveys go on from there, the recruits would only repeat them, so the surveys stand alone.
Forecasts use the whole input table, and always aim at the recruits.
"""

from collections.abc import Sequence

import pandas as pd

from yearclass.claims.findings import join_words
from yearclass.io.recipes.series import Series
from yearclass.io.recipes.sources import Sources
from yearclass.methods.cohorts.settings import Inputs
from yearclass.stats.chain.classes import RECRUITS, Classes
from yearclass.steps.surveys import Counted

IN_SHARES = "in_shares"
"""A column of the input table, if some of its rows serve only the forecasts."""
LEAST_CLASSES = 10


def followed_rows(table: pd.DataFrame) -> pd.DataFrame:
    return table[table[IN_SHARES].astype(bool)] if IN_SHARES in table else table


def followed(table: pd.DataFrame) -> Classes:
    return Classes.of(followed_rows(table))


def shared_classes(final: Series, earlier: Sequence[Series]) -> list[int]:
    return [year for year in final.years if any(year in s.readings for s in earlier)]


def stages_left_out(
    found: Sequence[Counted],
    stages: Sequence[str],
    recruits: Series,
    settings: Inputs,
    sources: Sources,
) -> list[str]:
    """Of the shares. `stages` are the surveyed ones, in order."""
    age = settings.recruit_age
    if age is None:
        sources.notes.append(
            "With no `recruit_age`, the recruits are taken as the last stage, after "
            f"{stages[-1]}. If they are no older than that, set `recruit_age`."
        )
        return []
    reached = [one.stage for one in found if _is_recruited(one, age)]
    if not reached:
        return []
    first = min(map(stages.index, reached))

    def series_of(names: Sequence[str]) -> list[Series]:
        return [one.series for one in found if one.stage in names]

    last = max(series_of(stages[-1:]), key=lambda series: len(series.years))
    stand_alone = len(shared_classes(last, series_of(stages[:-1]))) >= LEAST_CLASSES
    lead_to_recruits = len(shared_classes(recruits, series_of(stages[:first]))) >= LEAST_CLASSES
    if lead_to_recruits and not stand_alone:
        sources.notes.append(
            f"Too few classes were surveyed at {join_words([*stages[first:]])} to follow them "
            f"beyond the recruits at age {age}. Those indices serve only the forecasts."
        )
        return [*stages[first:]]
    sources.notes.append(
        f"The recruits are of age {age}, and the surveys reach {stages[-1]}, which is therefore "
        "final strength. The recruits serve only as the aim of the forecasts, since an assessment "
        "repeats its surveys. If they were counted apart from these, give them as a survey's "
        "`series` too."
    )
    return [RECRUITS]


def _is_recruited(one: Counted, age: int) -> bool:
    """Eggs and larvae may be given the age 0, and still come before recruits of that age."""
    if one.age is None or one.age < age:
        return False
    return one.age > 0 or one.stage == "age 0"
