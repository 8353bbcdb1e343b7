import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, stats

from benchmarks.calibration.scenario import autoregression
from benchmarks.measurement_error import corrected_effects
from benchmarks.shipped import shipped
from tests.helpers import EXAMPLE
from yearclass.errors import InputError
from yearclass.methods.interactions import criteria
from yearclass.methods.interactions.data import Stocks
from yearclass.methods.interactions.effects import overall, regional
from yearclass.methods.interactions.fitting import (
    Prior,
    covariance_root,
    fit_variant,
    stan_data,
    start,
)
from yearclass.methods.interactions.spawners_per_recruit import spawners_per_recruit
from yearclass.methods.interactions.true_values import TrueValues
from yearclass.methods.interactions.variants import Variant, variants
from yearclass.stats.stan.engines import stanli_model
from yearclass.stats.stan.sampler import Sampler

YEARS = {"a": [1, 2, 3, 6, 7], "b": [4, 6, 7, 8], "c": [1, 2, 3, 4]}


def small(rng):
    table = pd.DataFrame(
        [(r, y) for r, years in YEARS.items() for y in years], columns=["region", "year_class"]
    )
    return Stocks.of(
        table.assign(
            **{c: np.exp(rng.normal(size=len(table))) for c in ("recruits", "spawners", "pelagic")}
        )
    )


def error_covariance(sigma, phi):
    blocks = zip(
        YEARS.values(),
        np.broadcast_to(sigma, 3),
        np.broadcast_to(phi if len(phi) else 0.0, 3),
        strict=True,
    )
    return linalg.block_diag(
        *(s**2 / (1 - p**2) * p ** np.abs(np.subtract.outer(y, y)) for y, s, p in blocks)
    )


@pytest.mark.parametrize("variant", [*variants(False), *variants(True)], ids=lambda v: v.name)
def test_stan_density_is_the_dense_normal(variant):
    rng = np.random.default_rng(1)
    stocks = small(rng)
    data, x = stan_data(stocks, variant, Prior(prior_sd=3)), stocks.predictors[:, : variant.terms]
    model, differences = stanli_model("interactions", data), []
    for _ in range(3):
        point = start(data, rng)
        sigma, phi, same = point["sigma"], point["phi"], stocks.region[:, None] == stocks.region
        # Stan's density is of the unconstrained parameters.
        expected = np.sum(np.log((sigma - 0.001) * (100 - sigma))) + np.sum(
            np.log(0.9999**2 - phi**2)
        )
        spread = 9 * x @ x.T * same
        if variant.pooled:
            root = covariance_root(point, data)
            spread = 9 * x @ x.T + x @ root @ root.T @ x.T * same
            expected += np.sum(np.log(np.cosh(point["entries"]))) - np.sum(root**2) / 18
        expected += stats.multivariate_normal(cov=spread + error_covariance(sigma, phi)).logpdf(
            stocks.response
        )
        differences.append(model.log_prob_grad(model.unconstrain(point))[0] - expected)
    assert np.ptp(differences) < 1e-7


@given(st.integers(0, 999))
def test_deviance_and_pointwise_terms_match_the_dense_normal(seed):
    rng = np.random.default_rng(seed)
    stocks = small(rng)
    draws = {
        "sigma": rng.uniform(0.2, 2, (1, 3)),
        "phi": rng.uniform(-0.9, 0.9, (1, 3)),
        "coefficients": rng.normal(size=(1, 3, 3)),
    }
    errors = stocks.response - np.sum(
        stocks.predictors * draws["coefficients"][0, stocks.region], axis=1
    )
    covariance = error_covariance(draws["sigma"][0], draws["phi"][0])

    def density(kept):
        return stats.multivariate_normal(cov=covariance[np.ix_(kept, kept)]).logpdf(errors[kept])

    everything = np.arange(len(errors))
    assert criteria.deviance(stocks, draws)[0] == pytest.approx(-2 * density(everything))
    conditional = [density(everything) - density(np.delete(everything, i)) for i in everything]
    assert criteria.pointwise_log_likelihood(stocks, draws)[0] == pytest.approx(conditional)


def test_spr_of_a_geometric_series():
    assert spawners_per_recruit(np.full(5, 2.0), np.ones(5), np.full(5, 0.2)) == pytest.approx(
        2 / (1 - np.exp(-0.2))
    )


