"""What `init` found in an assessment's files, and the table to check against the assessment."""

from pathlib import Path

from yearclass.claims.digits import number
from yearclass.commands.draft import Draft
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment, years_of
from yearclass.io.assessments.naming import may_spawn_in_autumn
from yearclass.io.assessments.parts import CATCH
from yearclass.io.assessments.results import Results
from yearclass.io.origin import ADVICE_YEARS, ASSESSMENT_YEAR, STATED_STOCK, STOCK
from yearclass.io.recipes.at_age import AtAge
from yearclass.io.spans import list_ages, list_years, plural

_LAST, _DIGITS = 3, 6
_TIMES = {
    "recruitment": "the advice comes first, in about half a minute",
    "cohorts": "cohorts takes about a minute",
    "life_cycle": "life_cycle takes 3 to 20 minutes, and `yearclass run recruitment` leaves it out",
}


def _short(source: str, assessment: Assessment) -> str:
    file, comma, rest = source.partition(", ")
    is_path = file.startswith(str(assessment.folder)) or Path(file).is_absolute()
    return f"{Choice(assessment.folder).short(Path(file))}{comma}{rest}" if is_path else source


def _extent(table: AtAge) -> str:
    years = years_of(table)
    return f"{list_ages(table.by_age)}, {f'{years[0]}–{years[-1]}' if years else 'no values'}"


def found_lines(found: Assessment) -> list[str]:
    lines = [f"{part}: {_short(t.source, found)}, {_extent(t)}" for part, t in found.tables.items()]
    lines += [
        f"survey {name}: {_short(t.source, found)}, {_extent(t)}, at {t.timing:.2f} of the year"
        for name, t in found.fleets.items()
    ]
    lines += [f"biomass index {n}: {_short(i.source, found)}" for n, i in found.biomass.items()]
    if results := found.results:
        years = results.by_year.recruits.dropna().index
        lines.append(f"results: {results.source}, {years.min()}–{years.max()}")
        for key, name in (("fishing", "F"), ("numbers", "numbers")):
            if results.states and key in results.states.tables:
                ages = list_ages(results.states.tables[key].columns)
                lines.append(f"its own {name}: {results.states.source}, {ages}")
    if found.unused:
        lines.append(f"not used: {', '.join(found.unused)}")
    return lines + [f"not read: {fault}" for fault in dict.fromkeys(found.faults.values())]


def understood(draft: Draft) -> dict[str, str]:
    found, results = draft.of, draft.of.results
    rows = {STOCK: draft.stock}
    if results and results.stock:
        rows[STATED_STOCK] = results.stock
    if results:
        rows["Recruits and spawners" if draft.has_spawners else "Recruits"] = results.source
        if results.states:
            rows["The stock at age"] = results.states.source
        if results.peels:
            rows["Peels"] = f"{plural(len(results.peels), 'run')}, in {results.peels[0].source}"
    if CATCH in found.tables:
        rows["Catch at age"] = _short(found.tables[CATCH].source, found).partition(", ")[0]
    if found.fleets:
        files = (_short(t.source, found).partition(", ")[0] for t in found.fleets.values())
        rows["Surveys"] = ", ".join(dict.fromkeys(files))
    return rows | (_recruits(found, results) if results else {})


def _recruits(found: Assessment, results: Results) -> dict[str, str]:
    year, (read, because) = found.assessment_year, found.dated()
    recruits = results.by_year.recruits.dropna()
    last = "; ".join(
        f"{y}: {number(value, _DIGITS)}" for y, value in recruits.loc[:year].tail(_LAST).items()
    )
    left_out = {**results.left_out, "projections": recruits.index[recruits.index > year].tolist()}
    reasons = [f"{list_years(years)}: {reason}" for reason, years in left_out.items() if years]
    rows = {
        "Last recruits": last,
        "Their age": "not stated; `--recruit-age` gives it"
        if results.age is None
        else str(results.age),
        "Their unit": results.unit or "not stated; `--unit` gives it",
        "Years left out": "; ".join(reasons) or "none",
        ASSESSMENT_YEAR: f"{read}: {because}; `--assessment-year` gives another",
        ADVICE_YEARS: f"{year}–{year + 2}",
    }
    if found.facts.offset is None and may_spawn_in_autumn(found.stock, *found.parts):
        rows["Does it spawn in autumn?"] = (
            "If so, and its ages are winter rings, give `--offset 1`, or each class gets the "
            "wrong year's parents"
        )
    return rows


def table_lines(rows: dict[str, str]) -> list[str]:
    width = max(map(len, rows))
    return [
        "Check this against the assessment:",
        *(f"  {k:<{width}}  {v}" for k, v in rows.items()),
    ]


def time_line(methods: list[str]) -> str:
    return f"On two cores: {'; '.join(_TIMES[method] for method in methods)}."
