"""Gather the estimates, and put the findings into words."""

from yearclass.stage_survival.findings import findings
from yearclass.stage_survival.spec import Spec
from yearclass.stage_survival.tables import tabulate
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    specs = [Spec(**spec) for spec in job["specs"]]
    tables = tabulate(job, specs)
    job.write_tables(tables)
    findings(tables["threshold_tests"], job, specs).save(job)
