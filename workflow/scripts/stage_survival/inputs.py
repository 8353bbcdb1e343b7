"""Line up each stage's abundances and covariates by year class."""

from yearclass.io.recipes.sources import Sources
from yearclass.stage_survival.inputs import standardise
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    sources = Sources()
    job.write("data", standardise(job, sources))
    job.write_notes(sources.notes, sources.warnings)
