"""Draws of the stock, and of the spawners that are left when a given catch is taken."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from yearclass.methods.recruitment.catch.population import MOST_F, Population
from yearclass.methods.recruitment.catch.projection import Choices, Projection
from yearclass.methods.recruitment.revised_spawners import log_revision

# Catch and spawners are sums over ages, so one product gives them for every draw at each of these.
_F = np.append(0, np.geomspace(0.005, MOST_F, 160))
Draws = Mapping[int, np.ndarray]
"""Of recruits, by year."""


def drawn_numbers(population: Population, recruits: Draws, rng: np.random.Generator) -> np.ndarray:
    """A class that is drawn as a recruit is not drawn again from the assessment's covariance."""
    count = len(recruits[population.now])
    mean = np.zeros(len(population.ages))
    errors = rng.multivariate_normal(mean, population.covariance, count, "ignore", method="eigh")
    errors[:, population.is_among(recruits)] = 0
    return population.numbers_with(recruits) * np.exp(errors)


def revised_numbers(
    population: Population, numbers: np.ndarray, lean: float, rng: np.random.Generator
) -> np.ndarray:
    """The same draws, stretched until their spawners vary as later assessments' do.

    A revision holds the assessment's own error already, so the two are not added.
    """
    spawners = numbers @ population.years[population.first_year].spawners(0.0)
    own = np.log(spawners / np.median(spawners))
    ranks = np.lexsort((rng.random(len(own)), own)).argsort()
    later = log_revision((ranks + 0.5) / len(own))
    wider = np.where(np.abs(later) > np.abs(own), later, own)
    return numbers * np.exp(wider + lean - own)[:, None]


class Outlook:
    """The projection of every draw. A catch that is known costs a smaller stock a higher F."""

    def __init__(
        self, usual: Projection, numbers: np.ndarray, recruits: Draws, choices: Choices
    ) -> None:
        population = usual.population
        for year, f in usual.past_f.items():
            own, by_draw = population.years[year], np.full(len(numbers), f)
            if _has_known_catch(year, population, choices):
                every = np.broadcast_to(_F, (len(numbers), len(_F)))
                by_draw = _at_catch(usual.past_catch[year], numbers @ own.catch(_F).T, every)
            numbers = population.aged(numbers * own.survival(by_draw), recruits[year + 1])
        drawn = replace(usual, numbers=numbers, next_recruits=recruits[usual.year + 1])
        self._catches, self._left = drawn.catch(_F), drawn.spawners_after(_F)

    def spawners_after(self, catch: float) -> np.ndarray:
        """By draw. A stock that cannot give the catch is fished as hard as it can be."""
        return _at_catch(catch, self._catches, self._left)


def _has_known_catch(year: int, population: Population, choices: Choices) -> bool:
    if year == population.now and "assessment_year_f" in choices:
        return False
    return year in population.estimated_f or "assessment_year_catch" in choices


def _at_catch(catch: float, catches: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Each row of `values`, interpolated to where that row of `catches` reaches the catch."""
    rows = np.arange(len(catches))
    above = np.clip(np.count_nonzero(catches < catch, axis=1), 1, len(_F) - 1)
    low, high = catches[rows, above - 1], catches[rows, above]
    share = np.clip((catch - low) / np.maximum(high - low, 1e-300), 0, 1)
    return (1 - share) * values[rows, above - 1] + share * values[rows, above]
