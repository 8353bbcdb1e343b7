"""The fishing mortality that a year class has borne by the time it is counted."""

from dataclasses import dataclass, field
from typing import Self

from yearclass.errors import InputError
from yearclass.io.recipes.at_age import read_at_age
from yearclass.io.recipes.series import Series
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_years
from yearclass.methods.cohorts.settings import Inputs

_MOST_F = 10


@dataclass
class Fishing:
    """Ages below the table's first are not fished, and those above its last have the last's F."""

    by_age: dict[int, Series]
    offset: int
    borrowed: set[int] = field(default_factory=set)
    """The years that had no F of their own."""

    @classmethod
    def read(cls, settings: Inputs, sources: Sources) -> Self:
        if not settings.fishing:
            return cls({}, settings.offset)
        if settings.recruits and settings.recruit_age is None:
            raise InputError(
                "At fishing: the age of the recruits is needed, to tell how much fishing they have "
                "borne. Add `recruit_age`."
            )
        table = read_at_age(sources, settings.fishing)
        by_age = {age: series for age, series in table.by_age.items() if series.years}
        for value, place in (r for series in by_age.values() for r in series.readings.values()):
            if not 0 <= value <= _MOST_F:
                raise InputError(
                    f"{place}: {value:g} is no fishing mortality. Give F per year, not its log or "
                    "the catch."
                )
        return cls(by_age, settings.offset)

    def borne(self, year_class: int, age: int | None, timing: float) -> dict[str, float]:
        """As a column of the input table. A stage without an age comes before any fishing."""
        total = 0.0
        for past in range(min(self.by_age), age + 1) if self.by_age and age is not None else ():
            if share := timing if past == age else 1:
                total += share * self._rate(past, year_class + self.offset + past)
        return {"fished": total}

    def _rate(self, age: int, year: int) -> float:
        series = self.by_age[max(known for known in self.by_age if known <= age)]
        if year not in series.readings:
            self.borrowed.add(year)
            year = min(series.years, key=lambda known: abs(known - year))
        return series.readings[year].value

    def notes(self) -> list[str]:
        years = list_years(self.borrowed)
        return [f"`fishing` has no F for {years}, so the nearest year's is used."] if years else []
