"""The block of `recruitment` in a new study's config."""

import contextlib

from yearclass.commands.draft import LEAST_YEARS, Draft, quoted
from yearclass.commands.draft_catch import catch_lines
from yearclass.commands.earlier_versions import earlier_line
from yearclass.errors import InputError
from yearclass.io.recipes.fished_ages import count_positive
from yearclass.io.spans import list_years
from yearclass.methods.recruitment.data import LEAST_CLASSES, History

_UNSETTLED = 3
_KEYS = {
    "recruits": "recruits",
    "ssb": "spawners",
    "se": "recruits_se",
    "assumed": "recruits_assumed",
}
_LIMITS = {"lower": "recruits_lower", "upper": "recruits_upper"}


def recruitment_block(draft: Draft) -> list[str]:
    results, year = draft.of.results, draft.of.assessment_year
    assert results
    if (count := (results.by_year.recruits.loc[:year] > 0).sum()) < LEAST_CLASSES:
        reasons = "".join(
            f" Those of {list_years(y)} are {r}." for r, y in results.left_out.items()
        )
        raise InputError(
            f"`recruitment` needs {LEAST_CLASSES} years of estimated recruits, and "
            f"{results.source} has {count} up to {year}.{reasons}"
        )
    if results.age is None:
        raise InputError(
            f"{results.source} does not give the recruits' age. Give it with `--recruit-age AGE`."
        )
    known = set(results.by_year.dropna(axis=1, how="all"))
    keys = _KEYS | (_LIMITS if _LIMITS.keys() <= known and "se" not in known else {})
    draft.assumed.append(f"The assessment year is {year}, and the advice begins with it.")
    lines = [
        *draft.opening("recruitment", "Recruits for the advice"),
        *(
            f"    {key}: {draft.data.result(column)}"
            for column, key in keys.items()
            if column in known
        ),
        f"    recruit_age: {results.age}",
        draft.offset(),
        f"    assessment_year: {year}",
        f"    unit: {_plain(results.unit)}" if results.unit else "    # unit: thousands",
    ]
    _note_assumed(draft, lines)
    catch = catch_lines(draft, lines)
    if peels := draft.data.peels():
        lines.append(f"    {earlier_line(peels, draft.has_spawners)}")
    return [*lines, *_surveys(draft, results.age), *catch]


def _note_assumed(draft: Draft, lines: list[str]) -> None:
    """The values that the method itself will find to be no estimates. A fault in the series is
    left for the run to report, when there is a file in data/ to correct."""
    assert draft.of.results
    with contextlib.suppress(InputError):
        history = History.of(draft.input_table(lines), _UNSETTLED)
        stated = {year for years in draft.of.results.left_out.values() for year in years}
        if years := {int(history.years[place]) for place in history.assumed} - stated:
            draft.of.results.left_out["copies, means or points on a curve"] = sorted(years)


def _plain(text: str) -> str:
    return text if text in ("fish", "thousands", "millions", "billions") else quoted(text)


def _surveys(draft: Draft, recruit_age: int) -> list[str]:
    """Those that see a class up to a year after it recruits."""
    lines, oldest = [], recruit_age + 1
    for fleet, table in draft.of.fleets.items():
        young = (series for age, series in table.by_age.items() if age <= oldest)
        if any(count_positive(series) >= LEAST_YEARS for series in young):
            lines += [*draft.survey(fleet), f"        ages: [0, {oldest}]"]
    return ["    surveys:", *lines] if lines else []
