"""The analysis in the report: its methods paragraph, key figures and place in life."""

from yearclass.claims.findings import join_words, log_of
from yearclass.claims.outline import (
    FIRST_YEAR,
    JUVENILES,
    Outline,
    Place,
    paragraph,
    zeros_words,
)
from yearclass.claims.references import CIANNELLI
from yearclass.claims.saved import Saved
from yearclass.methods.stage_survival.spec import during, stage_words
from yearclass.methods.stage_survival.terms import TERMS
from yearclass.names import slug


def outline(saved: Saved) -> Outline:
    settings = saved.settings
    places: dict[str, Place] = {}
    for name, stage in settings["stages"].items():
        phase = FIRST_YEAR if stage["age"] <= 1 else JUVENILES
        drivers = {"density": "density", "threshold": "an environmental threshold"}
        drivers["density_switch"] = "a switch in density dependence"
        drivers |= {f"covariate/{key}": key for key in stage["covariates"]}
        places |= {
            f"{name}/{key}": Place(phase, words, stage_words(name))
            for key, words in drivers.items()
        }
    first = f"effects_{slug(next(iter(settings['stages'])))}"
    return Outline(
        _methods(saved),
        [CIANNELLI],
        ["chain", first],
        places,
        check_figures=["residuals", "cross_validation"],
        terms=TERMS,
        names={name: stage_words(name) for name in settings["stages"]},
        paper=CIANNELLI,
        symbols="In a model's terms, s( ) is a smooth curve, and df its degrees of freedom.",
    )


def _methods(saved: Saved) -> str:
    settings, stages = saved.settings, saved.settings["stages"]
    steps = []
    for name, stage in stages.items():
        years = [
            r["year_class"] for r in saved.fitted if r["stage"] == name and r["fitted"] == "True"
        ]
        covariates = [log_of(key) if key in stage["log"] else key for key in stage["covariates"]]
        steps.append(
            f"{during(name)} ({len(years)} year classes in {years[0]}–{years[-1]}; "
            f"{join_words(covariates) or 'no covariate'})"
        )
    split = [row["stage"] for row in saved.table("models") if row["model"] == "tgam"]
    chosen = [during(name) for name in split if stages[name].get("shared") == "gcv"]
    cvs = [settings.get("start_cv"), *(stage.get("survivors_cv") for stage in stages.values())]
    errors = [
        f"a CV of {cv:g} {during(name)}"
        for name, cv in zip(stages, cvs, strict=False)
        if cv is not None
    ]
    if len(errors) < len(stages):
        errors.append(f"{'otherwise ' * bool(errors)}an error of unknown size")
    count = sum(len(stage["covariates"]) for stage in stages.values())
    return paragraph(
        f"Log survival was modelled {join_words(steps)}, as a sum of cubic regression splines "
        f"({settings['knots']} knots) in log starting "
        f"abundance{' and the covariates' * bool(count)} (Ciannelli et al. 2004).",
        zeros_words(saved),
        f"For survival {join_words([*map(during, split)])}, leave-one-out cross-validation "
        "compared that model with a continuous interaction, and one in which density dependence "
        f"changes at an environmental threshold. At least {settings['least_share']:.0%} of years "
        "lay on each "
        "side, and tests of a threshold averaged over all its positions." * bool(split),
        f"For survival {join_words(chosen)}, GCV chose the covariates that act on both sides, anew "
        "in every fold." * bool(chosen),
        f"Tests of density dependence allowed the starting index {join_words(errors)}.",
        "Covariates were tested beside a linear trend and autocorrelated errors"
        f"{', with P adjusted for their number' * (count > 1)}." * bool(count),
    )
