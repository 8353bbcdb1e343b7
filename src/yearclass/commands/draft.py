"""The analyses that an assessment can feed, as lines of a config."""

import json

from yearclass.commands.data_folder import DataFolder
from yearclass.errors import InputError
from yearclass.io.assessments.contents import Assessment, years_of
from yearclass.io.assessments.parts import SURVEYS
from yearclass.io.recipes.fished_ages import count_positive, heavy_catch_at_age_0
from yearclass.io.spans import list_ages

METHODS = ("recruitment", "cohorts", "life_cycle")
_COHORT_AGES, _LEAST_YEARS, _LEAST_CLASSES, _UNSETTLED = 4, 10, 8, 3
_NO_RECRUITS = [
    "    # To forecast the assessment's recruits, give them by year class:",
    "    # recruits: {file: data/summary.csv, column: recruits, shift: -1}",
]


def quoted(name: str) -> str:
    """As YAML reads text, whatever is in it."""
    return json.dumps(name, ensure_ascii=False)


def _cohort_ages(assessment: Assessment) -> list[int]:
    """The youngest that were surveyed for long enough, short of the plus group."""
    catch = assessment.tables.get("catch numbers")
    ages = {
        age
        for table in assessment.fleets.values()
        for age, series in table.by_age.items()
        if count_positive(series) >= _LEAST_YEARS and not (catch and age >= max(catch.by_age))
    }
    return sorted(ages)[:_COHORT_AGES]


