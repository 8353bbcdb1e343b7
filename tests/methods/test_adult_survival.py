from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.special import expit

from benchmarks.shipped import shipped
from yearclass.io.recipes.sources import Sources
from yearclass.methods.adult_survival.consequences import equilibrium, variable_food
from yearclass.methods.adult_survival.data import Surveys
from yearclass.methods.adult_survival.findings import _selection, maturation_warning
from yearclass.methods.adult_survival.fitted import Fitted
from yearclass.methods.adult_survival.fitting import fit_survival
from yearclass.methods.adult_survival.recruitment import Cushing, fit_cushing
from yearclass.methods.adult_survival.settings import SELECTIONS, Inputs
from yearclass.methods.adult_survival.simulate import ADULT_SD, JUVENILE_SD, simulate
from yearclass.methods.adult_survival.spike_slab import SpikeSlab, may_exceed
from yearclass.methods.adult_survival.survey_error import observation_error
from yearclass.stats.stan.sampler import Sampler

PRIOR = SpikeSlab()
SAMPLER = Sampler("adult_survival", warmup=400, draws=1000, target_acceptance=0.95)


def select(
    surveys, form="logistic", candidates=None, sampler=SAMPLER, prior=PRIOR, intercept="uniform"
):
    candidates = candidates or surveys.candidates
    posterior = fit_survival(surveys, form, candidates, prior, sampler, 1, intercept)
    return dict(
        zip(candidates, prior.evidence(posterior.draws["coefficients"]), strict=True)
    ), posterior


def load(job):
    error = job["observation_error"].iloc[0]
    return Surveys.of(job["data"], ["food", "habitat"], error.adults, error.juveniles)


@pytest.mark.parametrize("slab", [2.5, 5])
def test_reweighting_gives_the_closed_form_for_a_normal_likelihood(slab):
    prior, rng, (mean, error) = SpikeSlab(), np.random.default_rng(0), (0.7, 0.3)
    weights, sds = prior.working
    shares = weights * stats.norm.pdf(mean, 0, np.hypot(sds, error))
    shrink = rng.choice(sds**2 / (sds**2 + error**2), (4, 5000, 1), p=shares / shares.sum())
    (found,) = prior.evidence(rng.normal(shrink * mean, np.sqrt(shrink) * error), slab)
    exact = 2 * np.diff(stats.norm.logpdf(mean, 0, np.hypot([0.05, slab], error)))[0]
    assert abs(found.two_ln_b - exact) < 4 * found.two_ln_b_error < 0.2


def test_maturation_at_its_limit_draws_a_warning():
    def said(estimate):
        return maturation_warning(pd.DataFrame({"quantity": ["maturation"], "estimate": estimate}))

    assert "reaches its limit" in said(0.93)[0] and not said(0.8)


def test_evidence_is_a_bound_when_no_draw_is_in_the_spike():
    (found,) = SpikeSlab().evidence(np.random.default_rng(0).normal(3, 0.2, (4, 750, 1)))
    assert found.bound == "at least"
    assert found.two_ln_b == pytest.approx(2 * np.log(1000), abs=0.3)
    assert may_exceed(found, 20) and not may_exceed(replace(found, bound=""), 20)


def test_a_stray_draw_in_the_spike_still_gives_a_bound():
    draws = np.random.default_rng(0).normal(3, 0.2, (4, 750, 1))
    (none,) = SpikeSlab().evidence(draws)
    draws[0, 0] = 0
    (one,) = SpikeSlab().evidence(draws)
    assert one.bound == "at least" and none.two_ln_b - 2 < one.two_ln_b < none.two_ln_b


def test_an_upper_bound_holds_for_a_coefficient_known_to_be_zero():
    """Its Bayes factor is the spike's SD over the slab's, however many draws there are."""
    (found,) = SpikeSlab().evidence(np.random.default_rng(0).normal(0, 0.001, (4, 2000, 1)))
    assert found.bound == "at most"
    assert 0 < found.two_ln_b - 2 * np.log(0.05 / 5) < 0.2


def test_a_small_case_agrees_with_exact_integration():
    """With exact surveys and no juveniles, four parameters remain: few enough for a grid."""
    food = np.array([1.0, 4, 2, 6, 1.5, 5, 3, 2])
    adults = 100 * np.exp(np.cumsum([0, -0.62, -0.2, -0.55, -0.32, -0.5, -0.18, -0.47]))
    table = pd.DataFrame(
        {"site": "a", "year": range(8), "adults": adults, "juveniles": 1e-6 * food, "food": food}
    )
    found, _ = select(
        Surveys.of(table, [], 1e-3, 1e-6),
        candidates=["food"],
        sampler=replace(SAMPLER, draws=2500),
        intercept="normal",
    )
    x = ((food - food.mean()) / food.std(ddof=1))[:-1]
    base, beta, phi = (
        np.linspace(-7, 7, 281),
        np.sinh(np.linspace(-6.5, 6.5, 401)) / 20,
        np.linspace(-0.885, 0.885, 60),
    )
    deviations = np.diff(np.log(adults)) - np.log(expit(-base[:, None, None] - beta[:, None] * x))
    lagged = np.concatenate([0 * deviations[..., :1], deviations[..., :-1]], axis=-1)
    # A flat prior on the process SD integrates to a power of the sum of squares.
    likelihood = sum(np.sum((deviations - p * lagged) ** 2, axis=-1) ** -3.0 for p in phi)
    base_prior = stats.norm.pdf(base[:, None], 0, np.hypot(1.5, np.linspace(0, 1.5, 100))).mean(
        axis=1
    )
    spike, slab = (
        np.trapezoid(base_prior @ likelihood * stats.norm.pdf(beta, 0, sd), beta)
        for sd in (0.05, 5)
    )
    assert 0.05 < slab / (slab + spike) < 0.98
    assert (
        abs(found["food"].inclusion - slab / (slab + spike))
        < 4 * found["food"].inclusion_error
        < 0.08
    )


