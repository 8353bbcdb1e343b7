"""What an assessment's files hold, whatever their form, and whether they agree."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.naming import name_in, years_in
from yearclass.io.assessments.parts import (
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    RESULTS,
    SURVEYS,
    WEIGHTS,
)
from yearclass.io.assessments.results import Results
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


@dataclass(frozen=True)
class Facts:
    """What the user says, where the files do not."""

    recruit_age: int | None = None
    assessment_year: int | None = None
    unit: str | None = None
    name: str | None = None
    offset: int | None = None


NO_FACTS = Facts()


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
    results: Results | None = None
    files: dict[str, Path] = field(default_factory=dict)
    """By part: the files that a recipe can read just as they are."""
    catch_weights: pd.DataFrame | None = None
    tonnes: pd.Series | None = None
    """The catch, which checks the units."""
    factors: dict[str, float] = field(default_factory=dict)
    """By part: what turns it into thousands or kilograms."""
    notes: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    faults: dict[str, str] = field(default_factory=dict)
    """By part: why it could not be read. That costs only the methods that need it."""
    doubt: str = ""
    """Why the assessment year must come from the user."""
    parts: list[str] = field(default_factory=list)
    """The names of its file and folders, from the nearest."""
    facts: Facts = NO_FACTS

    @property
    def is_empty(self) -> bool:
        return not (self.tables or self.fleets or self.results)

    def take(self, facts: Facts) -> None:
        self.facts = facts
        if self.doubt and not facts.assessment_year:
            raise InputError(self.doubt)
        if not (results := self.results):
            return
        results.unit = facts.unit or results.unit
        if facts.recruit_age is not None:
            if results.age is not None and results.age != facts.recruit_age:
                self._move_ages(facts.recruit_age - results.age)
            results.age = facts.recruit_age
        elif results.age is None and CATCH in self.tables:
            results.age = min(self.tables[CATCH].by_age)
            self.notes.append(
                f"The recruits are taken to be of age {results.age}, the catch's first. "
                "`--recruit-age` gives another."
            )

    def _move_ages(self, by: int) -> None:
        """ASAP numbers its ages from 1, whatever they are. Any other form's are true ones."""
        assert self.results
        if self.form != "ASAP":
            self.notes.append(f"{self.results.source} gives the age as {self.results.age}.")
            return

        def moved(table: AtAge) -> AtAge:
            plus_age = None if table.plus_age is None else table.plus_age + by
            by_age = {age + by: series for age, series in table.by_age.items()}
            return replace(table, by_age=by_age, plus_age=plus_age)

        self.tables = {part: moved(table) for part, table in self.tables.items()}
        self.fleets = {name: moved(table) for name, table in self.fleets.items()}
        if states := self.results.states:
            states.tables = {
                k: t.set_axis(t.columns + by, axis=1) for k, t in states.tables.items()
            }
            states.f_ages = states.f_ages and (states.f_ages[0] + by, states.f_ages[1] + by)

    def take_plus_groups(self, fit: "Assessment") -> None:
        """A survey file does not say whether a last age holds older fish too, but a fit does."""
        pluses = [(years_of(own)[:1], own.plus_age) for own in fit.fleets.values()]
        for name, table in self.fleets.items():
            if (years_of(table)[:1], max(table.by_age)) in pluses:
                self.fleets[name] = replace(table, plus_age=max(table.by_age))

    @property
    def stock(self) -> str:
        stated = self.results.stock if self.results else None
        return self.facts.name or stated or name_in(self.parts) or "The stock"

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
    def last_catch(self) -> int | None:
        if CATCH not in self.tables:
            return self.results.last_catch if self.results else None
        readings = (series.readings for series in self.tables[CATCH].by_age.values())
        return max((y for own in readings for y, r in own.items() if r.value > 0), default=None)

    def dated(self) -> tuple[int, str]:
        """The year in which the group meets, by the files, and how they show it."""
        assert self.results
        if self.results.assessment_year:
            return self.results.assessment_year, "as the table gives it"
        last, what = self.last_catch or self.results.last_year, "catches"
        if not self.last_catch:
            what = "recruits. No catches show whether those are estimates, so check it"
        surveyed = max((year for own in self.fleets.values() for year in years_of(own)), default=0)
        if surveyed > last + 1:
            return surveyed, "the last of the surveys"
        if max(surveyed, self.results.last_year) <= last and last in years_in(self.parts):
            return last, "the last of the data, which the name has too. It may be one later"
        return last + 1, f"the year after the last {what}"

    @property
    def assessment_year(self) -> int:
        return self.facts.assessment_year or self.dated()[0]

    def lacks(self, method: str) -> str | None:
        """Why these files cannot feed the method, if they cannot."""
        if method == "recruitment":
            if self.results:
                return None
            return self.faults.get(RESULTS) or (
                f"`recruitment` needs the assessment's recruits, which {self.folder} lacks. Name "
                "their table, or the saved fit, with `--results FILE`."
            )
        if method not in ("life_cycle", "cohorts"):
            return (
                f"An assessment cannot feed `{method}`. Choose `recruitment`, `cohorts` or "
                "`life_cycle`."
            )
        needed = _NEEDED if method == "life_cycle" else {SURVEYS: "survey"}
        used = [*_NEEDED, *_SHARES, SURVEYS] if method == "life_cycle" else [SURVEYS]
        if faults := [self.faults[part] for part in used if part in self.faults]:
            return f"`{method}` cannot run. {faults[0]}"
        have = {*self.tables, SURVEYS} if self.fleets else {*self.tables}
        absent = [
            f"the {part} ({name}.dat)" if "Lowestoft" in self.form else f"the {part}"
            for part, name in needed.items()
            if part not in have
        ]
        if absent:
            return f"`{method}` needs {' and '.join(absent)}, which the files lack."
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
