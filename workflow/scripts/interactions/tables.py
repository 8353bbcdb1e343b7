"""Gather the estimates, and put the findings into words."""

from yearclass.interactions.findings import findings
from yearclass.interactions.tables import tabulate
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    tables = tabulate(job)
    job.write_tables(tables)
    findings(tables | {"verdicts": job.read("verdicts")}).save(job)
