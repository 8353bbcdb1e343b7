"""The adult-survival tables, from the saved fits."""

from typing import Any

import numpy as np
import pandas as pd

from yearclass.methods.adult_survival.checks import added_variables, predictive_draws
from yearclass.methods.adult_survival.consequences import (
    equilibrium_surface,
    scenarios,
    survival_surface,
)
from yearclass.methods.adult_survival.error_tests import error_variance_tests
from yearclass.methods.adult_survival.fitted import Fitted, fitted_form
from yearclass.methods.adult_survival.parameters import parameters
from yearclass.methods.adult_survival.recruitment import fit_cushing
from yearclass.methods.adult_survival.settings import FORMS, SELECTIONS, Summary
from yearclass.stats.estimates import Z95, mean_interval, row
from yearclass.stats.seed import Seed
from yearclass.steps.results import Results


def tabulate(results: Results, settings: Summary, seed: Seed) -> dict[str, pd.DataFrame]:
    fits = {form: fitted_form(results, settings, form) for form in FORMS}
    surveys, food = fits["logistic"].surveys, settings.food
    evidence = pd.concat(results[name]["evidence"] for name in SELECTIONS)
    selection = evidence[evidence.chosen].drop(columns=["chosen", "slab_sd"])
    replicates = pd.concat(
        _flagged(predictive_draws(fit, seed.rng("adult_survival.tables", form)), fit)
        for form, fit in fits.items()
    )
    checks = replicates.assign(p_value=replicates.simulated >= replicates.realised)
    no_scenarios = pd.DataFrame(columns=["scenario", "food_cv", "adult_cv"])
    tables = {
        "predictive_draws": replicates,
        "selection": selection,
        "slab_sensitivity": evidence.drop(columns="chosen"),
        "states": pd.concat(_flagged(_states(fit), fit) for fit in fits.values()),
        "added_variables": _flagged(added_variables(fits["logistic"], food), fits["logistic"]),
        "survival_surface": pd.concat(
            _flagged(survival_surface(fit, food), fit) for fit in fits.values()
        ),
        "predictive_checks": checks.groupby(["model", "statistic", "converged"], sort=False)
        .p_value.mean()
        .reset_index(),
        "equilibrium": pd.DataFrame(columns=["adult_food", "recruit_food", "adults"]),
        "scenarios": no_scenarios,
        "scenarios_uncorrelated": no_scenarios,
        "convergence": _convergence(results, fits),
        "error_variance": error_variance_tests(results["repeats"]),
    }
    estimates = _evidence_rows(selection) + [
        entry for fit in fits.values() for entry in _fit_rows(fit)
    ]
    estimates += [
        row("observation", "adult_sd", surveys.adult_sd),
        row("observation", "juvenile_sd", surveys.juvenile_sd),
    ]
    if food and (curve := fit_cushing(surveys, food)):
        names, shepherd = ("intercept", "adult_exponent", "food_exponent"), fits["shepherd"]
        for name, value, error in zip(names, curve.coefficients, curve.errors, strict=True):
            estimates.append(
                row("recruitment", name, value, value - Z95 * error, value + Z95 * error)
            )
        tables["equilibrium"] = _flagged(equilibrium_surface(shepherd, curve, food), shepherd)
        for name, own in (("scenarios", {}), ("scenarios_uncorrelated", {"autocorrelation": 0})):
            rng, run = seed.rng("adult_survival.tables", name), {**settings.scenarios, **own}
            tables[name] = _flagged(scenarios(shepherd, curve, food, **run, rng=rng), shepherd)
    tables["estimates"] = pd.DataFrame(estimates)
    return tables


def _flagged(table: pd.DataFrame, fit: Fitted) -> pd.DataFrame:
    return table.assign(converged=fit.convergence.converged)


def _convergence(results: Results, fits: dict[str, Fitted]) -> pd.DataFrame:
    selections = [results[name]["selection"].convergence.row(name) for name in SELECTIONS]
    return pd.DataFrame(
        selections + [fit.convergence.row(fit.name) for fit in fits.values() if not fit.prior]
    )


def _states(fit: Fitted) -> pd.DataFrame:
    draws = {
        "adults": np.exp(fit.draws["log_adults"]),
        "juveniles": fit.draws["juveniles"],
        "survival": np.exp(fit.draws["log_survivals"]),
    }
    return pd.concat(
        pd.DataFrame(
            {
                "model": fit.name,
                "quantity": name,
                "site": site,
                "year": fit.surveys.years[: values.shape[1]],
                **mean_interval(values[..., s]),
            }
        )
        for name, values in draws.items()
        for s, site in enumerate(fit.surveys.sites)
    )


def _evidence_rows(selection: pd.DataFrame) -> list[dict[str, Any]]:
    rows = []
    for e in selection.fillna({"bound": ""}).itertuples():
        note = f"a bound: {e.bound} this" if e.bound else ""
        rows += [
            row(
                e.model,
                f"inclusion/{e.covariate}",
                e.inclusion,
                mc_error=e.inclusion_error,
                converged=e.converged,
            ),
            row(
                e.model,
                f"two_ln_b/{e.covariate}",
                e.two_ln_b,
                mc_error=e.two_ln_b_error,
                converged=e.converged,
                note=note,
            ),
        ]
    return rows


def _fit_rows(fit: Fitted) -> list[dict[str, Any]]:
    flag, survival = fit.convergence.converged, np.exp(fit.draws["log_survivals"]).mean(axis=(1, 2))
    rows = [
        row(fit.name, name, **mean_interval(draws), converged=flag)
        for name, (draws, _) in parameters(fit).items()
    ]
    rows += [
        row(fit.name, f"{name}/{site}", **mean_interval(fit.draws[name][:, s]), converged=flag)
        for name in ("base", "site_scale")
        if fit.draws.get(name, np.empty(0)).size
        for s, site in enumerate(fit.surveys.sites)
    ]
    return [row(fit.form, "mean_survival", **mean_interval(survival), converged=flag), *rows]
