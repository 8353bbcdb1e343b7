"""The analysis in the report: its methods paragraph, key figures and place in life."""

import math

from yearclass.claims.digits import number
from yearclass.claims.findings import join_words
from yearclass.claims.outline import (
    FIRST_YEAR,
    JUVENILES,
    Glance,
    Outline,
    Place,
    Trace,
    convergence_words,
    limits,
    paragraph,
    zeros_words,
)
from yearclass.claims.references import MYERS, R_HAT, SHEPHERD
from yearclass.claims.saved import ADVISED_BY, Saved
from yearclass.drivers.report import listed, methods_words
from yearclass.methods.cohorts.followed import IN_SHARES
from yearclass.methods.cohorts.terms import TERMS


def outline(saved: Saved) -> Outline:
    settings = saved.settings
    fitted = [row for row in saved.fitted if row.get(IN_SHARES) != "False"]
    counted = [row for row in fitted if row["quantity"] in ("index", "recruits")]
    lags = {r["stage"]: int(r["lag"]) for r in sorted(counted, key=lambda r: int(r["order"]))}
    phases = {
        s: FIRST_YEAR if lag <= 1 and s != "recruits" else JUVENILES for s, lag in lags.items()
    }
    stages, places, ranked = list(lags), {}, listed(saved)
    for before, after in zip(["start", *stages], stages, strict=False):
        step = f"up to {after}" if before == "start" else f"{before} to {after}"
        places[f"{before}/density"] = Place(phases[after], "density", step)
        places[f"set_by/{after}"] = Place(phases[after], "")
        for claim in (row["claim"] for row in saved.verdicts):
            if (name := claim.removeprefix(f"{before}/covariate/")) != claim:
                places[claim] = Place(phases[after], ranked.get(claim, name), step)
    used = list(dict.fromkeys(row["series"] for row in counted if row["quantity"] == "index"))
    classes = sorted(int(row["year_class"]) for row in counted)
    drivers = list(dict.fromkeys(r["series"] for r in fitted if r["quantity"] == "covariate"))

    def surveys_with(flag: str, several: bool = False) -> str:
        own = {n: [r for r in counted if r["series"] == n and r[flag] == "True"] for n in used}
        return join_words(
            [n for n, rows in own.items() if len({r["stage"] for r in rows}) > several]
        )

    features = {
        "Observation error was estimated for {}.": surveys_with("estimated_error"),
        "Ages shared a year effect in {}.": surveys_with("year_effects", several=True),
        "Catchability followed a random walk in {}.": surveys_with("drift"),
        "Covariates were {}.": join_words(drivers),
    }
    weight = settings.get("recruits_from_surveys")
    weighed = "an estimated weight" if weight is None else f"a weight of {weight}"
    reused = "recruits" in lags and weight != 0
    options = {
        "Counts were corrected for the fishing that each class had borne.": settings.get("fishing"),
        "The part of the spawners was left out of the shares.": settings.get("spawners"),
        "Survival could change slowly at each step.": True,
        "The surveys of one stage could share an error.": settings.get("shared_cv") != 0,
        f"The recruits could rest partly on these same surveys, with {weighed}.": reused,
        "Covariates were fitted in the chain beside a trend, and left out of the shares.": drivers,
        "The assessment's recruits served only as the aim of the forecasts.": (
            settings.get("recruits") and "recruits" not in lags
        ),
    }
    hindcast = len({row["year_class"] for row in saved.table("hindcast")})
    methods = [
        f"The {classes[0]}–{classes[-1]} year classes were followed through {join_words(stages)} "
        "with a linear Gaussian state-space model (after Myers & Cadigan 1993), in which log "
        "abundance at each stage is a line in that at the stage before, plus process error. The "
        f"indices came from {join_words(used)}.",
        *(words.format(names) for words, names in features.items() if names),
        *(words for words, applies in options.items() if applies),
        "The likelihood came from a Kalman filter, and the posterior from Hamiltonian Monte Carlo. "
        "The priors of surveys at age, and of survival from one age to the next, were learned from "
        "the public surveys of other stocks; all others were weak. A stage's share is the squared "
        f"correlation of its true log abundance with that at {stages[-1]}.",
        convergence_words(saved),
        methods_words(saved),
        zeros_words(saved),
    ]
    references = [MYERS, R_HAT]
    if hindcast:
        references.append(SHEPHERD)
        methods.append(
            f"Forecasts were compared with RCT3 (Shepherd 1997) in hindcasts of {hindcast} "
            "classes, each estimated from earlier data alone."
        )
    return Outline(
        paragraph(*methods),
        references,
        ["shares", "forecasts", "ranking"],
        places,
        phases,
        ["residuals"],
        TERMS,
        key_tables=["forecasts"],
        glance=_glance(saved, stages),
        gives_way=["forecasts", "weights"] if ADVISED_BY in settings else [],
    )


def _glance(saved: Saved, stages: list[str]) -> Glance:
    def natural(row: dict[str, str]) -> tuple[float, float, float]:
        estimate, lower, upper = (math.exp(min(log, 700)) for log in limits(row))
        return estimate, lower, upper

    strengths, traces = saved.table("strengths"), []
    for stage in (stages[-1], stages[0]):
        own = {int(row["year_class"]): natural(row) for row in strengths if row["stage"] == stage}
        line = {year: estimate for year, (estimate, *_) in own.items()}
        title = f"Strength at {stage} over its mean, with 95% intervals"
        traces.append(Trace(title, "Year class", line, own))
    coming = [row for row in saved.table("forecasts") if row["model"] == "cohorts"]
    if not coming or ADVISED_BY in saved.settings:
        return Glance("", None, traces)
    median, lower, upper = map(number, natural(coming[0]))
    what = "recruits" if saved.settings.get("recruits") else f"in the index at {stages[-1]}"
    advice = f"{coming[0]['year_class']} class: {median} ({lower}–{upper}) {what}"
    return Glance(advice, None, traces)
