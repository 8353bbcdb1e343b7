import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.tsa.arima_process import arma_acovf
from statsmodels.tsa.statespace.sarimax import SARIMAX

from yearclass.stats.ar_process import covariance, cycle_length, from_partial
from yearclass.stats.ar_regression import fit_batch, predict_missing


@given(st.lists(st.floats(-0.9, 0.9), max_size=3))
def test_covariance_agrees_with_statsmodels(partial):
    phi = from_partial(np.array(partial))
    assert covariance(phi, 9)[0] == pytest.approx(arma_acovf([1, *-phi], [1], 9), abs=1e-6)


def test_cycle_length_is_the_papers_formula():
    assert cycle_length(np.array([0.546, -0.719])) == pytest.approx(
        2 * np.pi / np.arccos(0.546 / (2 * 0.719**0.5))
    )
    assert np.isnan(cycle_length(np.array([0.5])))


@given(
    seed=st.integers(0, 999), order=st.integers(0, 3), gaps=st.sets(st.integers(0, 27), max_size=3)
)
def test_the_fast_fit_is_the_maximum_of_the_exact_likelihood(seed, order, gaps):
    rng = np.random.default_rng(seed)
    design = np.column_stack([np.ones(30), rng.normal(size=30)])
    response = design @ [20, 1] + np.linalg.cholesky(
        covariance(np.array([0.4, -0.5]), 30)
    ) @ rng.normal(size=30)
    response[list(gaps)] = np.nan
    fit, seen = fit_batch(response[None], design[None], order), np.isfinite(response)

    def dense(phi):
        errors = covariance(phi, 30)[np.ix_(seen, seen)]
        root = np.linalg.cholesky(errors)
        beta, rss, *_ = np.linalg.lstsq(
            np.linalg.solve(root, design[seen]), np.linalg.solve(root, response[seen])
        )
        return stats.multivariate_normal(design[seen] @ beta, errors * rss[0] / seen.sum()).logpdf(
            response[seen]
        )

    phi, best = fit.phi[0, 0], fit.log_likelihood[0, 0]
    assert best == pytest.approx(dense(phi), abs=1e-7)
    assert all(dense(phi + 0.003 * rng.normal(size=order)) <= best + 1e-6 for _ in range(5))


def test_forecasts_across_a_gap_agree_with_statsmodels():
    rng = np.random.default_rng(1)
    design = np.column_stack([np.ones(33), rng.normal(size=33)])
    response = rng.normal(size=33).cumsum() / 3 + rng.normal(size=33)
    response[[10, 28, 30, 31, 32]] = np.nan
    theirs = SARIMAX(response[:30], design[:30], order=(2, 0, 0)).fit(
        disp=False, pgtol=1e-9, factr=10
    )
    mean, sd = predict_missing(
        response, design, fit_batch(response[None, :30], design[None, :30], 2).phi[0, 0]
    )
    forecast = theirs.get_forecast(3, exog=design[30:])
    assert mean[30:] == pytest.approx(forecast.predicted_mean, abs=1e-3)
    assert sd[30:] == pytest.approx(forecast.se_mean, abs=1e-3)
