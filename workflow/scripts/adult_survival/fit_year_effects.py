"""Weigh survival that varies between years against constant survival."""

from yearclass.adult_survival.data import YEARS, Surveys
from yearclass.adult_survival.selection import select
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    select(job, Surveys.read(job), "time_varying", "logistic", [YEARS])
