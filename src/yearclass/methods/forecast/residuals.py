"""Are a model's residuals normal, uncorrelated and free of outliers?"""

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats


def residual_checks(residuals: np.ndarray, ar_order: int) -> tuple[dict[str, Any], dict[str, Any]]:
    """The overall tests, and the ACF with Ljung–Box p-values by lag. NaN years keep their place,
    and each lag counts by the pairs of years that it has."""
    present = residuals[np.isfinite(residuals)]
    count = len(present)
    centred = np.nan_to_num(residuals - present.mean())
    seen = np.isfinite(residuals).astype(int)
    pairs = np.correlate(seen, seen, "full")[len(seen) - 1 :]
    lags = np.flatnonzero(pairs)[1 : min(10, count // 2) + 1]
    acf = np.array([centred[lag:] @ centred[:-lag] for lag in lags]) / (centred @ centred)
    statistic = count * (count + 2) * np.cumsum(acf**2 / pairs[lags])
    p_values = stats.chi2.sf(statistic, np.arange(1, len(lags) + 1) - ar_order)
    tests = {
        "shapiro_wilk_p": [stats.shapiro(present).pvalue],
        "ljung_box_lags": lags[-1:],
        "ljung_box_p": p_values[-1:],
        "largest_residual": [np.abs(present).max()],
    }
    return tests, {"lag": lags, "autocorrelation": acf, "ljung_box_p": p_values}


def outlier_table(years: np.ndarray, residuals: np.ndarray, covariance: np.ndarray) -> pd.DataFrame:
    """Each year's score as an additive outlier, which is one odd value, and as an innovative one,
    which the errors carry on (Chang, Tiao & Chen 1988). P allows for every year and both kinds."""
    innovations = np.linalg.solve(np.linalg.cholesky(covariance), residuals)
    # An outlier inflates this estimate of the SD less than the usual one.
    sd = np.abs(innovations).mean() * np.sqrt(np.pi / 2)
    precision = np.linalg.inv(covariance)
    scores = np.array([precision @ residuals / np.sqrt(np.diag(precision)), innovations]) / sd
    p_values = np.minimum(2 * scores.size * stats.norm.sf(np.abs(scores).max(axis=0)), 1)
    columns = {"additive": scores[0], "innovative": scores[1], "p_value": p_values}
    return pd.DataFrame({"recruit_year": years, **columns})
