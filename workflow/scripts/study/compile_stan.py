"""Compile one Stan program with CmdStan."""

from yearclass.stats.stan_engines import compile_program
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    compile_program(job["program"], job.output["program"])
