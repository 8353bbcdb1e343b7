"""The forecast's table of estimates, and the forecast that the answer quotes."""

import numpy as np
import pandas as pd

from yearclass.stats.estimates import row
from yearclass.steps.results import Results


def tabulate(results: Results) -> dict[str, pd.DataFrame]:
    tests, forecasts = results["threshold_test"], results["forecasts"]
    residuals = results["residual_tests"]
    further = [
        *(row(t.model, "threshold_test_p", t.p_value) for t in tests.itertuples()),
        *(row(r.model, "shapiro_wilk_p", r.shapiro_wilk_p) for r in residuals.itertuples()),
        *(
            row("ar_errors", f"aic/ar{o.ar_order}", o.aic)
            for o in results["ar_orders"].itertuples()
        ),
        *(
            row(f.model, f"forecast/{f.recruit_year}", f.estimate, f.lower, f.upper, se=f.se)
            for f in forecasts.itertuples()
        ),
    ]
    full = forecasts[forecasts.model == "ar_errors_full"].set_index("recruit_year")
    quoted = np.exp(full[["estimate", "lower", "upper", "observed"]].astype(float))
    return {
        "estimates": pd.concat([results["coefficients"], pd.DataFrame(further)]),
        "quoted_forecast": quoted.rename(columns={"estimate": "recruits"}).reset_index(),
    }
