"""The analysis in the report: its methods paragraph, key figures and place in life."""

from collections.abc import Iterator

from yearclass.claims.outline import (
    UNPLACED,
    Glance,
    Outline,
    Place,
    Trace,
    limits,
    paragraph,
    zeros_words,
)
from yearclass.claims.references import MINTO, SHEPHERD, ZHANG
from yearclass.claims.saved import Saved
from yearclass.claims.verdict import number
from yearclass.drivers.report import listed, methods_words
from yearclass.io.spans import list_years
from yearclass.methods.recruitment.terms import TERMS


def outline(saved: Saved) -> Outline:
    compared = any(row["model"] == "rct3" for row in saved.table("advice"))
    rct3 = "RCT3 (Shepherd 1997) was run beside it." * compared
    drivers = {claim: Place(UNPLACED, name) for claim, name in listed(saved).items()}
    driven = (
        "The forecast was averaged over models with no driver, which had half of the prior, and "
        "with one or two."
    ) * bool(drivers)
    return Outline(
        paragraph(_methods(saved), methods_words(saved), driven, rct3),
        [MINTO, ZHANG, *[SHEPHERD] * compared],
        ["forecast", "ranking"],
        {"spawners": Place(UNPLACED, "spawners"), "regime": Place(UNPLACED, "a change of regime")}
        | drivers,
        terms=TERMS,
        key_tables=["advice"],
        front_table="advice_sheet",
        looking_back=lambda old: _outcomes(old, saved),
        glance=lambda: _glance(saved),
    )


def _glance(saved: Saved) -> Glance:
    sheet, settings = saved.table("advice_sheet"), saved.settings
    by_class, unit = settings["by_class"], settings.get("unit")
    axis, first = "Year class" if by_class else "Year", sheet[0]

    def given(quantity: str, key: str) -> dict[int, float]:
        rows = (row for row in saved.fitted if row["quantity"] == quantity and row["value"])
        return {int(row[key]): float(row["value"]) for row in rows}

    ahead = {int(row["year"]): limits(row, "recruits") for row in sheet}
    slow = {int(row["year_class"]): limits(row) for row in saved.table("productivity")}
    recruits = f"Recruits{f' ({unit})' * bool(unit)}, and the forecast with its 95% interval"
    traces = [
        Trace(recruits, axis, given("recruits", "year"), ahead),
        Trace("Spawning biomass", "Year", given("spawners", "year_class"), {}),
        Trace("Productivity over its mean, with 95% intervals", "Year class", {}, slow),
    ]
    median, lower, upper = (number(value) for value in limits(first, "recruits"))
    return Glance(
        f"{first['year']}{' class' * by_class}: {median} ({lower}–{upper}) {unit or ''}".strip(),
        float(first["recruits"]) / float(first["ten_year_mean"]),
        traces,
    )


def _outcomes(old: Saved, new: Saved) -> Iterator[str]:
    assumed = {row["year"] for row in new.table("provisional") if row["assumed"] == "True"}
    unsettled = {row["year"] for row in new.table("provisional")}
    seen = {r["year"]: r["value"] for r in new.fitted if r["quantity"] == "recruits" and r["value"]}
    for row in (row for row in old.table("advice") if row["model"] == "recruitment"):
        if (year := row["year"]) in seen and year not in assumed:
            value = float(seen[year])
            median, lower, upper = (float(row[key]) for key in ("estimate", "lower", "upper"))
            side = "below" if value < lower else "above" if value > upper else "within"
            yield (
                f"the recruits of {year} were forecast at {number(median, 3)} ({number(lower, 3)} "
                f"to {number(upper, 3)}){row['unit'] and ', in ' + row['unit']}. The new "
                f"assessment {'provisionally ' * (year in unsettled)}has {number(value, 3)}, "
                f"{side} that interval."
            )


def _methods(saved: Saved) -> str:
    recruits = [row for row in saved.fitted if row["quantity"] == "recruits" and row["value"]]
    provisional = [int(r["year"]) for r in saved.table("provisional") if r["assumed"] == "False"]
    stated = any(row["error"] for row in recruits if int(row["year"]) in provisional)
    surveys = list(dict.fromkeys(r["series"] for r in saved.fitted if r["quantity"] == "index"))
    curves = "flat, Beverton–Holt, Ricker and hockey-stick curves in spawners, "
    origins = sum(
        r["model"] == "recruitment" and r["ahead"] == "1" for r in saved.table("hindcast")
    )
    return paragraph(
        f"Log recruits of {recruits[0]['year']}–{recruits[-1]['year']} were forecast by a Bayesian "
        f"average over {curves * bool(saved.table('curves'))}productivity that drifts or steps, "
        "and autoregressive errors of order 2 at most (after Minto & Worm 2012 and Zhang et al. "
        "2010). The prior was learned from stocks in the RAM Legacy database.",
        zeros_words(saved),
        f"The values for {list_years(provisional)} were treated as measurements with heavy-tailed "
        f"errors, whose size came from {'their standard errors and ' * stated}the revisions "
        "between ICES' successive assessments."
        if provisional
        else "",
        f"The indices ({'; '.join(surveys)}) were calibrated on the settled classes, with "
        "heavy-tailed errors; counts that the assessment had used were averaged with its values, "
        "and not added to them." * bool(surveys),
        f"Skill was measured in hindcasts from {origins} years, each fitted to earlier years of "
        "the same assessment." * bool(origins),
    )
