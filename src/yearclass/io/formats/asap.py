"""ASAP 3's input file (.dat), and its report for R (.rdat), which holds the input too.

Both hold many tables. A recipe can read their surveys at age, as the block `surveys`.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from yearclass.errors import InputError
from yearclass.io.formats.r_objects import numbers
from yearclass.io.formats.r_text import parse_r_text
from yearclass.io.tables.cells import Cell
from yearclass.io.tables.table import ReadOptions, Table, numbered

SURVEYS_BLOCK = "surveys"
_BIOMASS = 1


@dataclass(frozen=True)
class Index:
    """Its arrays are by year, and then by the model's ages."""

    name: str
    totals: np.ndarray
    cvs: np.ndarray
    shares: np.ndarray
    weights: np.ndarray
    total_unit: float
    share_unit: float
    month: float
    first_age: int
    last_age: int

    @property
    def timing(self) -> float:
        return (self.month - 1) / 12 if self.month > 0 else 0.5

    @property
    def is_biomass(self) -> bool:
        return self.total_unit == _BIOMASS

    @property
    def at_age(self) -> np.ndarray:
        """Numbers from its first age to its last."""
        ages = slice(self.first_age - 1, self.last_age)
        shares, weights = self.shares[:, ages], self.weights[:, ages]
        if self.first_age == self.last_age:
            shares = np.ones_like(shares)
        if self.share_unit == _BIOMASS:
            shares = shares / np.where(weights > 0, weights, np.nan)
        return _scaled(shares, self.totals, weights if self.is_biomass else 1)


@dataclass(frozen=True)
class Run:
    """Its arrays are by year and age. The ages are numbered from 1, and the last is a plus
    group."""

    first_year: int
    catch: np.ndarray
    catch_weights: np.ndarray
    weights: np.ndarray
    mortality: np.ndarray
    maturity: np.ndarray
    is_fecundity: bool
    """Whether `maturity` is eggs per adult, which no weight multiplies."""
    spawning: float
    """The share of the year that has passed at spawning."""
    indices: list[Index]
    results: dict[str, np.ndarray] = field(default_factory=dict)
    """Under the report's own names. An input file has none."""


def is_asap_input(text: str) -> bool:
    return bool(re.match(r"\s*#\s*ASAP\b", text[:200], re.IGNORECASE))


def parse_asap(text: str, source: str) -> Run:
    try:
        return _input(text) if is_asap_input(text) else _report(text, source)
    except (KeyError, ValueError, IndexError) as error:
        raise InputError(
            f"{source}: it is not laid out as ASAP 3 writes it ({error}). Save it again from ASAP."
        ) from None


def read_asap_surveys(text: str, source: str, options: ReadOptions) -> Table:
    """As a Lowestoft survey file is read, with the CV of each year's total beside it."""
    run, rows, timing = parse_asap(text, source), list[list[Cell]](), {}
    for index in run.indices:
        for (year, place), value in np.ndenumerate(index.at_age):
            if value >= 0:
                age, cv = index.first_age + place, float(index.cvs[year])
                label = f"{age}+" if age == run.catch.shape[1] else str(age)
                rows.append([index.name, float(run.first_year + year), label, float(value), cv])
                timing[index.name] = index.timing
    if not rows:
        raise InputError(f"{source}: none of its indices has ages. Choose another file.")
    header = ["fleet", "year", "age", "value", "cv"]
    return Table(source, header, numbered(rows), options, line_word="row", timing=timing)


def _scaled(shares: np.ndarray, totals: np.ndarray, weights: np.ndarray | float) -> np.ndarray:
    """Numbers in these proportions, whose sum times the weights is the total."""
    shares = np.where(shares > 0, shares, 0)
    sums = np.sum(shares * weights, axis=1)
    factors = np.where(totals >= 0, totals, np.nan) / np.where(sums > 0, sums, np.nan)
    return shares * factors[:, None]


def _caught(fleets: Sequence[tuple[np.ndarray, ...]]) -> tuple[np.ndarray, np.ndarray]:
    """Numbers and their mean weights, from each fleet's shares, totals and weights.

    A fleet that caught nothing adds nothing. One that was not aged leaves the year unknown.
    """
    counts = np.array([np.where(t[:, None] > 0, _scaled(s, t, w), 0) for s, t, w in fleets])
    weights, total = np.array([w for *_, w in fleets]), counts.sum(axis=0)
    mean = (counts * weights).sum(axis=0) / np.where(total > 0, total, 1)
    return total, np.where(total > 0, mean, weights[0])