@pytest.mark.slow
def test_the_example_finds_its_covariates_and_its_survey_errors(tmp_path):
    surveys = load(shipped("example", "surfperch_survival"))
    found, posterior = select(surveys)
    assert posterior.converged and len(found) == 6
    assert [name for name in found if found[name].two_ln_b > 10] == ["adults", "food"]
    assert (surveys.adult_sd, surveys.juvenile_sd) == pytest.approx(
        (ADULT_SD, JUVENILE_SD), rel=0.2
    )
    assert fit_cushing(surveys, "food").coefficients[1:] == pytest.approx([0.37, 0.5], abs=0.25)


@pytest.mark.slow
def test_constant_survival_supports_nothing():
    table = simulate(np.random.default_rng(1), effect=0)["surveys.csv"]
    surveys, sampler = (
        Surveys.of(table, ["food", "habitat"], ADULT_SD, JUVENILE_SD),
        replace(SAMPLER, draws=400, retry=False),
    )
    found = (
        select(surveys, sampler=sampler)[0]
        | select(surveys, candidates=["years"], sampler=sampler, prior=SpikeSlab(slab_sd=1.5))[0]
    )
    assert max(evidence.two_ln_b for evidence in found.values()) < 2


@pytest.mark.slow
def test_public_input_and_selection_match_the_reference(reference, tmp_path):
    job = shipped("public", "surfperch_survival")
    ours = job["data"].dropna().reset_index(drop=True)
    pd.testing.assert_frame_equal(
        ours, pd.read_csv(reference / "surfperch-input.csv"), rtol=1e-6, check_dtype=False
    )
    found, posterior = select(
        load(job), sampler=Sampler("adult_survival", **job.settings["sampler"])
    )
    assert posterior.converged
    for jags in pd.read_csv(reference / "surfperch-jags.csv").itertuples():
        assert found[jags.covariate].inclusion == pytest.approx(jags.inclusion, abs=0.08)


def test_equilibrium_has_its_closed_form_under_constant_survival():
    table = pd.DataFrame(
        {"site": "a", "year": [1, 2], "adults": [5, 9], "juveniles": [1, 2], "food": [1, 2]}
    )
    draws = {
        "base": np.array([[1.0]]),
        "site_scale": np.array([[0.5]]),
        "maturation": np.array([0.8]),
    }
    fitted = Fitted("shepherd", [], draws, None, None, Surveys.of(table, [], 1, 1))
    survival, food = expit(1) / (1 + (1 - expit(1)) * np.exp(0.5)), np.array([1.0, 3.0])
    found = equilibrium(fitted, Cushing(np.array([1, 0.4, 0.5]), None), "food", food, food)
    assert found == pytest.approx((0.8 * np.e * food**0.5 * survival / (1 - survival)) ** (1 / 0.6))


def test_simulated_food_has_the_correlations_asked_for():
    food = variable_food(
        np.array([0, 20]), np.array([1.0, 9.0]), 4000, 0.65, 0.88, np.random.default_rng(0)
    )
    assert np.corrcoef(food[:, :, 0].T)[0, 1] == pytest.approx(0.88, abs=0.02)
    assert np.corrcoef(food[1:, 0, 0], food[:-1, 0, 0])[0, 1] == pytest.approx(0.65, abs=0.04)
    assert food.min() >= 0 and food.max() <= 20


def test_the_error_of_raw_counts_comes_from_complete_visits(tmp_path):
    visits = {1: (2, 4), 2: (6, 8), 3: (90,)}
    rows = [("a", 2000, visit, count) for visit, counts in visits.items() for count in counts]
    path = tmp_path / "counts.csv"
    pd.DataFrame(rows, columns=["site", "year", "visit", "count"]).to_csv(path, index=False)
    recipe = {"file": str(path), "column": "count", "by": "site", "average": True}
    settings = Inputs.of(
        {"adults": recipe, "juveniles": recipe, "observation_error": {"visit": ["visit"]}}
    )
    found = observation_error(
        settings, pd.DataFrame({"adults": [3, 9], "juveniles": [3, 9]}), Sources()
    )
    assert found["observation_error"].adults[0] == pytest.approx(np.std([3, 7], ddof=1))


@pytest.mark.parametrize("own", [{}, {"shepherd": 0.99}, {"logistic": 0.8, "time_varying": 0.9}])
def test_a_fit_takes_its_own_acceptance_or_else_the_samplers(tmp_path, own):
    analysis = shipped("example", "surfperch_survival", fit_acceptance=own)
    found = {name: analysis._sampler(name).target_acceptance for name in SELECTIONS}
    assert found == dict.fromkeys(["logistic", "shepherd", "time_varying"], 0.95) | own


@pytest.mark.parametrize(("other", "words"), [("food", "next year's food"), ("kelp", "food_next")])
def test_next_years_covariate_is_named_in_words(other, words):
    columns = {"food": 1.0} if other == "food" else {other: 1.0, "food_next": 1.0}
    surveys = Surveys.of(pd.DataFrame([{"site": "a", "year": 2000} | columns]), ["food"], 1, 1)
    fit = SimpleNamespace(
        form="logistic", prior=True, convergence=SimpleNamespace(converged=True), surveys=surveys
    )
    evidence = pd.DataFrame({"covariate": [other, "food_next"], "inclusion": [0.1, 0.9]}).assign(
        converged=True, bound="", two_ln_b=1.0, two_ln_b_error=0.1
    )
    assert f"The likeliest is {words} (" in _selection(fit, evidence, 10)
