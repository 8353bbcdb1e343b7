"""Gather surveys, recruits and covariates into one long table by year class."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from yearclass.drivers.inputs import COLUMNS as DRIVER_COLUMNS
from yearclass.errors import InputError
from yearclass.io.recipes.series import (
    Series,
    check_length,
    check_not_constant,
    shared_years,
)
from yearclass.io.recipes.sources import Sources
from yearclass.limits import INDICES, YEARS, refuse_above
from yearclass.methods.cohorts.covariates import covariate_rows
from yearclass.methods.cohorts.drivers import DRIVER
from yearclass.methods.cohorts.fishing import Fishing
from yearclass.methods.cohorts.followed import (
    IN_SHARES,
    LEAST_CLASSES,
    shared_classes,
    stages_left_out,
)
from yearclass.methods.cohorts.settings import Inputs
from yearclass.stats.chain.classes import RECRUITS, SPAWNERS, START
from yearclass.steps.surveys import Counted, cvs_of, period_of, read_survey
from yearclass.steps.zeros import positive, recruit_zeros, spawner_zeros, split_zeros, survey_zeros

LEAST_VALUES = 5
_LIFE = ("egg", "larv", "fry|(0|zero).?group|age.?0|yoy", "parr", "smolt")
_COLUMNS = [
    *("quantity", "series", "stage", "order", "lag", "year", "year_class", "value", "cv"),
    *("period", "estimated_error", "year_effects", "drift", "fished"),
]


def standardise(settings: Inputs, sources: Sources) -> pd.DataFrame:
    read = [
        replace(one, series=_within(one.series, settings))
        for name, survey in settings.surveys.items()
        for one in read_survey(name, survey, settings.offset, settings.zeros, sources)
    ]
    recruits = _within(sources.series(settings.recruits), settings) if settings.recruits else None
    found = [
        replace(one, series=series)
        for one in read
        if (series := _usable(one.series, recruits or _best_other(one, read), settings, sources))
    ]
    refuse_above(INDICES, len(found), "series", "At surveys", "Choose fewer `ages`.")
    stages = _stages(found)
    if len(stages) < 2 - bool(settings.recruits):
        raise InputError(
            f"At surveys: {len(stages)} stage(s) have {LEAST_VALUES} or more values, and the "
            "method needs two, or one and `recruits`. Add a survey, or widen `ages` or `years`. "
            + " ".join(sources.warnings)
        )
    _report_order(found, stages, sources)
    fishing = Fishing.read(settings, sources)
    rows: list[dict[str, Any]] = [
        row
        | {"order": list(stages).index(one.stage)}
        | fishing.borne(row["year_class"], one.age, one.timing or 0)
        for one in found
        for row in _with_limits(_index_rows(one, settings.surveys[one.survey], sources))
    ]
    last = list(stages)[-1]
    final = max((one.series for one in found if one.stage == last), key=lambda s: len(s.years))
    left_out = []
    if recruits:
        final = recruit_zeros(recruits, settings.zeros, sources)
        left_out = stages_left_out(found, list(stages), final, settings, sources)
        flags = {"period": 0, "estimated_error": False, "year_effects": False, "drift": True}
        own = _rows(
            RECRUITS, RECRUITS, RECRUITS, final, order=len(stages), lag=stages[last], **flags
        )
        own = _with_limits(own)
        rows += [row | fishing.borne(row["year_class"], settings.recruit_age, 0) for row in own]
        stages[RECRUITS] = stages[last]
    earlier = [one.series for one in found if one.stage != list(stages)[-1]]
    both = shared_classes(final, earlier)
    check_length(both, LEAST_CLASSES, [final, *earlier], "Final strength beside an earlier stage")
    check_not_constant(final, both)
    classes = range(min(r["year_class"] for r in rows), max(r["year_class"] for r in rows) + 1)
    refuse_above(YEARS, len(classes), "year classes", "At surveys", "Narrow them with `years`.")
    longest = {one.stage: one.series for one in sorted(found, key=lambda o: len(o.series.years))}
    reached = {stage: longest.get(stage, final) for stage in stages}
    rows += covariate_rows(settings, reached, classes, sources)
    rows += _spawners(settings, classes, sources)
    sources.notes += fishing.notes()
    columns = [*_COLUMNS]
    if any(row["quantity"] == DRIVER for row in rows):
        columns += DRIVER_COLUMNS
    elif any("sign" in row for row in rows):
        columns.append("sign")
    if any("below" in row for row in rows):
        columns.append("below")
    table = pd.DataFrame(rows, columns=columns).astype({"year": "Int64", "lag": "Int64"})
    if left_out:
        table[IN_SHARES] = _in_shares(table, list(stages), left_out, sources)
    return table if settings.fishing else table.drop(columns="fished")


def _in_shares(
    table: pd.DataFrame, stages: list[str], left_out: list[str], sources: Sources
) -> pd.Series:
    """A covariate goes with its step, and no step begins at the final stage."""
    final = [stage for stage in stages if stage not in left_out][-1]
    is_covariate = table.quantity.isin(["covariate", DRIVER])
    kept = ~table.stage.isin(left_out) & ~(is_covariate & (table.stage == final))
    for step in table.stage[is_covariate & ~kept].unique():
        sources.warnings.append(
            f"The covariates under '{step}' are not tested, since no later stage is followed."
        )
    return kept


def _spawners(settings: Inputs, classes: range, sources: Sources) -> list[dict]:
    if not settings.spawners:
        return []
    read = sources.series(settings.spawners).within(classes)
    series = spawner_zeros(read, settings.zeros, sources)
    check_length(series.years, LEAST_CLASSES, [series], "The series of spawners")
    check_not_constant(series, classes)
    return _rows(SPAWNERS, SPAWNERS, START, series, order=-1)


def _within(series: Series, settings: Inputs) -> Series:
    first, last = settings.years or (-math.inf, math.inf)
    return series.within(year for year in series.years if first <= year <= last)


def _best_other(one: Counted, read: list[Counted]) -> Series:
    """The other index that has counted the most of the same classes."""
    others = [positive(other.series) for other in read if other is not one]
    return max(others, key=lambda s: len(shared_years([s, one.series])), default=Series("", {}))


def _usable(series: Series, strength: Series, settings: Inputs, sources: Sources) -> Series | None:
    """`strength` is another measure of the classes, which tells a real zero from no survey."""
    kept = survey_zeros(series, strength, settings.zeros, sources)
    if (count := len(positive(kept).years)) < LEAST_VALUES:
        sources.warnings.append(f"{kept.source} has {count} values, too few to use.")
    elif len(set(kept.at(kept.years))) == 1:
        sources.warnings.append(f"{kept.source} never varies, so it is left out.")
    else:
        return kept
    return None


def _stages(found: list[Counted]) -> dict[str, int]:
    """In order, each with its years since spawning."""
    places = {}
    for stage in dict.fromkeys(one.stage for one in found):
        own = [one for one in found if one.stage == stage]
        if len({one.lag for one in own}) > 1:
            raise InputError(
                f"At surveys: {' and '.join(one.survey for one in own)} measure the stage "
                f"'{stage}' at different ages. Give them one `age`, or different stages."
            )
        timings = [one.timing for one in own if one.timing is not None]
        usual = math.inf if stage == f"age {own[0].age}" else 0
        places[stage] = (own[0].lag, sum(timings) / len(timings) if timings else usual)
    return {stage: places[stage][0] for stage in sorted(places, key=places.__getitem__)}


def _report_order(found: list[Counted], stages: dict[str, int], sources: Sources) -> None:
    """Where only the order of writing puts one stage before another."""
    timed = {one.stage for one in found if one.timing is not None or one.stage == f"age {one.age}"}
    for lag in dict.fromkeys(stages.values()):
        own = [stage for stage in stages if stages[stage] == lag and stage not in timed]
        if len(own) > 1:
            ranks = [i for s in own for i, words in enumerate(_LIFE) if re.search(words, s.lower())]
            (sources.notes if ranks == sorted(ranks) else sources.warnings).append(
                f"The stages are taken in the order written: {', then '.join(own)}. If that is not "
                "their order in life, reorder them, or give each a `timing`."
            )


def _rows(quantity: str, name: str, stage: str, series: Series, **columns: Any) -> list[dict]:
    shared = {"quantity": quantity, "series": name, "stage": stage, **columns}
    return [shared | {"year_class": y, "value": series.readings[y].value} for y in series.years]


def _with_limits(rows: list[dict]) -> list[dict]:
    """Each zero has no value, and in `below` the limit that it lies under."""
    values, periods = (np.array([row[key] for row in rows]) for key in ("value", "period"))
    limits = split_zeros(values, periods)["below"]
    return [
        row | {"value": np.nan, "below": limit} if np.isfinite(limit) else row
        for row, limit in zip(rows, limits, strict=True)
    ]


def _index_rows(one: Counted, survey: Mapping[str, Any], sources: Sources) -> list[dict]:
    rows = _rows("index", one.survey, one.stage, one.series, lag=one.lag)
    years = [row["year_class"] + one.lag for row in rows]
    flags = {key: survey[key] for key in ("year_effects", "drift")}
    flags["estimated_error"] = "cv" not in survey or survey["extra_error"]
    return [
        row | flags | {"year": y, "cv": cv, "period": period_of(y, one, survey)}
        for row, y, cv in zip(rows, years, cvs_of(years, survey, sources), strict=True)
    ]
