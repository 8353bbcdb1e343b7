"""Read the published or true values that the estimates will be set beside."""

from yearclass.io.recipes.compared import read_compared
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    job.write_json("compared", read_compared(job["compare"]) if job["compare"] else [])
