"""Gather the estimates, and put the findings into words."""

from yearclass.forecast.findings import findings
from yearclass.forecast.tables import estimate_table
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    estimates = estimate_table(job)
    job.write("estimates", estimates)
    findings(estimates, job).save(job)
