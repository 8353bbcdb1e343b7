"""The analysis in the report: its methods paragraph, key figures and place in life."""

from yearclass.claims.digits import number
from yearclass.claims.outline import (
    UNPLACED,
    Glance,
    Outcome,
    Outline,
    Place,
    Trace,
    limits,
    paragraph,
    zeros_words,
)
from yearclass.claims.references import MINTO, SHEPHERD, ZHANG
from yearclass.claims.saved import Saved
from yearclass.drivers.report import listed, methods_words
from yearclass.io.spans import list_years
from yearclass.io.units import fish_per_unit
from yearclass.methods.recruitment.terms import FRONT_TABLES, TERMS


def outline(saved: Saved) -> Outline:
    compared = any(row["model"] == "rct3" for row in saved.table("advice"))
    rct3 = "RCT3 (Shepherd 1997) was run beside it." if compared else ""
    drivers = {claim: Place(UNPLACED, name) for claim, name in listed(saved).items()}
    driven = (
        "The forecast was averaged over models with no driver, which had half of the prior, and "
        "with one or two."
    )
    return Outline(
        paragraph(
            _methods(saved), methods_words(saved), driven if drivers else "", rct3, _catch(saved)
        ),
        [MINTO, ZHANG, SHEPHERD] if compared else [MINTO, ZHANG],
        ["forecast", "catch_options", "ranking"],
        {"spawners": Place(UNPLACED, "spawners"), "regime": Place(UNPLACED, "a change of regime")}
        | drivers,
        terms=TERMS,
        key_tables=["advice"],
        front_tables=FRONT_TABLES,
        headings={"advice_sheet": {"recruits": "median recruits"}},
        outcomes=_outcomes(saved),
        glance=_glance(saved),
    )


def _catch(saved: Saved) -> str:
    if not (choices := saved.settings.get("catch_options")):
        return ""
    return (
        "Catch options came from a short-term projection of the assessment's numbers at age, with "
        f"selectivity from the last {choices['selectivity_years']} and biology from the last "
        f"{choices['biology_years']} years. Their risk came from the draws of recruits and any "
        "stated error of the older classes; a second risk allowed for the revisions of spawners in "
        "ICES' and NOAA's records."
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
    recruits = (
        f"Recruits{f' ({unit})' if unit else ''}, and the median forecast with its 95% interval"
    )
    traces = [
        Trace(recruits, axis, given("recruits", "year"), ahead),
        Trace("Spawning biomass", "Year", given("spawners", "year_class"), {}),
        Trace("Productivity over its mean, with 95% intervals", "Year class", {}, slow),
    ]
    median, lower, upper = (number(value) for value in limits(first, "recruits"))
    year = f"{first['year']} class" if by_class else first["year"]
    return Glance(
        f"{year}: {median} ({lower}–{upper}) {unit or ''}".strip(),
        float(first["recruits"]) / float(first["ten_year_mean"]),
        traces,
        float(first["recruits"]) * (fish_per_unit(unit) or 1),
    )


def _outcomes(saved: Saved) -> dict[int, Outcome]:
    assumed = {row["year"] for row in saved.table("provisional") if row["assumed"] == "True"}
    unsettled = {row["year"] for row in saved.table("provisional")}
    return {
        int(row["year"]): Outcome(float(row["value"]), row["year"] in unsettled)
        for row in saved.fitted
        if row["quantity"] == "recruits" and row["value"] and row["year"] not in assumed
    }


def _methods(saved: Saved) -> str:
    recruits = [row for row in saved.fitted if row["quantity"] == "recruits" and row["value"]]
    provisional = [int(r["year"]) for r in saved.table("provisional") if r["assumed"] == "False"]
    stated = any(row["error"] for row in recruits if int(row["year"]) in provisional)
    surveys = list(dict.fromkeys(r["series"] for r in saved.fitted if r["quantity"] == "index"))
    curves = "flat, Beverton–Holt, Ricker and hockey-stick curves in spawners, "
    own = ", and between this stock's own" if saved.table("revisions") else ""
    stood = any(row["as_it_stood"] == "True" for row in saved.table("hindcast"))
    known = "that year's assessment, where it was at hand" if stood else "the same assessment"
    origins = sum(
        r["model"] == "recruitment" and r["ahead"] == "1" for r in saved.table("hindcast")
    )
    return paragraph(
        f"Log recruits of {recruits[0]['year']}–{recruits[-1]['year']} were forecast by a Bayesian "
        f"average over {curves * bool(saved.table('curves'))}productivity that drifts or steps, "
        "cycles of 2 to 5 years, and autoregressive errors of order 2 at most (after Minto & Worm "
        "2012 and Zhang et al. 2010). The prior, and a ceiling on the forecast's upper tail, were "
        "learned from stocks in the RAM Legacy database.",
        zeros_words(saved),
        f"The values for {list_years(provisional)} were treated as measurements with heavy-tailed "
        f"errors, whose size came from {'their standard errors and ' * stated}the revisions "
        f"between ICES' successive assessments{own}."
        if provisional
        else "",
        f"The indices ({'; '.join(surveys)}) were calibrated on the settled classes, with "
        "heavy-tailed errors; counts that the assessment had used were averaged with its values, "
        "and not added to them."
        if surveys
        else "",
        "Where several had counted a class, the forecast was averaged, by precision, with that of "
        "a state-space chain of stages (after Myers & Cadigan 1993)."
        if len(surveys) > 1
        else "",
        f"Skill was measured in hindcasts from {origins} years, each fitted to earlier years of "
        f"{known}."
        if origins
        else "",
    )
