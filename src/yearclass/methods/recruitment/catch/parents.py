"""The spawners that the projection gives, as parents of the later recruits."""

import numpy as np

from yearclass.io.recipes.series import Series
from yearclass.methods.recruitment.catch.options import usual_recruits
from yearclass.methods.recruitment.catch.population import Population
from yearclass.methods.recruitment.catch.projection import Choices, Projection
from yearclass.methods.recruitment.data import History

PROJECTED = "projected spawners"


def projected_spawners(
    population: Population, given: Series, history: History, choices: Choices
) -> dict[int, float]:
    """By year, after the last that is given, under the advised option. The few recruits that
    spawn so soon are taken at their ten-year geometric mean."""
    recruits = usual_recruits(history)
    projection, found = Projection.of(population, recruits, choices), {}
    numbers = population.numbers_with(recruits)
    for year, own in population.years.items():
        f = projection.past_f.get(year, projection.advised_f(choices))
        found[year] = float(numbers @ own.spawners(f))
        numbers = population.aged(numbers * own.survival(f), recruits.get(year + 1, np.nan))
    last = given.years[-1]
    scale = given.readings[last].value / found[last] if last in found else 1
    return {year: scale * value for year, value in found.items() if year > last and value > 0}
