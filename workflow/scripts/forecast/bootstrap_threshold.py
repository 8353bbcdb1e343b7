"""Bootstrap likelihood-ratio tests of a threshold against a predator effect in all years."""

import pandas as pd

from yearclass.forecast.ar_model import orders_from, select
from yearclass.forecast.data import Cohorts
from yearclass.forecast.lagged_model import FORMS, LEAST_YEARS, usable_rows
from yearclass.forecast.threshold_test import ar_ratios, lagged_ratios, null_responses
from yearclass.stats.estimates import resampling_p
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    cohorts = Cohorts.of(job.read("data"), job["threshold_variable"], job["least_share"])
    order = len(select(cohorts, orders_from(job["ar_order"])).phi)
    rng = job.rng("bootstrap")
    responses = null_responses(cohorts, order, job["test_replicates"], rng)
    ratios = {"ar_errors": ar_ratios(cohorts, responses, order)}
    if usable_rows(cohorts, FORMS["lagged"]).sum() >= LEAST_YEARS:
        ratios["lagged"] = lagged_ratios(cohorts, job["knots"], job["test_replicates"], rng)
    tests = [
        {
            "model": model,
            "log_likelihood_ratio": values[0],
            "replicates": len(values) - 1,
            "p_value": resampling_p(values[0], values[1:]),
        }
        for model, values in ratios.items()
    ]
    job.write("threshold_test", pd.DataFrame(tests))
    job.write("bootstrap", pd.DataFrame(ratios).iloc[1:])