@pytest.fixture(scope="module")
def public(mirror, tmp_path_factory):
    return shipped("public", "cod_pelagics")["data"]


def test_public_input_matches_the_reference(public, reference):
    expected = pd.read_csv(reference / "pelagics-input.csv")
    pd.testing.assert_frame_equal(public, expected, rtol=1e-6, atol=0, check_dtype=False)


@pytest.mark.parametrize("name", ["u3.1", "u3.3", "h3.1", "h3.3"])
@pytest.mark.slow
def test_public_posteriors_match_jags(public, reference, name):
    stocks = Stocks.of(public[public.species == "herring"])
    posterior = fit_variant(stocks, Variant.named(name), Prior(), Sampler("interactions"), 1)
    ours = {effect["region"]: effect for effect in regional(posterior, stocks.regions)}
    ours |= {"overall": overall(posterior)} if name[0] == "h" else {}
    theirs = pd.read_csv(reference / "pelagics-jags.csv").query("model == @name")
    assert posterior.converged and len(theirs) == len(ours)
    for jags in theirs.itertuples():
        error = np.hypot(ours[jags.region]["mc_error"], jags.sd / np.sqrt(jags.ess))
        assert abs(ours[jags.region]["estimate"] - jags.mean) < 4 * error, jags.region


def test_the_mistakes_in_the_public_files_are_caught(mirror):
    def warnings(**each):
        job = shipped("public", "cod_pelagics", recruits={"each": each})
        return " ".join(job.inputs["notes"]["warnings"])

    older, newer = (
        {"file": "ram", "column": "r", "where": {"assessid": name}}
        for name in ("RAM-COD4TVn-1917-2002-MYERS", "DFO-SG-COD4TVn-1965-2007-PREFONTAINE")
    )
    with pytest.raises(InputError, match="units probably differ"):
        warnings(SGOSL={"splice": [older, newer]})
    with pytest.raises(InputError, match="moved by -3 years"):
        warnings(SGOSL={"splice": [older, newer | {"factor": 1000}]})
    found = warnings(SGOSL={"splice": [older | {"factor": 0.001}, newer | {"shift": -3}]})
    assert "In Southern Gulf of St Lawrence (SGOSL), each tonne" in found
    assert "(NGOSL), recruits and spawners" in warnings(NGOSL={"shift": 0})


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    job = shipped("example", "cod_pelagics")
    assert not job.inputs["notes"]["warnings"]
    return job["data"]


@pytest.mark.slow
def test_the_example_recovers_its_effects(example):
    stocks = Stocks.of(example[example.species == "herring"])
    posterior = fit_variant(stocks, Variant.named("h3.3"), Prior(), Sampler("interactions"), 1)
    truth = (
        pd.read_csv(EXAMPLE / "interactions/truth.csv", comment="#")
        .query("model == 'herring/h3.3'")
        .set_index("quantity")
        .value
    )
    assert posterior.converged
    assert overall(posterior)["lower"] < truth["overall_interaction"] < overall(posterior)["upper"]
    held = [
        e["lower"] < truth[f"interaction/{e['region']}"] < e["upper"]
        for e in regional(posterior, stocks.regions)
    ]
    assert sum(held) >= 12


@pytest.mark.slow
def test_the_correction_for_measurement_error_recovers_a_known_effect():
    plain, corrected = np.array([corrected_effects(seed) for seed in range(3)]).swapaxes(0, 1)
    assert plain[:, 0].mean() > -0.06
    assert corrected[:, 0].mean() == pytest.approx(-0.1, abs=0.03)
    assert ((corrected[:, 1] < -0.1) & (corrected[:, 2] > -0.1)).sum() >= 2


def test_true_values_are_as_uncertain_as_they_say_and_keep_a_zero():
    rng, years, scores = np.random.default_rng(0), np.arange(40), []
    for _ in range(60):
        true = 0.4 * autoregression(rng, 40, 0.7)
        found = TrueValues.of(years, np.exp(true + rng.normal(0, 0.3, 40)), 0.09)
        scores.append((true - found.log_mean) / np.sqrt(found.log_variance))
    assert np.std(scores) == pytest.approx(1, abs=0.08)
    assert TrueValues.of(years, years * 1.0, 0.09).mean[0] == 0
