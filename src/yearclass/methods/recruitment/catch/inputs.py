"""The setting `catch_options`, as the stock at age. Tables that contradict each other stop here."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from yearclass.claims.digits import number
from yearclass.errors import InputError
from yearclass.io.recipes.at_age import AtAge, age_label, frame_of, read_at_age
from yearclass.io.recipes.series import Series
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_ages, list_years
from yearclass.methods.recruitment.catch.population import MOST_F, Population, Year
from yearclass.methods.recruitment.catch.projection import Choices

_AT = "At catch_options"
_SHARES = ("maturity", "f_before_spawning", "m_before_spawning", "landed_share")
_MOST = dict.fromkeys(_SHARES, 1.0) | {"fishing": 2 * MOST_F, "natural_mortality": MOST_F}
_LEAST_SHARED = 3


def read_population(
    choices: Choices, recruits: Series, recruit_age: int, now: int, sources: Sources
) -> Population:
    table = _table("numbers", choices, sources)
    numbers = frame_of(table)
    _check_recruits(table, recruits, recruit_age)
    whole = numbers.loc[:now].iloc[:, 1:].dropna().index
    _check_reaches(table.source, "numbers at every age", whole, now - 1)
    years, ages = range(whole[-1], now + 3), numbers.columns
    fishing = _fishing(choices, ages, now, sources)
    means = fishing.loc[:, choices["f_ages"][0] : choices["f_ages"][1]].mean(axis=1)
    recent = fishing.tail(choices["selectivity_years"]).index
    if not means[recent].mean() > 0:
        raise InputError(f"{_AT} > f_ages: F is zero at these ages in {list_years(recent)}.")
    selectivity = fishing.div(means.where(means > 0), axis=0).reindex(years)
    biology = _biology(choices, ages, years, sources)
    biology["selectivity"] = selectivity.fillna(fishing.loc[recent].mean() / means[recent].mean())
    own = {year: recruits.readings[year].value for year in recruits.years}
    own |= numbers.iloc[:, 0].dropna().to_dict()
    return Population(
        ages.to_numpy(),
        numbers.loc[years[0]].fillna(0).to_numpy(),
        _covariance(choices, ages, sources),
        {y: Year(**{name: t.loc[y].to_numpy() for name, t in biology.items()}) for y in years},
        means.loc[years[0] :].to_dict(),
        float(means[recent].mean()),
        {year: value for year, value in sorted(own.items()) if year > years[0] - len(ages)},
        _reported_catch(choices, now, sources),
        choices["plus_group"],
    )


def _reported_catch(choices: Choices, now: int, sources: Sources) -> dict[int, float]:
    """The user's own assumption for that year goes before it."""
    if "reported_catch" not in choices or {"assessment_year_catch", "assessment_year_f"} & {
        *choices
    }:
        return {}
    readings = sources.series(choices["reported_catch"]).readings
    return {now: readings[now].value} if now in readings else {}


def own_recruits(population: Population, choices: Choices) -> dict[int, float]:
    """The group's assumption. A year that is left out keeps the assessment's value."""
    given = choices["own_recruits"]
    for year in (year for year in given if not str(year).isdecimal()):
        raise InputError(f"{_AT} > own_recruits: '{year}' is not a year. Correct it.")
    found = {**population.recruits, **{int(year): value for year, value in given.items()}}
    if absent := set(population.years) - set(found):
        raise InputError(
            f"{_AT} > own_recruits: the assessment has no recruits in {list_years(absent)}, which "
            "the forecast needs. Add them."
        )
    usual = np.median([*population.recruits.values()])
    for year in (year for year, value in given.items() if not 0.005 < value / usual < 200):
        raise InputError(
            f"{_AT} > own_recruits: {number(given[year])} in {year} is far from the usual "
            f"{number(usual)}. Give it in the recruits' unit."
        )
    return found


def check_spawners(population: Population, spawners: Series, choices: Choices) -> None:
    """Numbers, weights and maturity must give the spawners that the assessment reports."""
    year = population.first_year
    f = population.estimated_f.get(year, population.recent_f)
    implied = population.numbers @ population.years[year].spawners(f)
    nearest = min(spawners.years, key=lambda own: abs(own - year))
    given, place = spawners.readings[nearest]
    if not abs(np.log(max(implied, 1e-300) / given)) < np.log(1.3 if nearest == year else 10):
        raise InputError(
            f"{choices['weight']['file']}: numbers × weights × maturity give spawners of "
            f"{number(implied)} in {year}, but those of {nearest} are {number(given)} ({place}). "
            "If the weights are in another unit, give `weight` and `catch_weight` a `factor`. "
            "Otherwise check `maturity`, and the mortality before spawning."
        )


def check_reference_points(population: Population, choices: Choices) -> None:
    biomass = population.numbers @ population.years[population.first_year].weight
    for key in ("blim", "btrigger", "assessment_year_catch"):
        if choices.get(key) and not 1 / 300 < choices[key] / biomass < 300:
            if key == "assessment_year_catch" and choices[key] < biomass:
                continue  # a fishery may be all but closed
            raise InputError(
                f"{_AT} > {key}: {number(choices[key])} is far from the stock's biomass, "
                f"{number(biomass)}. Give it in the unit of numbers × weights."
            )


