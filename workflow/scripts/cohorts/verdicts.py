"""Write the verdicts."""

from yearclass.cohorts.data import Classes
from yearclass.cohorts.saved import load
from yearclass.cohorts.verdicts import verdicts
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    classes, age = Classes.of(job.read("data")), job["recruit_age"]
    same_age = age is not None and age + job["offset"] <= classes.lags[-1]
    job.write("verdicts", verdicts(classes, load(job.input["draws"]), same_age))
