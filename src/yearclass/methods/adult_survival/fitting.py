"""Sampling the state-space model with a given form and set of covariates.

    A[i, t + 1] = (A[i, t] + g J[i, t]) s[i, t] exp(e[i, t])
    e[i, t] = phi e[i, t - 1] + Normal(0, sigma[i]^2)
    logistic:  s = 1 / (1 + exp(b[i] + sum of beta[k] x[k]))
    Shepherd:  s = m[i] / (1 + (1 - m[i]) exp(c[i] + sum of beta[k] log x[k])),  logit(m) = b

At site i, A are the `adults` and J the `juveniles`, both counted with normal error. The share g is
their `maturation`, s is survival, b its `base`, and x the covariates.
"""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from yearclass.methods.adult_survival.data import DENSITIES, YEARS, Surveys
from yearclass.methods.adult_survival.spike_slab import SpikeSlab
from yearclass.stats.posterior import Draws, Posterior
from yearclass.stats.stan.sampler import Sampler
from yearclass.stats.stan.sampling import fit

UNIFORM_LIMIT = 10.0
PROCESS_SD_LIMIT = 100.0
_KEPT = (
    *("coefficients", "base", "base_mean", "base_sd", "site_scale", "scale_mean", "scale_sd"),
    *("maturation", "phi", "process_sd"),
)


def stan_data(
    surveys: Surveys,
    form: str,
    covariates: Sequence[str],
    prior: SpikeSlab | None,
    intercept_prior: str = "uniform",
) -> dict[str, Any]:
    """`covariates` keep the order of `surveys.candidates`. With no `prior` they are uniform."""
    adults, juveniles = (surveys.series[name] for name in DENSITIES)
    known = [
        surveys.scaled(name, form).ravel() for name in covariates if name not in (*DENSITIES, YEARS)
    ]
    scalings = [surveys.scaling(name, form) for name in DENSITIES]
    weights, sds = prior.working if prior else (np.zeros(0), np.zeros(0))
    # A site first surveyed in a later year could have held any of its densities in the first.
    unsurveyed_sd = np.hypot(surveys.adult_sd, 2 * np.nanstd(adults, axis=0))
    return {
        "T": len(surveys.years),
        "S": len(surveys.sites),
        "shepherd": int(form == "shepherd"),
        "adults": np.where(np.isnan(adults), np.nanmean(adults, axis=0), adults),
        "surveyed": np.isfinite(adults).astype(float),
        "juveniles": np.where(np.isnan(juveniles), np.nanmean(juveniles, axis=0), juveniles)[:-1],
        "first_adults_sd": np.where(np.isnan(adults[0]), unsurveyed_sd, surveys.adult_sd),
        "adult_sd": surveys.adult_sd,
        "juvenile_sd": surveys.juvenile_sd,
        **{f"on_{name}": int(name in covariates) for name in (*DENSITIES, YEARS)},
        "n_known": len(known),
        "known": np.reshape(known, (len(known), juveniles[:-1].size)),
        "centre": np.array([scaling.centre for scaling in scalings]),
        "scale": np.array([scaling.scale for scaling in scalings]),
        "n_components": len(sds),
        "component_weight": weights,
        "component_sd": sds,
        "uniform_limit": UNIFORM_LIMIT,
        "wide_base": int(form == "logistic" and intercept_prior == "uniform"),
        "process_sd_limit": PROCESS_SD_LIMIT,
    }


def start(data: dict[str, Any], rng: np.random.Generator) -> dict[str, Any]:
    sites, steps, shepherd = data["S"], data["T"] - 1, data["shepherd"]
    count = data["on_adults"] + data["on_juveniles"] + data["n_known"] + data["on_years"]
    return {
        "coefficient_raw": rng.uniform(-1, 1, count) * (3 if data["n_components"] else 1),
        "year_score": rng.uniform(-1, 1, data["on_years"] * steps),
        "level_score": rng.uniform(-2, 2),
        "most_mean": rng.uniform(0, 3, shepherd),
        "base_sd": rng.uniform(0.2, 1),
        "base_score": rng.uniform(-1, 1, sites),
        "scale_sd": rng.uniform(0.2, 1, shepherd),
        "scale_score": rng.uniform(-1, 1, shepherd * sites),
        "maturation": rng.uniform(0.2, 0.8),
        "phi": rng.uniform(-0.5, 0.5),
        "process_sd": rng.uniform(0.2, 0.8, sites),
        "first_adults_raw": rng.uniform(-0.5, 0.5, sites),
        "juveniles_raw": 2 * data["juveniles"].ravel() / data["juvenile_sd"]
        + rng.uniform(-1, 1, steps * sites),
        "adults_raw": rng.uniform(-0.5, 0.5, (steps, sites)),
    }


def states(raw: Draws) -> Draws:
    """By year and site. Stan's vectors run over sites within years."""
    adults = np.concatenate([raw["first_adults"], raw["later_adults"]], axis=-1)
    flat = {"log_adults": np.log(adults)} | {k: raw[k] for k in ("log_survivals", "innovation")}
    flat["juveniles"] = raw["true_juveniles"]
    sites = raw["first_adults"].shape[-1]
    return {name: values.reshape(*values.shape[:-1], -1, sites) for name, values in flat.items()}


def fit_survival(
    surveys: Surveys,
    form: str,
    covariates: Sequence[str],
    prior: SpikeSlab | None,
    sampler: Sampler,
    seed: int,
    intercept_prior: str = "uniform",
) -> Posterior:
    data = stan_data(surveys, form, covariates, prior, intercept_prior)

    def derive(raw: Draws, rng: np.random.Generator) -> Draws:
        draws = {name: raw[name] for name in _KEPT if name in raw}
        if YEARS in covariates:  # the year effects' SD, whose sign means nothing
            draws["coefficients"][..., -1] = np.abs(draws["coefficients"][..., -1])
        return draws | states(raw)

    name = f"{form} with {', '.join(covariates) or 'no covariate'}"
    posterior = fit(sampler, data, lambda rng: start(data, rng), derive, seed, name)
    working = {"working_prior": asdict(prior)} if prior else {}
    axes = {"coefficients": ["covariates"]}
    axes |= {name: ["sites"] for name in ("base", "site_scale", "process_sd")}
    axes |= {
        n: ["years", "sites"] for n in ("log_adults", "log_survivals", "innovation", "juveniles")
    }
    return posterior.described(covariates=list(covariates), axes=axes, **working, **surveys.axes)
