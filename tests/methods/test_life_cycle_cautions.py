import numpy as np
import pandas as pd
import pytest

from benchmarks.calibration.life_cycle import PAPER
from yearclass.methods.life_cycle.cautions import cautions

YEARS = np.arange(1990, 2020)


def said(
    inflated=1.0, drift=0.0, catch_error=0.2, survival=1.05, runs=("main", "tied_f"), assessed=1.1
):
    rng = np.random.default_rng(1)
    errors = {
        "landings": rng.normal(0, catch_error, len(YEARS)),
        "spring": rng.normal(np.linspace(0, drift, len(YEARS)), 0.3),
    }
    fits = [
        pd.DataFrame(
            {"series": name, "age": 2, "year": YEARS, "estimate": 1, "observed": np.exp(e)}
        )
        for name, e in errors.items()
    ]
    ssb = [
        pd.DataFrame({"model": run, "year": YEARS, "estimate": size, "converged": True})
        for run, size in zip(runs, (inflated, 1), strict=False)
    ]
    tables = {
        "series_fits": pd.concat(fits, ignore_index=True),
        "ssb": ssb[0].assign(assessment=assessed * ssb[0].estimate),
        "sensitivity_ssb": pd.concat(ssb, ignore_index=True),
        "predictive_checks": pd.DataFrame({"series": ["spring"], "p_value": [0.5]}),
        "natural_survival": pd.DataFrame(
            {"age": [2, 5], "year": 2001, "estimate": [0.8, survival], "converged": True}
        ).assign(lower=lambda rows: rows.estimate - 0.1, upper=lambda rows: rows.estimate + 0.1),
        "parameters": pd.DataFrame({"near_limit": []}),
    }
    return " ".join(cautions(tables, PAPER))


def test_a_good_fit_draws_no_warning():
    assert said() == ""


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ({"inflated": 11}, "11.00 times what it is with the oldest age's F tied"),
        ({"runs": ("main",)}, "no run checks it"),
        ({"assessed": 1.3}, "by more than a fifth: it is typically 0.77 times"),
        ({"assessed": np.where(YEARS == 2019, 0.5, 1)}, "2.00 times in 2019"),
        ({"drift": 1.5}, "drifts from the survey spring"),
        ({"catch_error": 1}, "misses the main ages' catches"),
        ({"survival": 1.3}, "1 of 2 combinations of age and year. At age 5 in 2001 it is 1.30"),
    ],
)
def test_each_fault_is_named(fault, words):
    assert words in said(**fault)
