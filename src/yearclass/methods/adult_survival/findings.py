"""The adult-survival results in words."""

from typing import Any

import pandas as pd

from yearclass.claims.findings import (
    VERDICTS_CAPTION,
    Findings,
    PaperTest,
    caution,
    convergence_check,
    disagreements,
    interval,
    join_words,
)
from yearclass.claims.verdict import reported
from yearclass.io.recipes.compared import Compared
from yearclass.methods.adult_survival.consequences import SCENARIOS
from yearclass.methods.adult_survival.data import Surveys
from yearclass.methods.adult_survival.fitted import Fitted, fitted_form
from yearclass.methods.adult_survival.settings import FORMS, Summary
from yearclass.methods.adult_survival.spike_slab import may_exceed
from yearclass.steps.results import Results

# The posterior median beyond which the share that matures is pressed against its limit of 1.
_MOST_MATURATION = 0.9
_TABLES = {
    "verdicts": VERDICTS_CAPTION,
    "selection": (
        "By the paper's procedure, and no verdict: inclusion probabilities and 2 ln Bayes factors, "
        "with Monte Carlo errors (its Table 1)."
    ),
    "slab_sensitivity": "The same under other widths of the slab.",
    "scenarios": "Simulated: the CV of adults as food varies, by what food acts on.",
    "error_variance": "Tests of whether the variance of repeat surveys changes with their mean, "
    "year or site. The model takes it as constant.",
    "predictive_checks": "Posterior predictive P values. One near 0 marks a misfit.",
    "estimates": "All estimates. A positive coefficient lowers survival.",
    "convergence": "Convergence of every fit.",
}


def findings(results: Results, settings: Summary, compared: list[Compared]) -> Findings:
    fits, support = {form: fitted_form(results, settings, form) for form in FORMS}, settings.support
    published = [
        (value.model, value.quantity.removeprefix("two_ln_b/"))
        for value in (compared if settings.is_published else ())
        if value.model in FORMS and value.quantity.startswith("two_ln_b/") and value.value > support
    ]
    selection = results["selection"].fillna({"bound": ""})
    varying = selection[selection.model == "time_varying"].iloc[0]
    survival = (
        results["estimates"].set_index(["model", "quantity"]).loc["shepherd", "mean_survival"]
    )
    verdicts = results["verdicts"]
    theirs = _paper_tests(selection, fits["shepherd"].surveys, support)
    answer = [*reported(verdicts), *disagreements(verdicts, theirs)]
    paper = [
        f"Taking detectability as constant, survival that varies between years has "
        f"{_bayes_factor(varying)}."
        f"{caution(varying.converged)} Mean survival under the Shepherd form is "
        f"{interval(survival, '.2f')}.{caution(survival.converged)}",
        *(
            _selection(fit, selection[selection.model == form], support)
            for form, fit in fits.items()
        ),
        *_against_published(selection, support, published),
        *_scenarios(results["scenarios"]),
    ]
    check, unconverged = convergence_check(results["convergence"])
    checks = [check] + [
        f"In the refit of the {c.model.partition('/')[0].replace('shep', 'Shep')} form, the "
        f"posterior predictive P of the {c.statistic} statistic is {c.p_value:.2f}."
        f"{caution(c.converged)}"
        for c in results["predictive_checks"].itertuples()
    ]
    if len(tests := results["error_variance"]):
        found = [f"{t.against} for {t.quantity}" for t in tests.itertuples() if t.p_value < 0.05]
        checks.append(
            f"Of {len(tests)} tests of the surveys' error variance against mean, year and site, "
            + (f"these have P < 0.05: {join_words(found)}." if found else "none has P < 0.05.")
        )
    warnings = maturation_warning(results["estimates"])
    if results["equilibrium"].adults.isna().any():
        warnings.append(
            "At some food levels the fitted population grows without limit; those are blank in "
            "the equilibrium figure."
        )
    question = "Does adult survival vary, and do density and food drive it?"
    return Findings(question, answer, _TABLES, checks, warnings, unconverged, paper)


