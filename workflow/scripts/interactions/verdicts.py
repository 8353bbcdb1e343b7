"""Write the verdicts."""

from yearclass.interactions.verdicts import verdicts
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    job.write("verdicts", verdicts(job.read("data")))
