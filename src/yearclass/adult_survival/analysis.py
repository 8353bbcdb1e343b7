"""Step: select covariates under one survival form and refit, or test for time-varying survival."""

from dataclasses import asdict

import pandas as pd

from yearclass.adult_survival.data import YEARS, Surveys
from yearclass.adult_survival.model import fit_survival
from yearclass.adult_survival.spike_slab import SpikeSlab, may_exceed
from yearclass.stats.stan_engines import Sampler
from yearclass.study.job import Job

SLAB_FACTORS = (0.2, 0.5, 1.0, 1.5, 2.0)


def run(job: Job) -> None:
    surveys, prior, sampler = Surveys.read(job), job.options(SpikeSlab), Sampler(**job["sampler"])
    name, folder = job["form"], job.folder / "fits" / job["form"]
    form, candidates = (
        ("logistic", [YEARS]) if name == "time_varying" else (name, surveys.candidates)
    )
    axes = {"years": surveys.years.tolist(), "sites": surveys.sites}
    selection = fit_survival(
        surveys, form, candidates, prior, sampler, job.seed_for(name), job["intercept_prior"]
    )
    selection.save(
        folder / "selection.nc",
        job.labels,
        covariates=candidates,
        working_prior=asdict(prior),
        **axes,
    )
    evidence = pd.DataFrame(
        {
            "model": name,
            "covariate": covariate,
            "slab_sd": factor * prior.slab_sd,
            "chosen": factor == 1,
        }
        | asdict(found)
        | {"converged": selection.converged}
        for factor in SLAB_FACTORS
        for covariate, found in zip(
            candidates,
            prior.evidence(selection.draws["coefficients"], factor * prior.slab_sd),
            strict=True,
        )
    )
    job.write(f"fits/{name}/evidence.csv", evidence)
    if name == "time_varying":
        return
    supported = list(evidence.covariate[evidence.chosen & may_exceed(evidence, job["support"])])
    if supported:
        refit = fit_survival(
            surveys,
            form,
            supported,
            None,
            sampler,
            job.seed_for(name, "refit"),
            job["intercept_prior"],
        )
        refit.save(folder / "refit.nc", job.labels, covariates=supported, **axes)
