"""Gather the estimates, and put the findings into words."""

from yearclass.life_cycle.data import Stock
from yearclass.life_cycle.findings import findings
from yearclass.life_cycle.settings import Model
from yearclass.life_cycle.tables import tabulate
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    model = Model.of(job.settings)
    stock = Stock.of(job.read("data"), model.oldest_age)
    tables = tabulate(job, stock, model)
    job.write_tables(tables)
    found = findings(tables | {"verdicts": job.read("verdicts")}, stock, model)
    found.checks.extend(job.read_json("assessment_notes"))
    found.save(job)
