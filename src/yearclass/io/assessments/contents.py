"""What an assessment's files hold, whatever their form, and whether they agree."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.parts import (
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    SURVEYS,
    WEIGHTS,
)
from yearclass.io.assessments.summary import Summary
from yearclass.io.recipes.at_age import AtAge
from yearclass.io.recipes.fished_ages import fished_ages
from yearclass.io.recipes.series import LEAST_OBSERVATIONS
from yearclass.io.spans import list_ages, list_years

_NEEDED = {CATCH: "cn", WEIGHTS: "sw", MATURITY: "mo", MORTALITY: "nm"}
_WEIGHED = {"spawners": "ssb|spawn|egg|larv|scai|mlai|depm", "stock": "tsb|biomass|[cl]pue"}
_SHARES = (MATURITY, F_SHARE, M_SHARE)


def years_of(table: AtAge) -> list[int]:
    return sorted({year for series in table.by_age.values() for year in series.years})


@dataclass(frozen=True)
class Biomass:
    """An index without ages."""

    source: str
    by_year: pd.Series
    of: str | None = None
    """`spawners` or `stock`, where the files say."""
    timing: float = 0.0


@dataclass
class Assessment:
    folder: Path
    form: str
    tables: dict[str, AtAge] = field(default_factory=dict)
    """By part."""
    fleets: dict[str, AtAge] = field(default_factory=dict)
    survey_cvs: dict[str, pd.Series] = field(default_factory=dict)
    """By fleet and year, where the files give them."""
    biomass: dict[str, Biomass] = field(default_factory=dict)
    results: Summary | None = None
    fishing: AtAge | None = None
    """The assessment's own F."""
    numbers: AtAge | None = None
    files: dict[str, Path] = field(default_factory=dict)
    """By part: the files that a recipe can read just as they are."""
    catch_weights: pd.DataFrame | None = None
    tonnes: pd.Series | None = None
    """The catch, which checks the units."""
    factors: dict[str, float] = field(default_factory=dict)
    """By part: what turns it into thousands or kilograms."""
    notes: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)

    def add_biomass(self, name: str, index: Biomass) -> None:
        """An index without ages may as well be one of F or effort, so its name must tell."""
        named = next((of for of, words in _WEIGHED.items() if re.search(words, name.lower())), None)
        if (index.by_year > 0).sum() < LEAST_OBSERVATIONS:
            self.unused.append(f"survey {name}, which has no ages and too few years")
        elif index.of or named:
            self.biomass[name] = replace(index, of=index.of or named)
        else:
            self.unused.append(
                f"survey {name}, which has no ages (if it measures biomass, add it to "
                "life_cycle's `biomass_surveys`)"
            )

    @property
    def last_year(self) -> int | None:
        """Of the catches and surveys. Results may run on, as projections."""
        counts = [*self.fleets.values(), *filter(None, [self.tables.get(CATCH)])]
        said = self.results and self.results.last_year
        return said or max((year for table in counts for year in years_of(table)), default=None)

    def lacks(self, method: str) -> str | None:
        """Why these files cannot feed the method, if they cannot."""
        have = {*self.tables, *[SURVEYS] * bool(self.fleets)}
        if method == "recruitment":
            absent = ["the assessment's recruits (name their table with --results)"] * (
                not self.results
            )
        elif method in ("life_cycle", "cohorts"):
            needed = _NEEDED if method == "life_cycle" else {SURVEYS: "survey"}
            absent = [
                f"the {part}" + f" ({name}.dat)" * (self.form == "Lowestoft")
                for part, name in needed.items()
                if part not in have
            ]
        else:
            return (
                f"An assessment cannot feed `{method}`. Choose `recruitment`, `cohorts` or "
                "`life_cycle`."
            )
        if absent:
            return f"`{method}` needs {' and '.join(absent)}, which {self.folder} lacks."
        return None

    @property
    def ages(self) -> range:
        """Those that the life cycle follows."""
        return fished_ages(self.tables[CATCH])

    def checked_years(self) -> range:
        """The catch's years, which every other table must cover at each of its ages."""
        catch, years = self.tables[CATCH].source, years_of(self.tables[CATCH])
        if not years or len(self.ages) < 2:
            raise InputError(f"{catch}: it needs catches at two or more ages above 0. Correct it.")
        for part, table in self.tables.items():
            if part == CATCH:
                continue
            if absent := set(self.ages) - set(table.by_age):
                raise InputError(
                    f"{table.source} has no {part} at {list_ages(absent)}, which {catch} "
                    "has. Correct the ages in one of them."
                )
            for age in self.ages:
                if absent := set(years) - set(table.by_age[age].years):
                    raise InputError(
                        f"{table.source} has no {part} at age {age} in {list_years(absent)}, "
                        f"which {catch} covers. Fill them in, or correct the years."
                    )
                for value, place in table.by_age[age].readings.values():
                    if part in _SHARES and value > 1:
                        raise InputError(
                            f"{place}: {value:g} is too large for the {part}, which is a share. "
                            "Correct it, or check that this is the right file."
                        )
        return range(years[0], years[-1] + 1)
