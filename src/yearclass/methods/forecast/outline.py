"""The analysis in the report: its methods paragraph, key figures and place in life."""

from yearclass.claims.findings import join_words
from yearclass.claims.outline import (
    JUVENILES,
    Outline,
    Place,
    paragraph,
    zeros_words,
)
from yearclass.claims.references import ZHANG
from yearclass.claims.saved import Saved
from yearclass.io.spans import list_years
from yearclass.methods.forecast.terms import TERMS


def outline(saved: Saved) -> Outline:
    settings = saved.settings
    names = list(settings["covariates"])
    drivers = {
        "change": "a change in level",
        "threshold": "a sudden step",
        "predator": "the predator",
        "index": "the juvenile index",
        "cycle": "a cycle",
        "curved/index": "a curve in the index",
        "curved/predator": "a curve in the predator",
    } | {f"covariate/{name}": name for name in names}
    places = {
        claim: Place(JUVENILES, driver, is_cause=claim not in ("index", "curved/index"))
        for claim, driver in drivers.items()
    }
    return Outline(
        _methods(saved),
        [ZHANG],
        ["forecast", "hindcast"],
        places,
        check_figures=["residuals", "error_acf", "smooth_effects"],
        key_tables=["quoted_forecast"],
        terms=TERMS,
        paper=ZHANG,
        symbols="β1 and β2 are the coefficients of the predator and of the juvenile index, and φ "
        "is the errors' autocorrelation.",
    )


def _methods(saved: Saved) -> str:
    settings, rows = saved.settings, [row for row in saved.fitted if row["role"] == "fit"]
    variable = settings["threshold_variable"]
    main = {
        r["quantity"]: r["estimate"] for r in saved.table("estimates") if r["model"] == "ar_errors"
    }
    order = round(float(main["ar_order"]))
    errors = f"autoregressive errors of order {order}" if order else "independent errors"
    imputed = [
        int(row["year"])
        for row in saved.fitted
        if row["imputed"] == "True" and row["role"] != "lag"
    ]
    needed = ("recruits", "juveniles", "predator", variable)
    absent = [int(row["year"]) for row in rows if not all(row[name] for name in needed)]
    tested = [
        row["claim"].removeprefix("covariate/")
        for row in saved.verdicts
        if row["claim"].startswith("covariate/") and row["p_value"]
    ]
    return paragraph(
        f"Log recruits were regressed on the log juvenile index {settings['lag']} "
        f"year{'s' * (settings['lag'] != 1)} earlier (surveys of {rows[0]['year']}–"
        f"{rows[-1]['year']}), and on log predator biomass where {variable} exceeded "
        f"{float(main['threshold']):.5g}, with {errors}, by exact maximum likelihood (Zhang et al. "
        "2010). AIC chose that "
        f"threshold{' and the order, from 0 to 3' * (settings['ar_order'] == 'auto')}.",
        f"The index of {list_years(imputed)} was imputed as the mean of its neighbours' logs, "
        "except in the tests."
        if imputed
        else "",
        f"Incomplete years ({list_years(absent)}) were left out of the likelihood."
        if absent
        else "",
        zeros_words(saved),
        f"Forecast intervals came from {settings['interval_replicates']:,} bootstrap replicates "
        "that repeated the selection." * bool(saved.table("forecasts")),
        "Skill was measured in hindcasts fitted to earlier years alone."
        * bool(saved.table("hindcast")),
        "Effects were tested by averaging over the autocorrelation and the threshold, with the "
        "predator's slope estimated beside a step in level.",
        f"The same test was made of {join_words(tested)}"
        f"{', with P adjusted for their number' * (len(tested) > 1)}." * bool(tested),
    )
