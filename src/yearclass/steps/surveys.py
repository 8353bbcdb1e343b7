"""The setting `surveys`, as series by year class."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from yearclass.errors import InputError
from yearclass.io.recipes.at_age import read_at_age
from yearclass.io.recipes.plausibility import slips
from yearclass.io.recipes.series import Series, check_not_negative
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_ages, list_years
from yearclass.stats.chain.classes import RECRUITS, START
from yearclass.steps.settings import Zeros
from yearclass.steps.zeros import AUTO, leave_out, unsurveyed_years, zero_years


@dataclass(frozen=True)
class Counted:
    survey: str
    stage: str
    age: int | None
    lag: int
    timing: float | None
    series: Series
    """By year class."""


def read_survey(
    name: str, survey: Mapping[str, Any], offset: int, zeros: Zeros, sources: Sources
) -> Iterator[Counted]:
    where = f"At surveys > {name}"
    if ("index" in survey) == ("series" in survey):
        raise InputError(f"{where}: give either `index`, by year and age, or `series`, by year.")
    own, others = ("index", ("stage", "age")) if "index" in survey else ("series", ("ages",))
    for key in filter(survey.__contains__, others):
        raise InputError(f"{where}: `{key}` does not go with `{own}`. Remove it.")
    if {name, survey.get("stage")} & {RECRUITS, START}:
        raise InputError(f"{where}: '{RECRUITS}' and '{START}' are in use. Choose another name.")
    if "series" in survey:
        age = survey.get("age")
        stage = survey.get("stage", name if age is None else f"age {age}")
        lag = 0 if age is None else age + offset
        series = sources.series(survey["series"]).shifted(-lag)
        yield Counted(name, stage, age, lag, survey.get("timing"), series)
        return
    table = read_at_age(sources, survey["index"])
    first, last = survey.get("ages", (0, math.inf))
    wanted = [age for age in table.by_age if first <= age <= last]
    if table.plus_age in wanted:
        wanted.remove(table.plus_age)
        sources.notes.append(
            f"{table.source}: {table.plus_age}+ mixes year classes, and is left out."
        )
    if not wanted:
        sources.warnings.append(
            f"The survey '{name}' has {list_ages(table.by_age)} and none of those wanted, "
            "so it is left out."
        )
    elif unused := set(table.by_age) - {*wanted, table.plus_age}:
        sources.notes.append(f"'{name}': `ages` leaves out {list_ages(unused)}.")
    sources.warnings += slips(table.by_age, wanted)
    unsurveyed = unsurveyed_years(table.by_age) if zeros == AUTO else []
    for age in wanted:
        series = replace(table.by_age[age], source=f"'{name}' ({table.by_age[age].source})")
        empty = [year for year in zero_years(series) if year in unsurveyed]
        series = leave_out(series, empty, "the survey has no fish of any age then", sources)
        timing = survey.get("timing", table.timing or None)
        yield Counted(name, f"age {age}", age, age + offset, timing, series.shifted(-age - offset))


def cvs_of(years: list[int], survey: Mapping[str, Any], sources: Sources) -> list[float | None]:
    """In these survey years."""
    if not isinstance(cv := survey.get("cv"), Mapping):
        return [cv] * len(years)
    known = check_not_negative(sources.series(cv))
    if absent := set(years) - set(known.years):
        raise InputError(f"{known.source}: there is no CV for {list_years(absent)}. Add them.")
    for value, place in known.within(years).readings.values():
        if value > 3:
            raise InputError(f"{place}: a CV of {value:g}? For per cent, set `factor: 0.01`.")
    return list(known.at(years))


def period_of(year: int, one: Counted, survey: Mapping[str, Any]) -> int:
    """The year in which that survey year's catchability began; 0 for the first."""
    starts = [b["year"] for b in survey["breaks"] if one.age in b.get("ages", [one.age])]
    return max((start for start in starts if start <= year), default=0)
