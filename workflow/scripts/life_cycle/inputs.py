"""Gather catches, surveys, early indices and biology into one long table."""

from yearclass.io.recipes.sources import Sources
from yearclass.life_cycle.inputs import standardise
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    sources = Sources()
    job.write("data", standardise(job, sources))
    job.write_notes(sources.notes, sources.warnings)
