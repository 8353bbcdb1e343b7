"""The analysis in the report: its methods paragraph, key figures and place in life."""

from yearclass.claims.findings import ages_words, join_words
from yearclass.claims.outline import (
    FIRST_YEAR,
    JUVENILES,
    Outline,
    Place,
    Requested,
    paragraph,
    sampling_words,
    zeros_words,
)
from yearclass.claims.references import OHLBERGER, SAMPLING
from yearclass.claims.saved import Saved
from yearclass.methods.life_cycle.settings import RUN_NAMES
from yearclass.methods.life_cycle.terms import TERMS

_CHECKS = (
    "residuals",
    "predictive_checks",
    "prior_posterior",
    "traces",
    "chain_autocorrelation",
    "cross_correlations",
    "series_fits",
    "sensitivity",
)
_PEELED = "How the estimates move as the last years are peeled off."
_PROJECTED = "The stock under fixed levels of mean F, with 95% intervals."
_RHO = "Mohn's ρ: the mean relative error of each peel's last year."
_ON_REQUEST = {
    "retrospective": Requested(
        _PEELED, {"retrospective": _PEELED, "mohns_rho": _RHO}, "fits/main.nc"
    ),
    "projection": Requested(_PROJECTED, {"projection": _PROJECTED}, "fits/main.nc"),
}


def outline(saved: Saved) -> Outline:
    settings = saved.settings
    years = sorted(int(row["year"]) for row in saved.fitted)
    kinds = ("landings", "survey", "early", "spawners_biomass", "stock_biomass")
    counted = [r for r in saved.fitted if r["quantity"] in kinds]
    series = [
        name.replace("zero_group", "the 0-group")
        for name in dict.fromkeys(r["series"] for r in counted)
    ]
    fished = [int(float(row["age"])) for row in saved.fitted if row["quantity"] == "mortality"]
    oldest = f"{max(fished)}+" if settings["plus_group"] else max(fished)
    mortality, life = settings["natural_mortality"], settings["early_life"]
    eaters, crowded = (
        ages_words(settings[key]) for key in ("cannibal_ages", "density_dependent_ages")
    )
    form = "Ricker" if settings["juvenile_survival"] == "ricker" else "Beverton–Holt"
    early = (
        "Recruits followed an estimated Beverton–Holt curve in spawning biomass, with lognormal "
        "error."
        if settings["early_survival"] == "estimated"
        else f"Early life was fixed at {life['eggs_per_gram']:g} eggs per gram of spawners, "
        f"{life['egg_days']:g} egg days at a daily mortality of {life['egg_mortality']:g}, and "
        f"{life['larval_days']:g} larval days at {life['larval_mortality']:g}."
    )
    options = {
        "F at the oldest age was near that of the age before, with a prior SD of 0.1 in "
        "logs.": settings["oldest_f"] == "tied",
        "Log selectivity of the younger ages followed a smooth random walk with a yearly SD of "
        f"{settings['selectivity_change']}.": settings["selectivity_change"],
        "Log survival of the fished ages followed a smooth random walk with a yearly SD of "
        f"{settings['survival_change']}.": settings["survival_change"],
        "Each fished age's log survival had a smooth random walk of its own, whose yearly SD was "
        "estimated.": settings["survival_change_by_age"],
        "Spawning biomass was taken at spawning time.": any(
            row["quantity"].endswith("_before_spawning") and float(row["value"])
            for row in saved.fitted
        ),
        f"Survival to age 1 fell with the numbers at {eaters}.": eaters,
        f"Survival at {crowded} was density dependent, in {form}'s form.": crowded,
        "Temperature acted on larval survival.": settings.get("temperature"),
    }
    runs = [RUN_NAMES[row["model"]] for row in saved.table("convergence") if row["model"] != "main"]
    methods = [
        "A Bayesian state-space model of the life cycle (Ohlberger et al. 2014), with ages up to "
        f"{oldest} and recruitment at age {min(fished)}, was fitted to {join_words(series)} for "
        f"{years[0]}–{years[-1]}.",
        "Fishing mortality was the product of selectivity and a random walk in effort, and natural "
        "mortality was "
        f"{'given by age and year' if isinstance(mortality, dict) else f'{mortality:g} a year'}.",
        early,
        *(words for words, applies in options.items() if applies),
        sampling_words(saved),
        zeros_words(saved),
        f"Further fits tried {join_words(runs)}." if runs else "",
        "Mechanisms were tested on year-class sizes from a separate fit to the same counts at age, "
        "in which no mechanism had a say, and beside a cycle of recruitment's own (AR(2) errors)."
        if any(row["p_value"] for row in saved.verdicts)
        else "",
    ]
    places = {
        "cannibalism": Place(FIRST_YEAR, "cannibalism"),
        "temperature": Place(FIRST_YEAR, "temperature"),
        "juvenile_density": Place(JUVENILES, "density", crowded),
    }
    return Outline(
        paragraph(*methods),
        [OHLBERGER, *SAMPLING],
        ["ssb", "stock_recruit"],
        places,
        check_figures=_CHECKS,
        terms=TERMS,
        names={"zero_group": "0-group"},
        paper=OHLBERGER,
        symbols="γ is how much each older fish lowers the 0-group's survival, and β how much each "
        "fish of an age lowers that age's own.",
        on_request=_ON_REQUEST,
        per_billion=("gamma", "beta/"),
    )
