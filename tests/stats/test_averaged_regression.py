import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.stats.multitest import multipletests

from yearclass.stats.ar_process import covariance
from yearclass.stats.averaged_regression import Errors, Regression, slope
from yearclass.stats.effect import holm

YEARS = np.array([1, 2, 3, 4, 7, 8, 9, 10, 11, 12, 14, 15])


@given(st.integers(0, 999), st.floats(-0.8, 0.8))
def test_with_one_error_structure_it_is_generalised_least_squares(seed, phi):
    x, z, y = np.random.default_rng(seed).normal(size=(3, len(YEARS)))
    fixed = sm.add_constant(z)
    effect = slope(fixed, Errors.first_order(YEARS, np.array([phi])), x, y).effect()
    sigma = covariance(np.array([phi]), 15)[np.ix_(YEARS - 1, YEARS - 1)]
    theirs = sm.GLS(y, np.column_stack([fixed, x]), sigma).fit()
    assert effect.interval() == pytest.approx((theirs.params[-1], *theirs.conf_int()[-1]), abs=1e-3)
    assert effect.p_value == pytest.approx(theirs.pvalues[-1], abs=1e-4)


def test_the_evidence_is_the_dense_marginal_likelihood():
    rng = np.random.default_rng(0)
    y, steps = rng.normal(size=len(YEARS)), np.array([YEARS > 4, YEARS > 9], float)
    errors, fixed = Errors.first_order(YEARS, np.array([0, 0.6])), np.ones((len(YEARS), 1))

    def dense(shapes):
        scales = np.geomspace(0.01, 100, 300)
        return np.mean(
            [
                stats.multivariate_normal(cov=scale * (own + shape) + 1e5).pdf(y)
                for own in errors.covariances
                for shape in shapes
                for scale in scales
            ]
        )

    rival, null = Regression(fixed, errors, steps[..., None], [2.0]), Regression(fixed, errors)
    expected = np.log(dense([4 * np.outer(step, step) for step in steps]) / dense([0]))
    assert rival.log_evidence(y[None]) - null.log_evidence(y[None]) == pytest.approx(
        expected, abs=1e-3
    )


@given(st.lists(st.floats(0, 1), min_size=1, max_size=6))
def test_holm(p_values):
    assert holm(p_values) == pytest.approx(multipletests(p_values, method="holm")[1])
