import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.plain_buffering import plain_cv
from benchmarks.shipped import shipped
from yearclass.errors import InputError
from yearclass.methods.buffering.grid import Grid
from yearclass.methods.buffering.kernel import TOLERANCE, fast_exp2, fast_log2, sweep
from yearclass.methods.buffering.population import recruitment_noise, starting_adults
from yearclass.methods.buffering.settings import Inputs


@given(st.floats(-1000, 1000))
def test_exp_and_log(x):
    assert fast_exp2(x) == pytest.approx(2**x, rel=1e-11, abs=0)
    assert fast_log2(2**x) * math.log(2) == pytest.approx(x * math.log(2), abs=2e-12)


@given(
    productivity=st.floats(0.25, 1.5),
    survival=st.floats(0.5, 0.8),
    beta=st.floats(0.25, 0.5),
    cv=st.floats(0.1, 1),
    phi=st.floats(0, 0.65),
    gammas=st.sets(st.integers(0, 40), min_size=1, max_size=8),
)
def test_the_fast_simulator_agrees_with_the_plain_one(
    productivity, survival, beta, cv, phi, gammas
):
    innovations, gammas = (
        np.random.default_rng(0).normal(size=(100, 9)),
        np.array(sorted(gammas)) / 10,
    )
    alphas = productivity * recruitment_noise(innovations, cv, phi)
    fast, misses, _ = sweep(
        gammas, beta, survival, starting_adults(productivity, survival, beta), alphas
    )
    plain = [
        np.mean(
            [plain_cv(e.tolist(), productivity, g, survival, beta, cv, phi) for e in innovations.T]
        )
        for g in gammas
    ]
    assert fast == pytest.approx(plain, abs=1e-5)
    assert misses.max() <= TOLERANCE


def test_noise_has_the_cv_asked_for():
    noise = recruitment_noise(np.random.default_rng(0).normal(size=(300, 3000)), 0.8, 0.65)[20:]
    assert (noise.mean(), noise.std()) == pytest.approx((1, 0.8), abs=0.01)


def sensitivities(batches):
    job = shipped("example", "buffering", productivity=[0.5, 1.5], gamma=[0, 1, 4], batches=batches)
    return job["sensitivity"]


def test_sensitivity_falls_as_expected_whatever_the_batches(tmp_path):
    table = sensitivities(1)
    assert table.equals(sensitivities(15))
    assert list(table) == ["productivity", "gamma", "mean_survival", "beta", "phi", "sensitivity"]
    cell = table.query(
        "productivity == 1.5 and mean_survival == 0.8 and beta == 0.5 and phi == 0.65"
    )
    assert list(cell.sensitivity.iloc[[0, -1]]) == pytest.approx([0.55, 0.22], abs=0.03)


def test_the_default_grid_is_the_papers_and_bad_ones_are_refused(tmp_path):
    assert Grid.of(Inputs.of(shipped("example", "buffering").settings)).size == 330_480
    with pytest.raises(InputError, match="past the limit"):
        shipped("example", "buffering", gamma={"from": 0, "to": 4, "count": 10**9})
    with pytest.raises(InputError, match="At mean_survival"):
        shipped("example", "buffering", mean_survival=[80])
