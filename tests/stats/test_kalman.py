from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.optimize import approx_fprime

from benchmarks.calibration.cohorts import simulated
from yearclass.stats.chain.model import PERSISTENCE, Chain
from yearclass.stats.hamiltonian import laplace, warm_chains
from yearclass.stats.kalman import smooth


def dense(classes, p, cells):
    """The mean and covariance of the observations, straight from the method page's equations."""
    n, slopes = len(classes.years), [p["slope/age 1"], p["slope/age 2"]]
    apart = np.abs(np.subtract.outer(range(n), range(n)))
    scores, effect = classes.covariates[0].scores, p["effect/age 1/a"]
    sources = [
        p["level_sd"] ** 2 * PERSISTENCE**apart + p["first_sd"] ** 2 * np.eye(n),
        np.diag(p["shock_sd/age 1"] ** 2 + effect**2 * np.isnan(scores)),
        p["shock_sd/age 2"] ** 2 * np.eye(n),
    ]
    mean, cov = np.zeros(len(cells)), np.zeros((len(cells),) * 2)
    for a, (i, c) in enumerate(cells):
        one = classes.indices[i]
        mean[a] = (
            (one.stage > 0) * np.prod(slopes[1 : one.stage]) * effect * np.nan_to_num(scores[c])
        )
        for b, (j, d) in enumerate(cells):
            two = classes.indices[j]
            for k in range(min(one.stage, two.stage) + 1):
                loads = np.prod(slopes[k : one.stage]) * np.prod(slopes[k : two.stage])
                cov[a, b] += loads * sources[k][c, d]
            if one.survey == two.survey == "recruits":
                cov[a, b] += 100 + p["drift_sd/recruits"] ** 2 * (min(c, d) + 1) + 1e-4 * (a == b)
            elif one.survey == two.survey:
                years, half = (c + one.stage, d + two.stage), p[f"drift_sd/{one.survey}"] ** 2 / 2
                cov[a, b] += half * (min(years) + 1) + (i == j) * (100 + half * (min(c, d) + 1))
                cov[a, b] += (years[0] == years[1]) * p[f"year_effect_sd/{one.survey}"] ** 2
                cov[a, b] += (a == b) * p[f"error_sd/{classes.label(one)}"] ** 2
    return mean, cov


@given(st.integers(0, 10_000))
def test_the_filter_is_a_dense_multivariate_normal(seed):
    rng = np.random.default_rng(seed)
    classes = simulated(rng, 7, covariates=1)
    for series in [*(index.logs for index in classes.indices), classes.covariates[0].values]:
        series[rng.integers(1, 6)] = np.nan
    model = Chain(classes, for_forecasts=True)
    values = rng.uniform(0.1, 1.2, len(model.names))
    steps, cells = list(model.observed.values()), [(i, y - 1990) for i, y in model.observed]
    mean, cov = dense(classes, dict(zip(model.names, values, strict=True)), cells)
    seen = np.array([classes.indices[i].logs[c] - model.centres[i] for i, c in cells])
    total, _, moments = smooth(values, model.codes, model.numbers, model.size)
    assert total == pytest.approx(stats.multivariate_normal(mean, cov).logpdf(seen))
    precision = np.linalg.inv(cov)
    left_out = seen - precision @ (seen - mean) / np.diag(precision), 1 / np.diag(precision)
    np.testing.assert_allclose(moments[steps].T, left_out, atol=1e-6)


