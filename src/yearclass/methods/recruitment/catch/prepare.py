"""The inputs step's part in the catch options."""

import pandas as pd

from yearclass.errors import InputError
from yearclass.io.recipes.series import Series
from yearclass.io.recipes.sources import Sources
from yearclass.methods.recruitment.catch.inputs import (
    check_reference_points,
    check_spawners,
    own_recruits,
    read_population,
)
from yearclass.methods.recruitment.catch.options import usual_recruits
from yearclass.methods.recruitment.catch.parents import PROJECTED, projected_spawners
from yearclass.methods.recruitment.catch.population import COLUMNS
from yearclass.methods.recruitment.catch.projection import Projection
from yearclass.methods.recruitment.data import AHEAD, History
from yearclass.methods.recruitment.settings import Inputs
from yearclass.steps.zeros import positive


def population_tables(
    settings: Inputs, recruits: Series, spawners: Series | None, history: History, sources: Sources
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The last spawners with any stock at age; and the projected parents, for the input table."""
    now, choices = int(history.years[history.now]), settings.catch_options
    given = positive(spawners or Series("", {}))
    last = [year for year in given.years if year <= now][-1:]
    rows = [("last_spawners", year, None, None, given.readings[year].value) for year in last]
    parents = dict[int, float]()
    if choices:
        if settings.by_class or settings.horizon < AHEAD:
            raise InputError(
                f"At catch_options: they need recruits by calendar year, for {AHEAD} years. Remove "
                "`by_class`, or raise `horizon`."
            )
        population = read_population(choices, recruits, settings.recruit_age, now, sources)
        if given.years:
            check_spawners(population, given, choices)
        check_reference_points(population, choices)
        if choices.get("own_recruits") is not None:
            own_recruits(population, choices)
        Projection.of(population, usual_recruits(history), choices)  # stops at too large a catch
        rows += population.table().itertuples(index=False)
        if history.has_spawners:
            parents = projected_spawners(population, given, history, choices)
    projected = [
        ("spawners", PROJECTED, year + history.lag, year, value)
        for year, value in parents.items()
        if year + history.lag <= history.years[-1]
    ]
    return (
        pd.DataFrame(rows, columns=COLUMNS).astype({"age": "Int64", "other_age": "Int64"}),
        pd.DataFrame(projected, columns=["quantity", "series", "year", "year_class", "value"]),
    )
