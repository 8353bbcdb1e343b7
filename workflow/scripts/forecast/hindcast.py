"""Forecast from each past year, choosing the model anew, beside simple rivals."""

from yearclass.forecast.data import Cohorts
from yearclass.forecast.hindcast import hindcast, skill
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    cohorts = Cohorts.of(job.read("data"), job["threshold_variable"], job["least_share"])
    table = hindcast(cohorts, job)
    job.write_tables({"hindcast": table, "hindcast_skill": skill(table)})
