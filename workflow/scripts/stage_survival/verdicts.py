"""Write the verdicts."""

from yearclass.stage_survival.spec import Spec
from yearclass.stage_survival.verdicts import verdicts
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    specs = [Spec(**spec) for spec in job["specs"]]
    job.write("verdicts", verdicts(job.read("data"), specs, job["cvs"], job.rng()))
