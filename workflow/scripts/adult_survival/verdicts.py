"""Write the verdicts."""

from yearclass.adult_survival.data import Surveys
from yearclass.adult_survival.verdicts import verdicts
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    job.write("verdicts", verdicts(Surveys.read(job)))
