"""Select covariates by spike and slab under one survival form, and refit any that are kept."""

from yearclass.adult_survival.data import Surveys
from yearclass.adult_survival.fitting import fit_survival
from yearclass.adult_survival.selection import select
from yearclass.adult_survival.spike_slab import may_exceed
from yearclass.stats.stan_engines import Sampler
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    surveys, form = Surveys.read(job), job["form"]
    evidence = select(job, surveys, form, form, surveys.candidates)
    if kept := list(evidence.covariate[evidence.chosen & may_exceed(evidence, job["support"])]):
        seed = job.seed_for(form, "refit")
        refit = fit_survival(
            surveys, form, kept, None, Sampler.of(job), seed, job["intercept_prior"]
        )
        refit.save(job.output["fits"] / "refit.nc", job.labels, covariates=kept, **surveys.axes)