def test_the_full_model_is_a_dense_multivariate_normal_too():
    """Its extra terms, as loadings on independent sources. Recruits less their surveys' part are
    normal given the indices."""
    rng, n = np.random.default_rng(0), 8
    classes = simulated(rng, n, covariates=0)
    classes = replace(
        classes, indices=[replace(i, year_effects=False, drift=False) for i in classes.indices]
    )
    model = Chain(classes)
    values = rng.uniform(0.1, 0.8, len(model.names))
    p, eye = dict(zip(model.names, values, strict=True)), np.eye(n)
    slow = PERSISTENCE ** np.abs(np.subtract.outer(range(n), range(n)))
    sources = [p["level_sd"] ** 2 * slow + p["first_sd"] ** 2 * eye]
    sources += [
        p[f"slow_sd/age {a}"] ** 2 * slow + p[f"shock_sd/age {a}"] ** 2 * eye for a in (1, 2)
    ]
    sources += [p[f"shared_error_sd/age {a}"] ** 2 * eye for a in (1, 2)]
    b, c, w = p["slope/age 1"], p["slope/age 2"], p["recruits_from_surveys"]
    by_stage = np.array([[1, 0, 0, 1, 0], [b, 1, 0, 0, 1], (1 - w) * np.array([b * c, c, 1, 0, 0])])
    loads = by_stage[[index.stage for index in classes.indices]]
    errors = [p.get(f"error_sd/{classes.label(i)}", 0.01) ** 2 for i in classes.indices]
    cov = sum(np.kron(np.outer(load, load), s) for load, s in zip(loads.T, sources, strict=True))
    cov += np.kron(np.diag(errors), eye) + np.kron(np.eye(5), np.full((n, n), 100))
    seen = np.array([i.logs - i.logs[0] for i in classes.indices])
    seen[-1] -= w * (seen[:-1].mean(axis=0) - seen[:-1].mean())
    total = smooth(values, model.codes, model.numbers, model.size)[0]
    assert total == pytest.approx(stats.multivariate_normal(cov=cov).logpdf(seen.ravel()))


@pytest.mark.parametrize("tail", [np.inf, 8.0])
def test_the_full_models_gradient_is_right(tail):
    rng = np.random.default_rng(2)
    classes = simulated(rng, 12)
    drivers = [classes.covariates[0], replace(classes.covariates[1], stage=2)]
    model = Chain(replace(classes, covariates=drivers))
    point = model.start + rng.normal(0, 0.3, len(model.start))
    numeric = approx_fprime(point, lambda x: model.density(x, tail)[0], 1e-6)
    np.testing.assert_allclose(model.density(point, tail)[1], numeric, atol=3e-3)


def test_a_forecast_is_the_left_out_prediction_and_the_gradient_is_right():
    rng = np.random.default_rng(1)
    classes = simulated(rng, 12)
    whole = Chain(classes, for_forecasts=True)
    point = whole.start + rng.normal(0, 0.3, len(whole.start))
    numeric = approx_fprime(point, lambda x: whole.density(x)[0], 1e-6)
    np.testing.assert_allclose(whole.density(point)[1], numeric, atol=2e-3)
    expected = whole.moments(whole.parameters(point))[whole.observed[4, 2000]]
    classes.indices[4].logs[10] = np.nan
    asked = Chain(classes, 4, [2000], for_forecasts=True)
    found = asked.moments(asked.parameters(point))[asked.observed[4, 2000]]
    np.testing.assert_allclose(found, expected)


def test_the_sampler_draws_from_a_known_skewed_distribution():
    shapes = np.array([2.0, 5, 30])  # the logs of gamma variables

    def density(x):
        return shapes @ x - np.exp(x).sum(), shapes - np.exp(x)

    mode, root = laplace(density, np.zeros(3))
    np.testing.assert_allclose([np.exp(mode), np.diag(root) ** -2], [shapes, shapes], rtol=1e-3)
    chains = warm_chains(density, np.zeros(3), 4, 0.87, np.random.default_rng(1))
    draws = np.exp(np.vstack([chain.run(2000) for chain in chains]))
    below = stats.gamma(shapes).cdf(np.quantile(draws, [0.05, 0.5, 0.95], axis=0))
    np.testing.assert_allclose(below.T, [[0.05, 0.5, 0.95]] * 3, atol=0.025)
