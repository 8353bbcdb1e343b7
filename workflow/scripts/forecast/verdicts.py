"""Write the verdicts."""

from yearclass.forecast.data import Cohorts
from yearclass.forecast.verdicts import verdicts
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    cohorts = Cohorts.of(job.read("data"), job["threshold_variable"], job["least_share"])
    job.write("verdicts", verdicts(cohorts, job["threshold_variable"], job.rng()))
