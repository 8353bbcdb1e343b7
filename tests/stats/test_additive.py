import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

from yearclass.stats.additive import Design, Term, fit_additive
from yearclass.stats.monotone import make_monotone
from yearclass.stats.spline import Spline


@given(seed=st.integers(0, 999), knots=st.integers(3, 7))
def test_the_basis_is_natural_splines_with_their_roughness_as_penalty(seed, knots):
    rng = np.random.default_rng(seed)
    x, weights = np.append(rng.uniform(size=20), [0, 1]), rng.normal(size=knots - 1)
    spline, grid = Spline.through(x, knots), np.linspace(0, 1, 4001)
    natural = CubicSpline(spline.knots, spline.basis(spline.knots) @ weights, bc_type="natural")
    assert spline.basis(grid) @ weights == pytest.approx(natural(grid), abs=1e-9)
    assert np.trapezoid(natural(grid, 2) ** 2, grid) == pytest.approx(
        weights[1:] @ weights[1:], rel=1e-3
    )
    assert spline.basis(np.array([3.0])) @ weights == pytest.approx(natural(1) + 2 * natural(1, 1))


@given(st.integers(0, 999))
def test_gcv_is_no_worse_than_a_search_by_brute_force(seed):
    rng = np.random.default_rng(seed)
    data = {"a": rng.normal(size=25), "b": rng.normal(size=25)}
    y = np.sin(2 * data["a"]) + rng.normal(0, 0.7, 25)
    design = Design.of([Term(), Term("a", True), Term("b", True)], data, 4)
    x = design.matrix(data)

    def gcv(penalties):
        hat = x @ np.linalg.solve(x.T @ x + np.diag(np.append(penalties, 0)[design.blocks]), x.T)
        return 25 * np.sum((y - hat @ y) ** 2) / (25 - np.trace(hat)) ** 2

    best = min(map(gcv, itertools.product(np.geomspace(1e-8, 1e4, 20), repeat=2)))
    assert 0.98 * best <= fit_additive(design, data, y).gcv <= best * (1 + 1e-3)


@given(st.integers(0, 999))
def test_a_monotone_smooth_is_monotone_and_keeps_a_fit_that_already_is(seed):
    rng = np.random.default_rng(seed)
    data, term = {"a": np.linspace(-1, 1, 40)}, Term("a", True)
    design = Design.of([Term(), term], data, 5)
    hump = fit_additive(design, data, data["a"] ** 2 + rng.normal(0, 0.1, 40))
    steps = np.diff(make_monotone(hump, term, data).fitted)
    assert steps.min() > -1e-3 or steps.max() < 1e-3
    falling = fit_additive(design, data, -np.exp(data["a"]) + rng.normal(0, 0.01, 40))
    assert make_monotone(falling, term, data).fitted == pytest.approx(falling.fitted)
