import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from benchmarks.calibration.scenario import autoregression
from tests.figure_checks import problems
from tests.helpers import write_config, yearclass
from yearclass import api
from yearclass.io.writing.frames import read_frame

CLASSES = np.arange(1980, 2025)


def stock(effect=0.8, seed=3):
    """Recruits at age 1 that follow `warmth`, beside nine idle drivers."""
    rng = np.random.default_rng(seed)
    names = ["warmth", *(f"idle {i}" for i in range(9))]
    drivers = pd.DataFrame({n: autoregression(rng, len(CLASSES), 0.3) for n in names}, CLASSES)
    logs = effect * drivers.warmth + 0.4 * rng.standard_normal(len(CLASSES))
    return np.exp(10 + logs[:-3]).set_axis(CLASSES[:-3] + 1), drivers.rename_axis("year")


def run(recruits, covariates, **settings):
    own = {"recruit_age": 1, "unsettled": 0, "hindcast_years": 6} | settings
    return api.recruitment(recruits=recruits, covariates=covariates, **own)


def supported(result):
    rows = result.tables["verdicts"].query("verdict == 'supported'")
    return [claim.partition("covariate/")[2] for claim in rows.claim if "covariate/" in claim]


def test_a_real_driver_leads_at_the_size_that_least_squares_gives():
    recruits, drivers = stock()
    result = run(recruits, drivers)
    assert supported(result) == ["warmth"]
    z = drivers.warmth[:-3]
    plain = sm.OLS(np.log(recruits.to_numpy()), sm.add_constant((z - z.mean()) / z.std())).fit()
    tested = result.tables["verdicts"].set_index("claim").estimate["covariate/warmth"]
    assert tested == pytest.approx(plain.params.warmth, abs=0.08)
    first = result.tables["ranking"].iloc[0]
    assert (first.covariate, first.years) == ("warmth", 42)
    assert 0 < first.estimate < tested and first.hindcast_gain > 0.2
    errors = result.tables["skill"].query("ahead == 1").set_index("model").rmse
    assert errors.recruitment < errors["without drivers"]
    assert "It has held in both." in str(result)
    assert not [fault for n in ("ranking", "leaders") for fault in problems(result.figures[n])]


def test_with_nothing_supported_the_leaders_and_the_way_on_are_named():
    result = run(*stock(effect=0))
    assert supported(result) == []
    said = " ".join(result.answer)
    assert "None of the 10 candidate drivers is supported" in said and "rule out" in said
    assert result.tables["ranking"].covariate[0] in said


def test_columns_that_cannot_serve_are_named_and_the_rest_go_on():
    recruits, drivers = stock()
    bad = {
        "steady": 4.0,
        "remarks": "calm",
        "fahrenheit": 32 + 1.8 * drivers["idle 0"],
        "brief": drivers["idle 1"][:4] ** 2,
        "fish": np.log(recruits / 1000),
    }
    result = run(recruits, drivers.assign(**bad))
    assert sorted(w.split("'")[1] for w in result.warnings) == sorted(bad)
    pd.testing.assert_frame_equal(
        result.tables["ranking"], run(recruits, drivers).tables["ranking"]
    )


def test_provisional_years_do_not_count_towards_a_drivers_length():
    recruits, drivers = stock()
    result = run(recruits, {"late": drivers.warmth[-11:]}, unsettled=3)
    assert "'late' has values for only 5 of the settled" in result.warnings[0]


def test_a_short_driver_costs_no_year_of_recruits():
    recruits, drivers = stock()
    result = run(recruits, {"warmth": drivers.warmth, "short": drivers["idle 0"][30:]})
    assert dict(result.tables["ranking"][["covariate", "years"]].values) == {
        "warmth": 42,
        "short": 12,
    }
    alone = run(recruits, None).tables["advice"].query("model == 'recruitment'")
    without = result.tables["advice"].query("model == 'without drivers'")
    assert list(without.estimate) == list(alone.estimate)


def test_twins_form_a_group():
    recruits, drivers = stock()
    twin = drivers.warmth + np.random.default_rng(0).normal(0, 0.05, len(drivers))
    ranking = run(recruits, drivers.assign(twin=twin)).tables["ranking"]
    assert set(ranking.covariate[ranking.group.notna()]) == {"warmth", "twin"}


