"""Sampling under the spike and slab, and the evidence for each candidate."""

from dataclasses import asdict

import pandas as pd

from yearclass.adult_survival.data import Surveys
from yearclass.adult_survival.fitting import fit_survival
from yearclass.adult_survival.spike_slab import SpikeSlab
from yearclass.stats.stan_engines import Sampler
from yearclass.study.job import Job

SLAB_FACTORS = (0.2, 0.5, 1.0, 1.5, 2.0)


def select(job: Job, surveys: Surveys, name: str, form: str, candidates: list[str]) -> pd.DataFrame:
    """Save the draws and the evidence in the job's folder of fits, and return the evidence."""
    prior, folder = job.options(SpikeSlab), job.output["fits"]
    selection = fit_survival(
        surveys,
        form,
        candidates,
        prior,
        Sampler.of(job),
        job.seed_for(name),
        job["intercept_prior"],
    )
    selection.save(
        folder / "selection.nc",
        job.labels,
        covariates=candidates,
        working_prior=asdict(prior),
        **surveys.axes,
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
    job.write(folder / "evidence.csv", evidence)
    return evidence