def _table(key: str, choices: Choices, sources: Sources) -> AtAge:
    table, most = read_at_age(sources, choices[key]), _MOST.get(key, np.inf)
    for value, place in (r for own in table.by_age.values() for r in own.readings.values()):
        if value < 0 or value > most * 1.0001:
            limit = "negative" if value < 0 else f"above {most:g}"
            raise InputError(
                f"{place}: {value:g} is {limit}, which `{key}` cannot be. Correct it, give the "
                "recipe a `factor`, or list the value under `missing`."
            )
    return table


def _check_reaches(source: str, what: str, years: pd.Index, wanted: int) -> None:
    if not len(years) or years[-1] < wanted:
        found = f"its {what} end in {years[-1]}" if len(years) else f"it has no {what}"
        raise InputError(
            f"{source}: {found}, and the catch options need them for {wanted} or later. Add the "
            "last years, or correct `assessment_year`."
        )


def _check_recruits(table: AtAge, recruits: Series, age: int) -> None:
    ages = sorted(table.by_age)
    if ages[0] != age or len(ages) < 2 or ages != [*range(age, ages[-1] + 1)]:
        raise InputError(
            f"{table.source} has {list_ages(ages)}, and the recruits are of age {age}. The catch "
            "options need every age from theirs on. Correct `recruit_age`, or the table's ages."
        )
    own, theirs = (pd.Series(s.at(s.years), s.years) for s in (table.by_age[age], recruits))
    ratios = (own[own > 0] / theirs[theirs > 0]).dropna()
    ratio, most = ratios.median(), 1.3
    if len(ratios) < _LEAST_SHARED:
        ratio, most = frame_of(table).iloc[-1].max() / theirs.median(), 100
    if not 1 / most < ratio < most:
        raise InputError(
            f"{table.source}, age {age}: its numbers are {number(ratio)} times the recruits in "
            f"{recruits.source}. Give both the same unit with a `factor`, and the same years."
        )


def _at_ages(table: AtAge, ages: pd.Index, key: str) -> pd.DataFrame:
    frame = frame_of(table).reindex(columns=ages)
    if absent := [age for age in ages if frame[age].isna().all()]:
        raise InputError(
            f"{table.source} has no `{key}` at {list_ages(absent)}, which `numbers` has. Add them."
        )
    return frame


def _fishing(choices: Choices, ages: pd.Index, now: int, sources: Sources) -> pd.DataFrame:
    """Ages below the table's first are not fished."""
    table, (first, last) = _table("fishing", choices, sources), choices["f_ages"]
    if not ages[0] <= first <= last <= ages[-1]:
        raise InputError(
            f"{_AT} > f_ages: the numbers have {list_ages(ages)}. Give the first and the last "
            "age of mean F among those."
        )
    fishing = _at_ages(table, ages[ages >= min(table.by_age)], "fishing").loc[:now].dropna()
    _check_reaches(table.source, "F at every age", fishing.index, now - 1)
    return fishing.reindex(columns=ages, fill_value=0.0)


def _biology(
    choices: Choices, ages: pd.Index, years: range, sources: Sources
) -> dict[str, pd.DataFrame]:
    """By year and age. A year with no value takes the mean of the last ones that have one."""
    now = years[-3]

    def read(key: str, otherwise: pd.DataFrame | None = None) -> Any:
        if key not in choices:
            return otherwise
        if not isinstance(choices[key], Mapping):
            return pd.DataFrame(float(choices[key]), years, ages)
        table = _table(key, choices, sources)
        if otherwise is None:
            frame = _at_ages(table, ages, key)
        else:  # an age that was not caught has no weight in the catch
            frame = frame_of(table).reindex(columns=ages).replace(0, np.nan)
        _check_reaches(table.source, f"values of `{key}`", frame.dropna(how="all").index, now - 2)
        past = frame.loc[: max(now, frame.index[0])]
        usual = past.apply(lambda own: own.dropna().tail(choices["biology_years"]).mean())
        filled = frame.reindex(years).fillna(usual).fillna(frame.mean())
        if otherwise is None:
            return filled
        if not 0.1 < (ratio := filled.max(axis=None) / otherwise.max(axis=None)) < 10:
            raise InputError(
                f"{table.source}: `{key}` is {number(ratio)} times the stock's weights. Give all "
                "weights one unit, with a `factor`."
            )
        return filled.fillna(otherwise)

    keys = ("weight", "maturity", "natural_mortality", "f_before_spawning", "m_before_spawning")
    found = {key: read(key) for key in keys}
    found["catch_weight"] = caught = read("catch_weight", found["weight"])
    found["landed_weight"] = np.minimum(
        read("landed_share") * read("landings_weight", caught), caught
    )
    return found


def _covariance(choices: Choices, ages: pd.Index, sources: Sources) -> np.ndarray:
    """A single CV moves all the ages together."""
    if "covariance" not in choices:
        return np.full((len(ages), len(ages)), np.log1p(choices.get("numbers_cv", 0) ** 2))
    table = sources.table({**choices["covariance"], "header_row": 1})
    columns = {label.age: at for at, name in enumerate(table.header) if (label := age_label(name))}
    if list(columns) == list(ages) and len(table.rows) == len(ages):
        matrix = np.array([table.numbers(table.rows, at) for at in columns.values()])
        if np.allclose(matrix, matrix.T, atol=1e-4) and np.linalg.eigvalsh(matrix)[0] > -1e-3:
            return (matrix + matrix.T) / 2
    raise InputError(
        f"{table.source} is no covariance of log numbers at {list_ages(ages)}. Give it a row for "
        "each age, and the columns age, then one for each age."
    )
