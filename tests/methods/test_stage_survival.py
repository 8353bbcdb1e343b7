import itertools
import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from benchmarks.shipped import configured, shipped
from yearclass.errors import InputError
from yearclass.io.recipes.compared import Compared
from yearclass.methods.stage_survival import models
from yearclass.methods.stage_survival.chain import chain_skill, left_out_chain, simulate_chain
from yearclass.methods.stage_survival.cross_validation import cross_validate, fits_without_each_year
from yearclass.methods.stage_survival.data import Cases
from yearclass.methods.stage_survival.figures import side_names
from yearclass.methods.stage_survival.settings import Inputs
from yearclass.methods.stage_survival.simulate import LINES, simulate
from yearclass.methods.stage_survival.spec import Spec
from yearclass.methods.stage_survival.splits import all_splits
from yearclass.methods.stage_survival.tables import _sorted_alike
from yearclass.methods.stage_survival.threshold_test import permutation_gains
from yearclass.stats.estimates import resampling_p

SPEC = Spec("stage", ["a", "b"], ["a", "b"], ["a"])


def stage_table(rng, count=20, jump=0.0):
    a, b, density, noise = rng.normal(size=(4, count))
    survival = -0.4 * density + 0.5 * a + jump * (a + b > 0) + 0.3 * noise
    columns = {"entering": np.exp(density), "survivors": np.exp(density + survival), "a": a, "b": b}
    return pd.DataFrame(
        {"stage": "stage", "year_class": range(1900, 1900 + count), "fitted": True, **columns}
    )


@pytest.mark.parametrize("stage", ["spawners_to_larvae", "larvae_to_age1"])
def test_public_fits_match_mgcv(reference, tmp_path, stage):
    expected, job = (
        json.loads((reference / "pollock-r.json").read_text())[stage],
        shipped("public", "pollock_stages"),
    )
    spec = Inputs.of(job.settings).spec(stage)
    cases = Cases.of(job["data"], spec)
    additive, threshold = models.additive(cases, spec), models.threshold(cases, spec)
    assert list(cases.years) == expected["year_class"]
    assert additive.fit.gcv == pytest.approx(expected["gam"]["gcv"], rel=1e-3)
    assert additive.fit.fitted == pytest.approx(expected["gam"]["fitted"], abs=0.01)
    assert threshold.splits == expected["tgam"]["splits"]
    assert threshold.fit.gcv <= expected["tgam"]["gcv"] * 1.001
    same = threshold.line.above(cases.variables) == np.isin(
        cases.years, expected["tgam"]["one_side"]
    )
    assert same.all() or not same.any() or threshold.fit.gcv < expected["tgam"]["gcv"] * 0.999
    errors = [
        cross_validate(fitter, cases, spec).squared_error.mean()
        for fitter in (models.additive, models.threshold)
    ]
    assert errors[0] < errors[1]


def test_the_line_is_recovered_over_many_seeds():
    """At the example's jump of four error SDs. A line drawn blindly gets about 60% right."""
    right = []
    for seed in range(40):
        stock = simulate(np.random.default_rng(seed))["stages.csv"].dropna(subset="age0")
        columns = {"eggs": "entering", "age0": "survivors", "year": "year_class"}
        table = stock.rename(columns=columns | {"wind_cubed": "b", "spring_sst": "a"})
        cases = Cases.of(table.assign(stage="stage", fitted=True), SPEC)
        line = models.threshold(cases, replace(SPEC, shared=["b"])).line
        intercept, slope = LINES["eggs_to_age0"]
        truth = cases.variables["b"] > intercept + slope * cases.variables["a"]
        same = np.mean(line.above(cases.variables) == truth)
        right.append(max(same, 1 - same))
    assert np.median(right) >= 0.9


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=15, max_size=18))
def test_splits_match_exact_arithmetic_even_with_ties(points):
    expected = set()
    for (ax, ay), (bx, by) in itertools.combinations(set(points), 2):
        cross = [(bx - ax) * (y - ay) - (by - ay) * (x - ax) for x, y in points]
        for side in ([c > 0 for c in cross], [c >= 0 for c in cross]):
            if 0.2 * len(points) <= sum(side) <= 0.8 * len(points):
                expected.add(tuple(s ^ side[0] for s in side))
    found = all_splits(dict(zip("ab", np.array(points, float).T, strict=True)), SPEC).sides
    assert sorted(map(tuple, found ^ found[:, :1])) == sorted(expected)


@settings(max_examples=8)
@given(
    seed=st.integers(0, 999),
    scale=st.floats(1e-4, 1e6),
    offset=st.floats(-300, 300),
    kind=st.sampled_from(["gam", "cgam", "tgam"]),
)
def test_row_order_and_units_change_nothing(seed, scale, offset, kind):
    table = stage_table(np.random.default_rng(seed), 22, jump=1)
    other = table.assign(
        a=(table.a + offset) * scale,
        b=table.b / scale,
        entering=table.entering * 1e3,
        survivors=table.survivors * 1e3,
    )
    first, second = (
        cross_validate(models.FITTERS[kind], Cases.of(t, SPEC), SPEC)
        for t in (table, other.sample(frac=1, random_state=seed))
    )
    assert list(first.predicted) == pytest.approx(list(second.predicted), abs=1e-3)


