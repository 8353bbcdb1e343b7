"""Fit the threshold ARIMAX (the paper's Model 6) and its lagged rivals, and forecast."""

from yearclass.forecast.ar_model import orders_from
from yearclass.forecast.data import Cohorts
from yearclass.forecast.fitting import fit_models
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    cohorts = Cohorts.of(job.read("data"), job["threshold_variable"], job["least_share"])
    orders, rng = orders_from(job["ar_order"]), job.rng("intervals")
    job.write_tables(fit_models(cohorts, orders, job["knots"], job["interval_replicates"], rng))
