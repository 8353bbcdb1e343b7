"""The deterministic short-term forecast, as a working group prints it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy.optimize import brentq

from yearclass.claims.digits import number
from yearclass.errors import InputError
from yearclass.methods.recruitment.catch.population import MOST_F, Amount, Population

Choices = Mapping[str, Any]
"""The setting `catch_options`."""
_MULTIPLES = (0.5, 0.75, 1.25)


def f_that_gives(wanted: float, outcome: Callable[[float], Amount]) -> float:
    """NaN if no F does."""
    if (outcome(0.0) - wanted) * (outcome(MOST_F) - wanted) > 0:
        return np.nan
    return float(brentq(lambda f: outcome(f) - wanted, 0, MOST_F))


@dataclass(frozen=True)
class Projection:
    """The stock on 1 January of the year of the advice, which follows the assessment year."""

    population: Population
    numbers: np.ndarray
    next_recruits: Amount
    """Of the year after the advice."""
    past_f: Mapping[int, float]
    past_catch: Mapping[int, float]
    """Both up to the assessment year."""

    @classmethod
    def of(cls, population: Population, recruits: Mapping[int, float], choices: Choices) -> Self:
        numbers, past_f, past_catch = population.numbers_with(recruits), {}, {}
        for year in range(population.first_year, population.now + 1):
            own = population.years[year]
            past_f[year] = f = _f_of(year, numbers, population, choices)
            past_catch[year] = float(own.catch(f) @ numbers)
            numbers = population.aged(numbers * own.survival(f), recruits[year + 1])
        return cls(population, numbers, recruits[population.now + 2], past_f, past_catch)

    @property
    def year(self) -> int:
        return self.population.now + 1

    @property
    def last_catch(self) -> float:
        """Of the assessment year. A model's own catch differs a little from the reported one."""
        return self.population.reported_catch.get(self.year - 1, self.past_catch[self.year - 1])

    # With several F and several draws, these give a table by draw and F.
    def catch(self, f: Amount) -> Any:
        return self.numbers @ self.population.years[self.year].catch(f).T

    def landings(self, f: float) -> Any:
        own = self.population.years[self.year]
        return self.numbers @ (own.caught(f) * own.landed_weight)

    def spawners(self, f: Amount) -> Any:
        return self.numbers @ self.population.years[self.year].spawners(f).T

    def spawners_after(self, f: Amount) -> Any:
        """The same F goes on until they spawn."""
        by_age, by_recruit = self.left_to_spawn(f)
        return self.numbers @ by_age.T + np.multiply.outer(self.next_recruits, by_recruit)

    def left_to_spawn(self, f: Amount) -> tuple[np.ndarray, np.ndarray]:
        """Next year's spawners for each fish of each age, and for each of next year's recruits."""
        own, later = (self.population.years[self.year + ahead] for ahead in (0, 1))
        spawners = later.spawners(f)
        return own.survival(f) * self.population.after_one_year(spawners), spawners[..., 0]

    def options(self, choices: Choices) -> Iterator[tuple[str, float]]:
        """Each basis with its F, which is NaN if it cannot be reached. The advised one is first."""
        now, year = self.year - 1, self.year
        fmsy, btrigger = choices.get("fmsy"), choices.get("btrigger")
        if fmsy and btrigger:
            # Fishing before spawning lowers the spawners that the rule looks at.
            excess = f_that_gives(0, lambda f: f - fmsy * min(self.spawners(f) / btrigger, 1))
            yield "MSY approach", excess
        if fmsy:
            yield "F = Fmsy", fmsy
        yield f"F = F ({now})", self.past_f[now]
        yield "F = 0", 0.0
        yield f"Catch ({year}) = catch ({now})", f_that_gives(self.last_catch, self.catch)
        for key in ("blim", "btrigger"):
            if choices.get(key):
                reached = f_that_gives(choices[key], self.spawners_after)
                yield f"SSB ({year + 1}) = {key.capitalize()}", reached
        if not fmsy:
            yield from ((f"F = {n} × F ({now})", n * self.past_f[now]) for n in _MULTIPLES)
        yield from ((f"F = {f:g}", f) for f in choices.get("f", ()))
        for catch in choices.get("catch", ()):
            yield f"Catch ({year}) = {catch:,.10g}", f_that_gives(catch, self.catch)

    def advised_f(self, choices: Choices) -> float:
        return next(self.options(choices))[1]


def _f_of(year: int, numbers: np.ndarray, population: Population, choices: Choices) -> float:
    if year == population.now and "assessment_year_f" in choices:
        return float(choices["assessment_year_f"])
    if year < population.now or "assessment_year_catch" not in choices:
        return population.estimated_f.get(year, population.recent_f)
    own, catch = population.years[year], choices["assessment_year_catch"]
    if np.isnan(f := f_that_gives(catch, lambda f: own.catch(f) @ numbers)):
        raise InputError(
            f"At catch_options > assessment_year_catch: the stock cannot give {number(catch)} in "
            f"{year}, but at most {number(own.catch(MOST_F) @ numbers)}. Give the catch in the "
            "unit of numbers × weights."
        )
    return f
