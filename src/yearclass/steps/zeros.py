"""Zeros as censored values: fewer fish than the least that can be seen.

Files also write 0 where nothing was measured. `zeros: auto` tells the two apart, and
`zeros: censored` takes every zero at its word.
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import takewhile

import numpy as np
from scipy.special import stdtr

from yearclass.errors import InputError
from yearclass.io.recipes.series import Series, check_not_negative
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_years
from yearclass.steps.settings import Zeros

AUTO, CENSORED = "auto", "censored"
_LONE_ZERO = 0.25  # its limit, as a share of the least positive value
_TOO_RARE = 0.005
_UNLIKELY = 0.02  # the chance of a count below the survey's least
_DWINDLED = 0.1  # of the most spawners
_LEAST_PAIRS = 6
_WEAK = 1 / 3  # the share of classes in which a survey may well find no fish


def zero_years(series: Series) -> list[int]:
    return [year for year in series.years if series.readings[year].value == 0]


def positive(series: Series) -> Series:
    return series.within(year for year in series.years if series.readings[year].value > 0)


def least_seen(values: np.ndarray) -> float:
    """The limit that a series' zeros lie below.

    It is less than the least positive value by an unknown gap. The gap between a sample's k-th and
    next lowest logs shrinks as 1 / k, so many zeros put the limit close to that value.
    """
    return float(values[values > 0].min() * _LONE_ZERO ** (1 / np.sum(values == 0)))


def split_zeros(values: np.ndarray, periods: np.ndarray | None = None) -> dict[str, np.ndarray]:
    """An input table's columns `value` and `below`. A zero has no value, and its limit in `below`.
    Each period of catchability has its own limit."""
    below = np.full(len(values), np.nan)
    periods = np.zeros(len(values)) if periods is None else np.asarray(periods)
    for period in np.unique(periods[values == 0]):
        own = values[periods == period]
        below[(periods == period) & (values == 0)] = least_seen(own if (own > 0).any() else values)
    return {"value": np.where(values == 0, np.nan, values), "below": below}


def keep_zeros(series: Series, zeros: Zeros, sources: Sources) -> Series:
    """An abundance that still has its zeros, unless the setting does something else with them."""
    if zeros not in (AUTO, CENSORED):
        return sources.abundance(series, zeros)
    sources.abundances.append(check_not_negative(series))
    if found := zero_years(series):
        sources.notes.append(
            f"{series.source}: zeros in {list_years(year - series.shift for year in found)} are "
            "taken as below the least that can be seen. If they mean no value, set "
            "`zeros: missing`."
        )
    return series


def leave_out(series: Series, years: list[int], reason: str, sources: Sources) -> Series:
    if years:
        sources.notes.append(
            f"{series.source}: zeros in {list_years(year - series.shift for year in years)} are "
            f"treated as missing, because {reason}. If they are real, set `zeros: censored`."
        )
    return series.within(sorted(set(series.years) - set(years)))


def unsurveyed_years(by_age: Mapping[int, Series]) -> list[int]:
    """Those with no fish of any age, if the ages are seldom zero in other years."""
    years = sorted({year for series in by_age.values() for year in series.years})
    counts = np.array([series.at(years) for series in by_age.values()])
    empty = ~(counts > 0).any(axis=0)
    if len(counts) < 2 or empty.all():
        return []
    zero_shares = (np.sum(counts[:, ~empty] == 0, axis=1) + 0.5) / (np.sum(~empty) + 1)
    return np.array(years)[empty].tolist() if zero_shares.prod() < _TOO_RARE else []


def before_it_began(series: Series) -> list[int]:
    """The zeros that a series opens with, if such a run is unlike the rest of it."""
    found = zero_years(series)
    opening = list(takewhile(found.__contains__, series.years))
    later_share = (len(found) - len(opening)) / max(len(series.years) - len(opening), 1)
    return opening if later_share ** len(opening) < _TOO_RARE else []


def contradicted(index: Series, strength: Series) -> list[int]:
    """The zeros of classes that were not weak, and that so good a survey could not have missed.

    `strength` is another measure of the classes. If most of the zeros that it can check are such,
    then the file writes 0 for no survey, and all are returned.
    """
    found = zero_years(index)
    pairs = [year for year in positive(index).years if year in positive(strength).readings]
    checked = [year for year in found if year in strength.readings]
    x, y = np.log(strength.at(pairs)), np.log(index.at(pairs))
    if not checked or len(pairs) < _LEAST_PAIRS or not np.ptp(x):
        return []
    line = np.polyfit(x, y, 1)
    spread = max(np.std(y - np.polyval(line, x), ddof=2), 1e-6)
    weak = np.quantile(strength.at(pairs + checked), _WEAK)

    def chance_of_zero(year: int) -> float:
        expected = np.polyval(line, np.log(strength.readings[year].value))
        return float(stdtr(len(pairs) - 2, (y.min() - expected) / spread))

    strong = [year for year in checked if strength.readings[year].value > weak]
    wrong = [year for year in strong if chance_of_zero(year) < _UNLIKELY]
    return found if len(wrong) > max(len(checked) / 2, 1) else wrong


def survey_zeros(index: Series, strength: Series, zeros: Zeros, sources: Sources) -> Series:
    """An index by year class, with those zeros that are counts."""
    if zeros == AUTO and zero_years(index):
        index = leave_out(index, before_it_began(index), "the series had not begun", sources)
        reason = "other data show classes that this survey could not have missed"
        index = leave_out(index, contradicted(index, strength), reason, sources)
    return keep_zeros(index, zeros, sources)


def recruit_zeros(recruits: Series, zeros: Zeros, sources: Sources) -> Series:
    """Recruits, with those zeros that are failed classes."""
    if zeros == AUTO and zero_years(recruits):
        reason = "the series had not begun"
        recruits = leave_out(recruits, before_it_began(recruits), reason, sources)
        found = zero_years(recruits)
        if found and found == recruits.years[-len(found) :]:
            raise InputError(
                f"{recruits.readings[found[0]].place}: the recruits end in zeros "
                f"({list_years(year - recruits.shift for year in found)}), and no earlier class "
                "failed. If these classes failed, set `zeros: censored`. If they are not "
                "estimated yet, set `zeros: missing`, or empty the cells."
            )
    return keep_zeros(recruits, zeros, sources)


def spawner_zeros(spawners: Series, zeros: Zeros, sources: Sources) -> Series:
    """Spawners fit for logs. A stock does not vanish in one year, so under `auto` a zero is real
    only if the spawners had already dwindled. It is then put at its limit."""
    if zeros not in (AUTO, CENSORED):
        return sources.abundance(spawners, zeros)
    sources.abundances.append(check_not_negative(spawners))
    values = spawners.at(spawners.years)
    if not (values == 0).any() or not (values > 0).any():
        return positive(spawners)
    readings, sudden, previous = dict(spawners.readings), [], np.inf
    for year, value in zip(spawners.years, values, strict=True):
        if value > 0:
            previous = value
        elif zeros == CENSORED or previous < _DWINDLED * values.max():
            readings[year] = readings[year]._replace(value=least_seen(values))
        else:
            sudden.append(year)
    reason = "the spawners had not dwindled before"
    return leave_out(replace(spawners, readings=readings), sudden, reason, sources)
