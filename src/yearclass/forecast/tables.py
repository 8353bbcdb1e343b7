"""The forecast's table of estimates."""

import pandas as pd

from yearclass.stats.estimates import row
from yearclass.study.job import Job


def estimate_table(job: Job) -> pd.DataFrame:
    tests, forecasts = job.read("threshold_test"), job.read("forecasts")
    residuals = job.read("residual_tests")
    further = [
        *(row(t.model, "threshold_test_p", t.p_value) for t in tests.itertuples()),
        *(row(r.model, "shapiro_wilk_p", r.shapiro_wilk_p) for r in residuals.itertuples()),
        *(
            row("ar_errors", f"aic/ar{o.ar_order}", o.aic)
            for o in job.read("ar_orders").itertuples()
        ),
        *(
            row(f.model, f"forecast/{f.recruit_year}", f.estimate, f.lower, f.upper, se=f.se)
            for f in forecasts.itertuples()
        ),
    ]
    return pd.concat([job.read("coefficients"), pd.DataFrame(further)])
