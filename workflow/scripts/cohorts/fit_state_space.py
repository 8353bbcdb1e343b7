"""Sample the chain of stages, and follow each year class through it."""

from yearclass.cohorts.data import Classes
from yearclass.cohorts.fitting import fit_classes, paths
from yearclass.cohorts.saved import save
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    classes = Classes.of(job.read("data"))
    posterior = fit_classes(classes, job.rng())
    save(posterior, job.output["draws"], job.labels, classes.stages)
    job.write_tables(paths(classes, posterior))
