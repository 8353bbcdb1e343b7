"""Forecast the unfinished year classes, and hindcast the last finished ones, beside RCT3."""

from yearclass.cohorts.data import Classes
from yearclass.cohorts.hindcast import forecasts, hindcast, skill
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    classes = Classes.of(job.read("data"))
    past = hindcast(classes, job["hindcast_years"], job["recruit_lag"], job.rng)
    job.write_tables({"hindcast": past, "skill": skill(past), **forecasts(classes, job.rng())})
