"""Fit and cross-validate each stage's additive and threshold GAMs, and chain the stages."""

from yearclass.stage_survival.fitting import fit_stages
from yearclass.stage_survival.spec import Spec
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    specs = [Spec(**spec) for spec in job["specs"]]
    job.write_tables(fit_stages(job.read("data"), specs, job))