def _report(text: str, source: str) -> Run:
    report = parse_r_text(text, source).elements

    def get(*keys: str) -> np.ndarray:
        return numbers(report[keys[0]].elements[keys[1]] if keys[1:] else report[keys[0]])

    first, count = int(get("parms", "styr")[0]), int(get("parms", "nyears")[0])
    catches = [
        (
            get("catch.comp.mats", f"{kind}.fleet{i}.ob"),
            totals,
            get("WAA.mats", f"WAA.{kind}.fleet{i}"),
        )
        for kind in ("catch", "discard")
        for i, totals in enumerate(get(f"{kind}.obs").reshape(-1, count), 1)
    ]
    weights, indices = get("WAA.mats", "WAA.ssb"), []
    compositions = report["index.comp.mats"].elements if "index.comp.mats" in report else {}
    keys = ("units.aggregate", "units.proportions", "month", "sel.start.age", "sel.end.age")
    for i, name in enumerate(report["index.obs"].elements):
        totals, cvs = np.full((2, count), np.nan)
        years = get("index.year.counter", name).astype(int) - 1
        totals[years] = get("index.obs", name)
        if "index.cv" in report:
            cvs[years] = get("index.cv", name)
        own = compositions.get(f"{name}.ob")
        shares = numbers(own) if own else np.zeros_like(weights)
        unit, share_unit, month, youngest, oldest = (
            get("control.parms", f"index.{key}")[i] for key in keys
        )
        ages = int(youngest), int(oldest)
        # The report does not keep an index's own weights.
        indices.append(Index(name, totals, cvs, shares, weights, unit, share_unit, month, *ages))
    options = {name: numbers(value)[0] for name, value in report["options"].elements.items()}
    results = {name: get(name) for name in ("N.age", "F.age", "SSB")}
    if "Freport.agemin" in options:
        results["Freport"] = np.array([options["Freport.agemin"], options["Freport.agemax"]])
    return Run(
        first,
        *_caught(catches),
        weights,
        get("M.age"),
        get("maturity"),
        bool(options.get("isfecund")),
        options["frac.yr.spawn"],
        indices,
        results,
    )


def _input(text: str) -> Run:
    """Its numbers follow each other in a fixed order. Only the comments name them."""
    lines = text.split("\n")
    words, taken = [word for line in lines for word in line.partition("#")[0].split()], 0

    def take(*shape: int) -> np.ndarray:
        nonlocal taken
        start, taken = taken, taken + math.prod(shape)
        if taken > len(words):
            raise ValueError("it ends early")
        return np.array(words[start:taken], float).reshape(shape)

    years, first, ages, fleets, blocks, count = take(6).astype(int).tolist()
    mortality, (fecundity, spawning), maturity = take(years, ages), take(2), take(years, ages)
    weights = take(int(take(1)[0]), years, ages)
    pointed = weights[take(2 * fleets + 4).astype(int) - 1]
    take(fleets * years + blocks * (1 + 4 * (ages + 6)) + 3 * fleets + 4)  # selectivity and options
    landed, discarded = take(2, fleets, years, ages + 1)
    catches = [
        (own[i, :, :-1], own[i, :, -1], pointed[2 * i + k])
        for k, own in enumerate((landed, discarded))
        for i in range(fleets)
    ]
    take(fleets, years, ages)  # the shares released
    units, share_units, pointers, months, _, _, firsts, lasts, _, used = take(10, count)
    take(count, ages + 6, 4)
    names = [line[2:].strip() for line in lines if line.startswith("#$")][fleets:]
    names = names if len(set(names)) == count else [f"index {i + 1}" for i in range(count)]
    surveyed = take(count, years, ages + 4)
    if count and (surveyed[0, :, 0] != first + np.arange(years)).any():
        raise ValueError("the first index's years are out of place, so a value is lost or extra")
    indices = [
        Index(
            names[i],
            rows[:, 1],
            rows[:, 2],
            rows[:, 3:-1],
            weights[int(pointers[i]) - 1],
            units[i],
            share_units[i],
            months[i],
            int(firsts[i]),
            int(lasts[i]),
        )
        for i, rows in enumerate(surveyed)
        if used[i]
    ]
    return Run(
        first,
        *_caught(catches),
        pointed[-2],
        mortality,
        maturity,
        bool(fecundity),
        spawning,
        indices,
    )
