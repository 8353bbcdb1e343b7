"""Gather the sites' surveys and covariates into one table, and the surveys' error."""

from yearclass.adult_survival.inputs import standardise
from yearclass.io.recipes.sources import Sources
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    sources = Sources()
    job.write_tables(standardise(job, sources))
    job.write_notes(sources.notes, sources.warnings)
