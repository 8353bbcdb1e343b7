"""The analysis in the report: its methods paragraph, key figures and place in life."""

from yearclass.claims.findings import join_words
from yearclass.claims.outline import (
    ADULTS,
    Outline,
    Place,
    paragraph,
    sampling_words,
    zeros_words,
)
from yearclass.claims.references import OKAMOTO, SAMPLING
from yearclass.claims.saved import Saved
from yearclass.methods.adult_survival.terms import TERMS


def outline(saved: Saved) -> Outline:
    settings = saved.settings
    years = sorted(int(row["year"]) for row in saved.fitted)
    sites = len({row["site"] for row in saved.fitted})
    drivers = {"adults": "density", "juveniles": "juvenile density"}
    for name, covariate in settings["covariates"].items():
        drivers |= {name: name} | (
            {f"{name}_next": f"next year's {name}"} if covariate["next_year"] else {}
        )
    sds = {
        r["quantity"]: r["estimate"]
        for r in saved.table("estimates")
        if r["model"] == "observation"
    }
    error = (
        f"SDs of {float(sds['adult_sd']):.3g} for adults and {float(sds['juvenile_sd']):.3g} for "
        f"juveniles{', from repeat surveys' * ('adults' not in settings['observation_error'])}"
    )
    methods = (
        f"Adult and juvenile densities at {sites} site{'s' * (sites > 1)} in "
        f"{years[0]}–{years[-1]} "
        "were fitted with a Bayesian state-space model (Okamoto et al. 2016), with autocorrelated "
        f"process error and observation {error}. Survival was logistic, or of Shepherd's form, in "
        f"{join_words(list(drivers.values()))}, under spike-and-slab priors with SDs of "
        f"{settings['spike_sd']:g} and {settings['slab_sd']:g}. "
        f"{sampling_words(saved)} Effects were tested in a separate "
        "model that allowed the fish's detectability to vary between years"
        f"{' at all sites together' * (sites > 1)}."
    )
    places = {f"covariate/{name}": Place(ADULTS, words) for name, words in drivers.items()}
    places["varying_survival"] = Place(ADULTS, "variation between years")
    return Outline(
        paragraph(methods, zeros_words(saved)),
        [OKAMOTO, *SAMPLING],
        ["series"],
        places,
        check_figures=[
            "predictive_checks",
            "prior_posterior",
            "slab_sensitivity",
            "repeat_surveys",
        ],
        terms=TERMS,
        names={name: words for name, words in drivers.items() if name.endswith("_next")},
        sign_reversed=("coefficient/",),
        paper=OKAMOTO,
        symbols="2 ln B is the evidence for a covariate, from its Bayes factor B; above 10 it is "
        "very strong. The spike and the slab are the priors of a coefficient that is left out, and "
        "of one that is in. φ is an autocorrelation.",
    )
