import numpy as np
import pytest
from scipy.stats import binom, norm

from benchmarks.pooling import SEAS, pooled
from yearclass.stats.pooling import pool, without_prior


def test_a_normal_prior_is_divided_out_exactly():
    precision = 1 / 0.3**2 + 1 / 0.8**2
    posterior = ((1.5 / 0.3**2 - 0.4 / 0.8**2) / precision, precision**-0.5)
    assert without_prior(posterior, (-0.4, 0.8)) == pytest.approx((1.5, 0.3))
    assert without_prior((0.1, 0.79), (0, 0.8))[1] == np.inf


def test_independent_estimates_give_the_textbook_mean_and_spread():
    rng, count = np.random.default_rng(1), 400
    estimates = 0.7 + np.hypot(0.3, 0.4) * norm.ppf((np.arange(count) + 0.5) / count)
    found = pool(estimates, np.full(count, 0.4), np.zeros((count, 30)), rng)
    assert found.mean.mean() == pytest.approx(0.7, abs=0.002)
    assert found.mean.std() == pytest.approx(0.5 / np.sqrt(count), rel=0.05)
    assert np.median(found.spread) == pytest.approx(0.3, rel=0.05)
    assert found.independent == pytest.approx(count)


def test_copies_of_one_stock_count_as_one():
    rng = np.random.default_rng(2)
    found = pool(np.full(50, 0.2), np.full(50, 0.1), np.tile(rng.normal(size=40), (50, 1)), rng)
    assert found.independent < 2
    # One stock's error, widened since the years only estimate how much of it is shared.
    assert 0.1 < found.mean.std() < 0.15


@pytest.mark.slow
def test_shared_years_do_not_make_a_drivers_mean_effect():
    sets = 30
    ours, naive = zip(*(pooled(SEAS[1], number, 10) for number in range(sets)), strict=True)

    def false(tables):
        return sum(table.verdict["covariate/climate"] == "supported" for table in tables)

    assert false(ours) <= binom.ppf(0.99, sets, 0.075) < false(naive)
