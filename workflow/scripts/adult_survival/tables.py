"""Gather the estimates, and put the findings into words."""

from yearclass.adult_survival.data import Surveys
from yearclass.adult_survival.findings import findings
from yearclass.adult_survival.fitted import FORMS, Fitted
from yearclass.adult_survival.tables import published_choice, tabulate
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    surveys = Surveys.read(job)
    fits = {form: Fitted.load(job, surveys, form) for form in FORMS}
    tables = tabulate(job, surveys, fits)
    job.write_tables(tables)
    tables["verdicts"] = job.read("verdicts")
    findings(tables, fits, job["support"], published_choice(job)).save(job)