class Draft:
    """Each method's block, with the files that it reads and what it assumes."""

    def __init__(self, assessment: Assessment, stock: str = "", folder: str = "data") -> None:
        self.of, self.data = assessment, DataFolder(assessment, folder)
        self.stock = stock or assessment.folder.resolve().name or "The stock"
        self.assumed = ["A zero is a count too small to see, unless the data show no survey then."]

    def block(self, method: str) -> list[str]:
        if reason := self.of.lacks(method):
            raise InputError(reason)
        return getattr(self, method)()

    def _opening(self, method: str, title: str) -> list[str]:
        return [
            f"  {method}:",
            f"    method: {method}",
            f"    title: {title}",
            f"    stock: {quoted(self.stock)}",
        ]

    def _name(self, fleet: str) -> str:
        # These names mean something else in one method or the other.
        taken = fleet in ("landings", "eggs", "larvae", "zero_group", "recruits", "start")
        return quoted(f"{fleet} survey" if taken else fleet)

    def _survey(self, fleet: str) -> list[str]:
        lines = [f"      {self._name(fleet)}:", f"        index: {self.data.survey(fleet)}"]
        timing = f"        timing: {self.of.fleets[fleet].timing:.3g}"
        return lines + [timing] * (SURVEYS not in self.of.files)

    def recruitment(self) -> list[str]:
        results = self.of.results
        assert results
        if results.age is None or (results.by_year.recruits > 0).sum() < _LEAST_CLASSES:
            raise InputError(
                f"`recruitment` needs {_LEAST_CLASSES} years of recruits and their age, which "
                f"{results.source} does not give."
            )
        keys = {"recruits": "recruits", "ssb": "spawners", "se": "recruits_se"}
        if {"lower", "upper"} <= set(known := results.by_year.dropna(axis=1, how="all")):
            keys |= {"lower": "recruits_lower", "upper": "recruits_upper"}
        year = self.of.last_year or int(results.by_year.recruits.last_valid_index())
        self.assumed.append(
            f"The assessment year is {year}, the last with data. A class is its year less its age; "
            "for autumn spawners aged by winter rings, set `offset: 1`."
        )
        lines = [
            *self._opening("recruitment", "Recruits for the advice"),
            *(
                f"    {keys[column]}: {self.data.result(column)}"
                for column in keys
                if column in known
            ),
            f"    recruit_age: {results.age}",
            f"    assessment_year: {year}",
            f"    unit: {results.unit}" if results.unit else "    # unit: thousands",
        ]
        young = range(results.age + 2)
        seen = [
            fleet
            for fleet, table in self.of.fleets.items()
            if any(
                age in young and count_positive(s) >= _LEAST_YEARS
                for age, s in table.by_age.items()
            )
        ]
        for fleet in seen:
            lines += ["    surveys:"] * (fleet == seen[0]) + self._survey(fleet)
            lines.append(f"        ages: [0, {young[-1]}]")
        return lines

    def cohorts(self) -> list[str]:
        if len(ages := _cohort_ages(self.of)) < 2:
            raise InputError(
                f"`cohorts` needs two ages that were surveyed for {_LEAST_YEARS} years, which "
                f"{self.of.files.get(SURVEYS, self.of.folder)} lacks."
            )
        first, last = ages[0], ages[-1]
        recruits = self._settled_recruits(ages)
        final = "the assessment's recruits" if recruits else f"age {last}"
        self.assumed.append(
            f"cohorts follows ages {first}–{last}, with {final} as final strength, and takes a "
            "year class as the year less the age."
        )
        lines = [*self._opening("cohorts", "Year classes in the surveys"), "    surveys:"]
        for fleet, table in self.of.fleets.items():
            if any(first <= age <= last for age in table.by_age):
                lines += [*self._survey(fleet), f"        ages: [{first}, {last}]"]
        return [
            *lines,
            *(recruits or _NO_RECRUITS),
            "    # To keep fishing and the number of parents out of the shares:",
            f"    fishing: {self.data.fishing()}"
            if self.of.fishing
            else "    # fishing: {file: data/f_at_age.csv}",
            "    # spawners: {file: data/summary.csv, column: ssb}",
            "    # offset: 1 # for autumn spawners aged by winter rings",
        ]

    def _settled_recruits(self, ages: list[int]) -> list[str]:
        """The lines that give them to `cohorts`, if the surveys saw enough of these classes."""
        results = self.of.results
        if not results or results.age is None or not self.of.last_year:
            return []
        settled = results.by_year.recruits.loc[: self.of.last_year - _UNSETTLED]
        classes = settled[settled > 0].set_axis(settled.index[settled > 0] - results.age)
        seen = {
            year - age
            for table in self.of.fleets.values()
            for age in ages
            if age in table.by_age
            for year, reading in table.by_age[age].readings.items()
            if reading.value > 0
        }
        if len(seen.intersection(classes.index)) < _LEAST_YEARS:
            return []
        return [
            f"    recruits: {self.data.classes(classes.loc[min(seen) :])} # without the last "
            f"{_UNSETTLED}, which are unsettled",
            f"    recruit_age: {results.age}",
        ]

    def _other_surveys(self) -> list[str]:
        """The life cycle's indices of age 0 and of biomass."""
        lines = []
        young = {n: count_positive(t.by_age[0]) for n, t in self.of.fleets.items() if 0 in t.by_age}
        longest = max(young, key=young.__getitem__, default="")
        if young.get(longest, 0) >= _LEAST_YEARS:
            lines.append(f"    zero_group: {self.data.zero_group(longest)}")
            self.assumed.append(f"Age 0 of {longest} is life_cycle's index of the 0-group.")
            del young[longest]
        if young:
            self.assumed.append(f"life_cycle does not use age 0 of {', '.join(young)}.")
        lines += ["    biomass_surveys:"] * bool(self.of.biomass)
        for name, index in self.of.biomass.items():
            lines += [
                f"      {self._name(name)}:",
                f"        index: {self.data.biomass(name)}",
                f"        of: {index.of} # spawners or stock",
                f"        timing: {min(index.timing, 1):.3g}",
            ]
            kind = "spawning biomass" if index.of == "spawners" else "all fished ages' biomass"
            self.assumed.append(f"{name} has no ages, and is fitted as an index of {kind}.")
        return lines

    def life_cycle(self) -> list[str]:
        ages, years = self.of.ages, self.of.checked_years()
        if heavy := heavy_catch_at_age_0(self.of.tables["catch numbers"]):
            raise InputError(heavy)
        self.assumed += [
            f"Age {ages[-1]} is a plus group, and has about the F of age {ages[-2]}. Fish "
            f"recruit at age {ages[0]}.",
            "After any `factor`, catches are in thousands and weights in kg, so biomass is in "
            "tonnes.",
            "life_cycle leaves zeros out. No series of catches or of a survey has an error "
            "below 10%.",
            "Nothing is known of cannibalism, crowding or temperature, so they are left out.",
        ]
        listed = set(self.of.tables["catch numbers"].by_age)
        if 0 in listed:
            self.assumed.append("life_cycle leaves out the few catches at age 0.")
        if rare := listed - {0, *ages}:
            self.assumed.append(
                f"There are catches in too few years to estimate F at {list_ages(rare)}."
            )
        lines = [
            *self._opening("life_cycle", "The stock's life cycle"),
            f"    landings: {self.data.table('catch numbers')} # thousands",
            f"    weight: {self.data.table('stock weights')} # kg",
            f"    maturity: {self.data.table('maturity')}",
            f"    natural_mortality: {self.data.table('natural mortality')}",
        ]
        for kind in "MF":
            if (part := f"{kind} before spawning") in self.of.tables:
                lines.append(f"    {kind.lower()}_before_spawning: {self.data.table(part)}")
            else:
                self.assumed.append(f"With no p{kind.lower()}.dat, there is no {part}.")
        fleets = {name: table for name, table in self.of.fleets.items() if max(table.by_age)}
        if later := [
            name for name, table in fleets.items() if max(years_of(table), default=0) > years[-1]
        ]:
            self.assumed.append(
                f"The catches end in {years[-1]}. life_cycle goes on for one year with the counts "
                f"of {', '.join(later)}, and carries F forward."
            )
        if fleets:
            lines.append("    surveys:")
        for fleet in fleets:
            lines += self._survey(fleet)
        lines += self._other_surveys()
        if short := [name for name, table in fleets.items() if max(table.by_age) < ages[-1]]:
            self.assumed.append(
                f"The last age of {', '.join(short)} is a single age. If it holds older fish too, "
                "add `plus_group: true` to its index."
            )
        theirs = "# assessment_ssb: {file: data/summary.csv, column: SSB}"
        if self.of.results and "ssb" in self.of.results.by_year:
            theirs = f"assessment_ssb: {self.data.result('ssb')}"
        if not fleets:
            self.assumed.append("With no survey at age, the last years are poorly determined.")
        return [
            *lines,
            f"    # years: [{years[0]}, {years[-1]}] # all that the files cover, unless this is "
            "set",
            "    # To test these mechanisms, give the ages or the series.",
            f"    # cannibal_ages: [{ages[-2]}, {ages[-1]}]",
            f"    # density_dependent_ages: [{ages[0]}]",
            "    # temperature: {file: data/temperature.csv, column: temperature}",
            f"    {theirs} # only to compare with",
        ]
