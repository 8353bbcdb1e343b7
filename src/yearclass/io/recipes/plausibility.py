"""Warnings about values that can be read but can hardly be right."""

import datetime
import math
from collections.abc import Iterator, Mapping, Sequence
from statistics import median

import numpy as np

from yearclass.io.recipes.series import Series

_LEAST_VALUES = 8
_LONGEST_GAP = 40
# A strong year class can be ten times the next, and a survey can all but miss a weak one.
_FAR_ABOVE, _FAR_BELOW = 30, 200
_ROUNDING = 0.002


def implausible(read: Sequence[Series], abundances: Sequence[Series]) -> list[str]:
    return [
        *stray_years(read),
        *(words for series in abundances for words in _outliers(series)),
        *(words for series in abundances for words in hidden_negatives(series)),
        *_copies(abundances),
    ]


def stray_years(read: Sequence[Series]) -> list[str]:
    return [*{year: words for series in read for year, words in _stray_years(series)}.values()]


def slips(by_age: Mapping[int, Series], used: Sequence[int]) -> Iterator[str]:
    """A count that is far from what its class's other ages, and its year's, both suggest."""
    logs: dict[tuple[int, int], float] = {}
    for age, series in by_age.items():
        own = {y: math.log(r.value) for y, r in series.readings.items() if r.value > 0}
        if len(own) >= _LEAST_VALUES:
            usual = median(own.values())
            logs |= {(year, age): value - usual for year, value in own.items()}
    for (year, age), value in logs.items():
        others = [other for other in by_age if other != age]
        kin = [
            [logs[k] for a in others if (k := (year + step * (a - age), a)) in logs]
            for step in (1, 0)
        ]
        gap = min((abs(value - other) for own in kin for other in own), default=0)
        if age in used and all(kin) and gap > math.log(_FAR_BELOW):
            count, place = by_age[age].readings[year]
            yield (
                f"{place}: {count:g} at age {age} in {year} is {math.exp(gap):,.0f} times from "
                "what the other ages of its class, and of its year, suggest. Check its unit."
            )


def _stray_years(series: Series) -> Iterator[tuple[int, str]]:
    if len(years := series.years) < _LEAST_VALUES:
        return
    for end, nearest in ((years[0], years[1]), (years[-1], years[-2])):
        gap, year = abs(end - nearest), end - series.shift
        if gap > _LONGEST_GAP or (gap > 1 and year > datetime.date.today().year + 1):
            yield (
                year,
                f"{series.readings[end].place}: the year {year} is {gap} years from the nearest "
                "other. If it is mistyped, correct it.",
            )


def _outliers(series: Series) -> Iterator[str]:
    """A value that is further from all the others than they are from each other, near enough."""
    ranked = sorted((r.value, year) for year, r in series.readings.items() if r.value > 0)
    if len(ranked) < _LEAST_VALUES:
        return
    for ((value, year), (nearest, _), *_, (furthest, _)), least, side in (
        (ranked[::-1], _FAR_ABOVE, "above"),
        (ranked, _FAR_BELOW, "below"),
    ):
        gap = abs(math.log(value / nearest))
        if gap > max(math.log(least), 0.75 * abs(math.log(nearest / furthest))):
            yield (
                f"{series.readings[year].place}: {value:g} in {year - series.shift} is "
                f"{math.exp(gap):,.0f} times {side} any other value of its series, and sways what "
                "rests on it. Check it and its unit."
            )


def hidden_negatives(series: Series) -> Iterator[str]:
    years = [y - series.shift for y in series.years if y - series.shift in series.pooled_negatives]
    for year in years[:1]:
        value, place = series.pooled_negatives[year]
        yield (
            f"{place}: {value:g} is pooled with the other rows of {year}"
            f"{', as are negative values of other years' * (len(years) > 1)}. If these are "
            "abundances, list such codes under `missing`."
        )


def _copies(abundances: Sequence[Series]) -> Iterator[str]:
    distinct = list({series.source: series for series in abundances}.values())
    years = sorted({year for series in distinct for year in series.readings})
    values = np.array([series.at(years) for series in distinct])
    logs = np.ma.log(np.ma.masked_invalid(values))
    for i, series in enumerate(distinct[:-1]):
        ratios = logs[i + 1 :] - logs[i]
        varies = np.ma.ptp(logs[i] + 0 * ratios, axis=1) > 100 * _ROUNDING
        same = (ratios.count(axis=1) >= _LEAST_VALUES) & (np.ma.ptp(ratios, axis=1) < _ROUNDING)
        for other in np.flatnonzero((same & varies).filled(False))[:1]:
            yield (
                f"{series.source} and {distinct[i + 1 + other].source} are the same but for their "
                "unit, so they pass for two series that agree exactly. Leave one out."
            )