def maturation_warning(estimates: pd.DataFrame) -> list[str]:
    pressed = estimates.estimate[estimates.quantity == "maturation"].max() > _MOST_MATURATION
    return [
        "In the paper's model, maturation reaches its limit of one adult for each juvenile. "
        "Juveniles may be counted in another unit, or be harder to see, and that fit can then find "
        "false effects of density. Rescale them with `factor`. The verdicts have no such limit."
    ] * bool(pressed)


def _paper_tests(selection: pd.DataFrame, surveys: Surveys, support: float) -> dict[str, PaperTest]:
    tests = {}
    for name, rows in selection[selection.converged].groupby("covariate"):
        varying = set(rows.model) == {"time_varying"}
        tests["varying_survival" if varying else f"covariate/{name}"] = PaperTest(
            "varying survival" if varying else f"an effect of {surveys.words(name)}",
            bool(may_exceed(rows, support).any()),
            "it takes detectability as constant, so a year in which fish are easy to see looks "
            "like a year of high survival",
            f"it asks for a 2 ln B above {support:g}, which is far stricter than a P of 0.05",
        )
    return tests


def _bayes_factor(evidence: Any) -> str:
    if evidence.bound:
        return f"2 ln B {evidence.bound} {evidence.two_ln_b:.1f}"
    return f"2 ln B = {evidence.two_ln_b:.1f} ± {evidence.two_ln_b_error:.1f}"


def _selection(fit: Fitted, evidence: pd.DataFrame, support: float) -> str:
    flag = caution(evidence.converged.all() and fit.convergence.converged)
    form = f"Under the {'Shepherd' if fit.form == 'shepherd' else fit.form} form"
    if fit.prior:
        best = evidence.loc[evidence.inclusion.idxmax()]
        return (
            f"{form}, no covariate reaches 2 ln B > {support:g}, so there is no refit and the "
            "surfaces "
            f"come from the model average. The likeliest is {fit.surveys.words(best.covariate)} "
            f"(inclusion {best.inclusion:.2f}, {_bayes_factor(best)}).{flag}"
        )
    by_name = evidence.set_index("covariate")
    effects = [
        f"{fit.surveys.words(name)} ({'lowering' if mean > 0 else 'raising'} survival; "
        f"{_bayes_factor(by_name.loc[name])})"
        for name, mean in zip(fit.covariates, fit.draws["coefficients"].mean(axis=0), strict=True)
    ]
    kept = by_name.loc[fit.covariates]
    open_ended = (
        f" A bound below {support:g} means that few draws left the covariate out; more draws would "
        "show whether it reaches that level."
    ) * bool((kept.two_ln_b <= support).any())
    return (
        f"{form}, the selection keeps {join_words(effects)}. No other covariate reaches 2 ln B > "
        f"{support:g}.{open_ended}{flag}"
    )


def _against_published(
    selection: pd.DataFrame, support: float, published: list[tuple[str, str]]
) -> list[str]:
    if not published:
        return []
    ours = selection[may_exceed(selection, support)]
    agreed = set(published) <= set(zip(ours.model, ours.covariate, strict=True))
    names = join_words(list(dict.fromkeys(covariate for _, covariate in published)))
    return [
        f"On these data it {'keeps' if agreed else 'does not keep'} all the published covariates "
        f"({names}).{caution(selection.converged.all())}"
    ]


def _scenarios(table: pd.DataFrame) -> list[str]:
    if table.empty:
        return []
    last = table.groupby("scenario").last()
    constant, compensating, survival, both = last.adult_cv[list(SCENARIOS)]
    return [
        f"In simulations that take the Shepherd fit as true, with a food CV of "
        f"{last.food_cv.iloc[0]:.2f}, the CV of adults is "
        f"{constant:.2f} if food acts on recruitment and survival is constant, "
        f"{compensating:.2f} if "
        f"survival also responds to density, {survival:.2f} if food acts on survival alone, and "
        f"{both:.2f} if it acts on both. The recruitment curve is our own fit to these surveys, "
        f"not the paper's.{caution(table.converged.all())}"
    ]