@pytest.mark.parametrize("kind", models.FITTERS)
def test_a_year_has_no_say_in_its_own_prediction(kind):
    cases = Cases.of(stage_table(np.random.default_rng(3)), SPEC)
    changed = replace(cases, survival=cases.survival + 50 * (cases.years == 1905))
    first, second = (cross_validate(models.FITTERS[kind], c, SPEC) for c in (cases, changed))
    assert first.predicted[5] == second.predicted[5]
    assert first.extrapolated[cases.variables["a"].argmax()]


def test_a_threshold_in_one_covariate():
    table = stage_table(np.random.default_rng(4), 30)
    spec = replace(SPEC, interacting=["b"])
    cases = Cases.of(table.assign(survivors=table.survivors * np.exp(3 * (table.b > 0))), spec)
    assert list(models.threshold(cases, spec).line.above(cases.variables)) == list(table.b > 0)


@pytest.mark.slow
def test_the_permutation_test_holds_its_level_and_has_power():
    rng = np.random.default_rng(5)

    def p_value(jump):
        gains = permutation_gains(Cases.of(stage_table(rng, jump=jump), SPEC), SPEC, 19, rng)
        return resampling_p(gains[0], gains[1:])

    low, high = stats.binom.interval(0.998, 150, 0.05)
    assert low <= sum(p_value(0) <= 0.05 for _ in range(150)) <= high
    assert sum(p_value(3) <= 0.05 for _ in range(10)) >= 7


def test_the_papers_density_test_has_power_and_is_too_ready_over_many_seeds():
    tables = [stage_table(np.random.default_rng(seed), 22) for seed in range(300)]
    nulls = [t.assign(survivors=t.survivors * t.entering**0.4) for t in tables]
    power, size = (
        np.mean([models.density_dependence_p(Cases.of(t, SPEC), SPEC) < 0.05 for t in own])
        for own in (tables, nulls)
    )
    # Its smoothing is chosen from the data, so it rejects too often. The verdicts do not use it.
    assert power > 0.9 and 0.05 < size < 0.2


def test_the_chain_has_no_skill_on_noise_though_it_fits_it():
    skills = []
    for seed in range(12):
        table = stage_table(np.random.default_rng(seed))
        table["survivors"] = np.random.default_rng(100 + seed).lognormal(size=len(table))
        cases = Cases.of(table, SPEC)
        stages = [(SPEC, models.threshold(cases, SPEC))]
        folds = [fits_without_each_year(models.threshold, cases, SPEC)]
        chain = simulate_chain(table, stages, 50, np.random.default_rng(0))
        chain = chain.merge(left_out_chain(table, stages, folds)).assign(model="tgam")
        skills.append(chain_skill(chain))
    assert pd.concat(skills).r2.median() > 0.5 and pd.concat(skills).cv_r2.median() < 0


def test_the_chain_carries_survivors_forward():
    first = stage_table(np.random.default_rng(7))
    first["survivors"] = first.entering**0.5 * np.exp(first.a)
    second = first.assign(
        stage="next", entering=first.survivors, survivors=first.survivors**2 * np.exp(first.b)
    )
    table, specs = pd.concat([first, second]), [SPEC, replace(SPEC, name="next")]
    stages = [(spec, models.additive(Cases.of(table, spec), spec)) for spec in specs]
    chain = simulate_chain(table, stages, 50, np.random.default_rng(0))
    assert list(chain.estimate) == pytest.approx(list(chain.observed), abs=1e-6)


def test_too_long_a_series_is_refused(tmp_path):
    stage_table(np.random.default_rng(8), 121).to_csv(tmp_path / "long.csv", index=False)
    recipes = {
        name: {"file": str(tmp_path / "long.csv"), "column": name}
        for name in ("entering", "survivors", "a", "b")
    }
    stage = {
        "survivors": recipes["survivors"],
        "age": 0,
        "log": [],
        "covariates": {"a": recipes["a"], "b": recipes["b"]},
    }
    analysis = {"method": "stage_survival", "start": recipes["entering"], "stages": {"s": stage}}
    with pytest.raises(InputError, match=r"121 years.*limit of 120"):
        configured(tmp_path, {"analyses": {"a": analysis}})


def test_a_split_is_the_same_whichever_side_is_called_above():
    spec = Spec("larvae", ["sst", "wind"], ["sst", "wind"], [])
    years = pd.DataFrame({"sst": [4.0, 4.5, 5.5, 6, 7], "wind": [3.0, 1, 2, 3, 1]})
    data = years.assign(stage="larvae", fitted=True)
    # Both lines are nearly vertical at an SST of 5, and lean opposite ways.
    fitted = pd.Series({"line_intercept": -500.0, "line_slope": 100.0})
    given = [
        Compared("larvae/tgam", "line_intercept", 500, ""),
        Compared("larvae/tgam", "line_slope", -100, ""),
    ]
    assert _sorted_alike(data, spec, fitted, given)[0]["estimate"] == 5
    above = (years.wind > -500 + 100 * years.sst).to_numpy()
    assert side_names(spec, years, above) == {
        "above": "Years with less sst",
        "below": "Years with more sst",
    }