def test_a_lag_is_found_and_paid_for():
    recruits, drivers = stock(effect=0.3)
    early = {"file": drivers.set_axis(CLASSES - 1).rename_axis("year"), "column": "warmth"}
    one, three = (
        run(recruits, {"warmth": early | {"lag": lag}}).tables["ranking"].iloc[0]
        for lag in (1, [0, 1, 2])
    )
    assert three.lag == 1 and three.p_value == pytest.approx(3 * one.p_value)


def test_an_effect_against_the_expected_sign_is_not_supported():
    recruits, drivers = stock()
    result = run(recruits, {"file": drivers, "each": {"warmth": {"sign": "negative"}}})
    assert "warmth" not in supported(result)


def test_a_hindcast_knows_nothing_of_later_years():
    recruits, drivers = stock()
    later, other = recruits.copy(), drivers.copy()
    later.loc[2020:] *= 5
    other.loc[2020:2021] *= -3
    first, second = (
        run(*pair).tables["hindcast"].query("ahead == 1 and year <= 2020").estimate
        for pair in ((recruits, drivers), (later, other))
    )
    assert len(first) and list(first) == list(second)


def test_a_driver_that_is_not_yet_observed_adds_its_uncertainty():
    recruits, drivers = stock()
    known, unknown = (
        run(recruits, own).tables["advice_sheet"].eval("upper / lower")[0]
        for own in (drivers, drivers[:-3])
    )
    assert np.log(unknown) > 1.5 * np.log(known)


@pytest.mark.parametrize("acts", ["before", "after"])
def test_a_survey_shows_when_a_driver_acts(acts):
    rng, (_, drivers) = np.random.default_rng(5), stock()
    own, error, late = rng.normal(0, [[0.5], [0.1], [0.1]], (3, len(CLASSES)))
    effect = 0.9 * drivers.warmth
    larvae = np.exp(own + error + effect * (acts == "before"))
    recruits = np.exp(own + effect + late).set_axis(CLASSES + 1)
    result = run(recruits, drivers, surveys={"larvae": {"series": larvae}})
    assert list(result.tables["driver_stages"].acts) == [acts]


@pytest.mark.slow
def test_cohorts_ranks_a_step_with_many_covariates_in_both_routes(tmp_path):
    rng, (recruits, drivers) = np.random.default_rng(6), stock()
    young = np.exp(rng.normal(0, 0.5, len(CLASSES)))[:-3]
    counts = pd.DataFrame({"year": CLASSES[:-3], "young": young, "old": young * recruits.values})
    counts.to_csv(tmp_path / "counts.csv", index=False)
    drivers.to_csv(tmp_path / "drivers.csv")
    settings = {
        "surveys": {
            name: {"series": {"file": str(tmp_path / "counts.csv"), "column": name}}
            for name in ("young", "old")
        },
        "covariates": {"young": {"file": str(tmp_path / "drivers.csv")}},
    }
    result = api.cohorts(**settings, preview=True)
    assert supported(result) == ["warmth"]
    write_config(tmp_path, {"cohorts": {"method": "cohorts", **settings}})
    yearclass(tmp_path, "run")
    saved = read_frame(tmp_path / "results/s/cohorts/tables/ranking.csv")
    pd.testing.assert_frame_equal(saved, result.tables["ranking"])
    assert "rises with warmth" in (tmp_path / "results/s/report.html").read_text()


def test_the_limit_is_stated():
    recruits, drivers = stock()
    many = pd.DataFrame({f"z{i}": drivers.warmth for i in range(501)})
    with pytest.raises(api.InputError, match="501 drivers is past the limit of 500"):
        run(recruits, many)


def test_long_names_do_not_overprint_in_the_ranking():
    rng, years = np.random.default_rng(5), range(1990, 2020)
    names = [f"Summer_Euphausiid_Abundance_In_The_Shelikof_Strait_Survey_{i}" for i in range(14)]
    table = pd.DataFrame(rng.normal(size=(30, 14)), pd.Index(years, name="year"), names)
    recruits = pd.Series(rng.lognormal(size=30), years)
    result = api.recruitment(recruits=recruits, recruit_age=0, covariates=table, hindcast_years=2)
    assert not problems(result.figures["ranking"])


def test_a_heading_is_read_out_in_sentences_and_kept_in_the_claim():
    recruits, drivers = stock()
    result = run(recruits, drivers[["warmth"]].rename(columns={"warmth": "Spring_SST"}))
    assert supported(result) == ["Spring_SST"]
    assert "rises with Spring SST" in " ".join(result.tables["verdicts"].finding)
