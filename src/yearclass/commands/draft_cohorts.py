"""The block of `cohorts` in a new study's config."""

from yearclass.commands.draft import LEAST_YEARS, Draft
from yearclass.errors import InputError
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.parts import CATCH, SURVEYS
from yearclass.io.recipes.fished_ages import count_positive

_AGES, _UNSETTLED = 4, 3
_NO_RECRUITS = [
    "    # To forecast the assessment's recruits, give them by year class, with their age:",
    "    # recruits: {file: data/summary.csv, column: recruits, shift: -1}",
    "    # recruit_age: 1",
]


def cohorts_block(draft: Draft) -> list[str]:
    found = draft.of
    if len(ages := _followed_ages(found)) < 2:
        raise InputError(
            f"`cohorts` needs two ages that were surveyed for {LEAST_YEARS} years, which "
            f"{found.files.get(SURVEYS, found.folder)} lacks."
        )
    first, last, classes = ages[0], ages[-1], _surveyed_classes(found, ages)
    recruits = _settled_recruits(draft, classes)
    is_older = recruits and found.results and (found.results.age or 0) > last
    final = "the assessment's recruits" if is_older else f"age {last}"
    draft.assumed.append(f"cohorts follows ages {first}–{last}, with {final} as final strength.")
    lines = [*draft.opening("cohorts", "Year classes in the surveys"), "    surveys:"]
    for fleet, table in found.fleets.items():
        if any(first <= age <= last for age in table.by_age):
            lines += [*draft.survey(fleet), f"        ages: [{first}, {last}]"]
            if fleet in found.survey_cvs:
                lines += [f"        cv: {draft.data.cv(fleet)}", "        extra_error: true"]
    fishing, spawners = "# fishing: {file: data/f_at_age.csv}", _spawners(draft, classes)
    if found.results and found.results.states:
        fishing = f"fishing: {draft.data.state('fishing')}"
    return [
        *lines,
        *(recruits or _NO_RECRUITS),
        "    # These keep fishing, and the number of parents, out of the shares.",
        f"    {fishing}",
        f"    {spawners}",
        draft.offset(),
    ]


def _followed_ages(found: Assessment) -> list[int]:
    """The youngest that were surveyed for long enough, short of any plus group."""
    catch = found.tables.get(CATCH)
    ages = {
        age
        for table in found.fleets.values()
        for age, series in table.by_age.items()
        if count_positive(series) >= LEAST_YEARS
        and age != table.plus_age
        and not (catch and age >= max(catch.by_age))
    }
    return sorted(ages)[:_AGES]


def _surveyed_classes(found: Assessment, ages: list[int]) -> set[int]:
    return {
        year - age - (found.facts.offset or 0)
        for table in found.fleets.values()
        for age in ages
        if age in table.by_age
        for year, reading in table.by_age[age].readings.items()
        if reading.value > 0
    }


def _spawners(draft: Draft, classes: set[int]) -> str:
    if draft.of.results and draft.has_spawners:
        ssb = draft.of.results.by_year.ssb
        if ssb[(ssb > 0) & ssb.index.isin(classes)].nunique() >= LEAST_YEARS:
            return f"spawners: {draft.data.result('ssb')}"
    return "# spawners: {file: data/summary.csv, column: ssb}"


def _settled_recruits(draft: Draft, surveyed: set[int]) -> list[str]:
    """The lines that give them to `cohorts`, if the surveys saw enough of these classes."""
    results = draft.of.results
    if not results or results.age is None:
        return []
    last = min(draft.of.assessment_year, results.last_year)
    settled = results.every_series().query("assumed == 0").recruits.loc[: last - _UNSETTLED]
    lag = results.age + (draft.of.facts.offset or 0)
    classes = settled[settled > 0].rename(lambda year: year - lag)
    if len(surveyed.intersection(classes.index)) < LEAST_YEARS:
        return []
    return [
        f"    recruits: {draft.data.classes(classes.loc[min(surveyed) :])} # without the last "
        f"{_UNSETTLED}, which are unsettled",
        f"    recruit_age: {results.age}",
    ]
