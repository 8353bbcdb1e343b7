"""Step: compile one Stan program with CmdStan."""

from yearclass.stats.stan_engines import compile_program
from yearclass.study.job import Job


def run(job: Job) -> None:
    compile_program(job["program"], job.folder / job["program"])
