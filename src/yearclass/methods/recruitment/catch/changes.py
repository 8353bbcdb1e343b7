"""Why the advised catch differs from the last assessment's."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.findings import join_words
from yearclass.methods.recruitment.catch.options import by_year, medians
from yearclass.methods.recruitment.catch.population import Population, Year
from yearclass.methods.recruitment.catch.projection import Choices, Projection
from yearclass.methods.recruitment.data import History


@dataclass(frozen=True)
class Advised:
    """The advised catch, as the product of its parts."""

    projection: Projection
    f: float

    @classmethod
    def of(
        cls, history: History, population: pd.DataFrame, logs: np.ndarray, choices: Choices
    ) -> Self:
        stock = Population.of(population, choices["plus_group"])
        projection = Projection.of(stock, medians(by_year(history, logs)), choices)
        return cls(projection, projection.advised_f(choices))

    @property
    def values(self) -> Year:
        return self.projection.population.years[self.projection.year]

    def numbers_in(self, year: int) -> np.ndarray:
        """As it would have forecast them, had its advice been followed until then."""
        numbers, stock = self.projection.numbers, self.projection.population
        for _ in range(self.projection.year, year):
            numbers = stock.aged(
                numbers * self.values.survival(self.f), self.projection.next_recruits
            )
        return numbers


def catch_changes(old: Advised, new: Advised) -> dict[str, float]:
    """Each part is replaced in turn, so the changes add up to the whole difference."""
    year, before = new.projection.year, old.projection.population
    expected, numbers = old.numbers_in(year), new.projection.numbers
    was_counted = year - np.arange(len(numbers)) < before.now
    weighed = replace(old.values, catch_weight=new.values.catch_weight)
    catches = {
        "": old.projection.catch(old.f),
        "the expected growth or decline of the stock": expected @ old.values.catch(old.f),
        "revised numbers": np.where(was_counted, numbers, expected) @ old.values.catch(old.f),
        "new recruits": numbers @ old.values.catch(old.f),
        "weights": numbers @ weighed.catch(old.f),
        "selectivity and natural mortality": numbers @ new.values.catch(old.f),
        "the advised F": new.projection.catch(new.f),
    }
    return dict(zip([*catches][1:], np.diff([*catches.values()]).tolist(), strict=True))


def changes_sentence(old: Advised, new: Advised, unit: str) -> str:
    before, now = (f"{number(one.projection.catch(one.f))} {unit}".strip() for one in (old, new))
    opening = (
        f"The advised catch was {before} for {old.projection.year}, and is {now} for "
        f"{new.projection.year}."
    )
    if list(old.projection.population.ages) != list(new.projection.population.ages):
        return f"{opening} The ages have changed, so the difference is not divided by cause."
    least = 1e-6 * old.projection.catch(old.f)
    parts = [
        f"{number(change, signed=True)} {unit}".strip() + f" from {cause}"
        for cause, change in catch_changes(old, new).items()
        if abs(change) > least
    ]
    return f"{opening} The change is {join_words(parts)}." if parts else opening
