"""Stocks and values at which a forecast is most costly if it is wrong."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from benchmarks.calibration.recruitment import simulated
from tests.methods.test_recruitment import YEARS, ours, recruits
from yearclass import api
from yearclass.methods.recruitment.assumed import assumed_places
from yearclass.methods.recruitment.ceiling import under_ceiling
from yearclass.methods.recruitment.verdicts import fitted_slope, judge_spawners
from yearclass.stats.censoring import fill_censored
from yearclass.stats.chain.classes import Classes


def test_a_spasmodic_stocks_mean_is_of_the_order_of_its_past():
    series = pd.Series([4, 9, 310, 7, 2, 15, 160, 5, 22, 11], range(2011, 2021), float)
    result = api.recruitment(recruits=series, recruit_age=1)
    assert ours(result)["mean"].between(series.mean() / 2, 2.5 * series.mean()).all()
    assert result.tables["draws"].recruits.max() < 10 * series.max()


@given(st.integers(0, 1000), st.floats(0.1, 5), st.floats(-3, 3))
def test_the_ceiling_keeps_the_order_and_the_lower_half(seed, sd, record):
    logs = np.sort(sd * np.random.default_rng(seed).standard_t(3, (101, 2)), axis=0)
    bent = under_ceiling(logs, np.array([np.nan, record]), 2)
    assert (bent[:51] == logs[:51]).all() and (np.diff(bent, axis=0) >= 0).all()
    assert (bent <= logs + 1e-12).all() and (bent <= np.maximum(record, logs[50]) + 2 + 1e-9).all()


def test_censored_values_take_tobits_expectation():
    logs = np.random.default_rng(1).normal(2, 1, 60)
    hidden = logs < 1.5

    def loss(p):
        seen = stats.norm.logpdf(logs[~hidden], *p).sum()
        return -seen - hidden.sum() * stats.norm.logcdf(1.5, *p)

    mean, sd = optimize.minimize(loss, [2, 1]).x
    tail = stats.truncnorm(-np.inf, (1.5 - mean) / sd, mean, sd)
    filled, variance = fill_censored(np.where(hidden, np.nan, logs), np.where(hidden, 1.5, np.nan))
    assert filled == pytest.approx(np.where(hidden, tail.mean(), logs), abs=1e-3)
    assert variance == pytest.approx(np.where(hidden, tail.var(), 0), abs=1e-3)


def surveyed(last):
    """A good survey of age 0, with this count of the class that recruits in 2025."""
    noise = np.random.default_rng(4).lognormal(0, 0.2, len(YEARS))
    index = (recruits() / 1e4 * noise).set_axis(YEARS - 1).round(1)
    return pd.concat([index, pd.Series({2024: last})]).dropna()


def test_a_survey_zero_is_a_failed_class():
    def result(last):
        surveys = {"young": {"series": surveyed(last), "age": 0}}
        return api.recruitment(recruits=recruits(), recruit_age=1, surveys=surveys)

    zero, least = result(0.0), result(surveyed(np.nan).min())
    assert ours(zero).estimate[2025] < ours(least).estimate[2025] < 0.4 * stats.gmean(recruits())
    assert "counted zero" in " ".join(zero.answer)


def test_a_zero_is_a_failed_class_in_cohorts_too():
    def forecast(last):
        surveys = {"young": {"series": surveyed(last), "age": 0}}
        result = api.cohorts(surveys=surveys, recruits=recruits().set_axis(YEARS - 1))
        return result.tables["forecasts"].query("model == 'cohorts'").estimate.item()

    assert forecast(0.0) < forecast(surveyed(np.nan).min()) < np.log(recruits()).mean() - 0.9


def test_a_zero_that_a_strong_class_contradicts_is_no_survey():
    index = surveyed(10.0)
    index[strong := recruits().idxmax() - 1] = 0
    surveys = {"young": {"series": index, "age": 0}}
    result = api.cohorts(surveys=surveys, recruits=recruits().set_axis(YEARS - 1))
    classes = Classes.of(result._analysis["data"])
    assert list(classes.years[~classes.indices[0].seen]) == [strong]


def test_failed_classes_are_in_the_forecast():
    series = recruits().mask(YEARS % 4 == 2, 0)
    draws = api.recruitment(recruits=series, recruit_age=1, horizon=4).tables["draws"].recruits
    assert np.mean(draws < series[series > 0].min()) == pytest.approx(0.25, abs=0.1)
    with pytest.raises(api.InputError, match="end in zeros"):
        api.recruitment(recruits=recruits().mask(YEARS > 2022, 0), recruit_age=1)


def test_gulf_of_alaska_pollocks_zero_of_2016(mirror):
    (survey,), (report,) = mirror.rglob("estmated_millions*"), mirror.rglob("goa_pk.rep")
    numbers = {"file": str(report), "block": "Numbers at age", "occurrence": 1, "first_year": 1970}
    index = {"file": str(survey), "column": "1", "years": [1992, 2016]}
    result = api.recruitment(
        recruits=numbers | {"column": "1", "years": [1970, 2015]},
        recruit_age=1,
        surveys={"Shelikof": {"series": index, "age": 1, "timing": 0.2}},
    )
    settled = result._analysis["data"].query("quantity == 'recruits' and year < 2013").value
    assert ours(result).estimate[2016] < settled.quantile(0.05)
    assert "counted zero of the recruits of 2016" in " ".join(result.answer)


@pytest.mark.parametrize("left", [100, 10, 1])
def test_recruits_follow_spawners_down_to_nothing(left):
    years = np.arange(1978, 2021)
    spawners = pd.Series(600 * np.exp(0.7 * np.cos(years / 2.5)), years)
    mean = 3 * spawners / (1 + spawners / 2500)
    series = (mean * np.random.default_rng(2).lognormal(0, 0.2, 43)).set_axis(years + 3).loc[:2020]
    result = api.recruitment(
        recruits=series, spawners=spawners.mask(years >= 2018, left), recruit_age=3
    )
    assert ours(result).lower[2021] < 3 * left / (1 + left / 2500) < ours(result).upper[2021]


@pytest.mark.parametrize("cycle", [(20, 1), (30, 5, 1, 1)])
def test_a_cycle_of_lines_is_followed(cycle):
    levels = np.resize(cycle, 43) * 100.0
    series = pd.Series(levels[:40] * np.random.default_rng(3).lognormal(0, 0.4, 40), YEARS)
    advice = ours(api.recruitment(recruits=series, recruit_age=2))
    assert list(np.log(advice.estimate)) == pytest.approx(list(np.log(levels[40:])), abs=0.5)
    assert (advice.upper / advice.lower < 15).all()


def assumed(values, errors=np.nan):
    logs = np.log(np.array(values, float))
    return assumed_places(logs, np.broadcast_to(errors, logs.shape), len(logs) - 3)


def test_values_that_are_no_estimates_are_told_from_the_series():
    real = list(recruits().round())
    assert assumed([*real, real[-1]]) == [40]
    assert assumed([*real, round(stats.gmean(real[7:31]))]) == [40]
    assert assumed([*real, round(np.mean(real[-10:]))]) == [40]
    assert assumed([*(1e5 * 0.99 ** np.arange(12)), *real]) == list(range(12))
    assert assumed([*real, *(2e5 * 0.995 ** np.arange(4))]) == list(range(40, 44))
    vague = np.append(np.full(40, 0.1), [0.7, 0.7])
    assert assumed([*real, 1.2e5, 1.1e5], vague) == [40, 41]
    assert assumed([*real, 9e5], vague[:-1]) == []


def test_real_estimates_are_seldom_called_assumed():
    found = [assumed(recruits(seed).round()) for seed in range(300)]
    assert np.mean([len(places) > 0 for places in found]) < 0.04
    few_digits = list((recruits() / 300).round())
    assert assumed([*few_digits, round(stats.gmean(few_digits))]) == []


@pytest.mark.parametrize("power", [0, 0.6])
def test_the_slope_on_spawners_has_no_bias_from_feedback(power):
    rng = np.random.default_rng(1)
    stocks = [simulated(rng, power, phi=(0.2,)) for _ in range(100)]
    raw = np.mean([fitted_slope(stock)[0].interval()[0] for stock in stocks])
    mended = np.mean([judge_spawners(stock)[1].estimate for stock in stocks])
    assert raw < power - 0.1 and mended == pytest.approx(power, abs=0.15)


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"recruits": recruits().reset_index(drop=True)}, "indexed by row numbers"),
        ({"recruits": pd.concat({"cod": recruits()})}, "index of 2 levels"),
        ({"assessment_year": 20240501}, "At assessment_year"),
        ({"mean_years": [2010, 20202020202]}, "At mean_years"),
        (
            {
                "recruits": {
                    "file": recruits().rename_axis("year class").reset_index(name="r"),
                    "column": "r",
                }
            },
            "Add `shift: 1`",
        ),
    ],
)
def test_years_that_would_be_misread_stop_at_once(settings, said):
    with pytest.raises(api.InputError, match=said):
        api.recruitment(**{"recruits": recruits(), "recruit_age": 1} | settings)


def test_a_driver_needs_no_name_and_says_where_it_has_no_value():
    warmth = np.log(recruits()).set_axis(YEARS - 1) + np.random.default_rng(1).normal(0, 0.5, 40)
    months = pd.DataFrame({"Mar": warmth, "Apr": recruits(2), "May": recruits(3)})
    for covariates, names in ((warmth.rename("sst"), {"sst"}), (months, set(months))):
        result = api.recruitment(
            recruits=recruits(), recruit_age=1, covariates=covariates, hindcast_years=1
        )
        assert set(result.tables["ranking"].covariate) == names
    said = " ".join(result.answer)
    assert "There is no value of Mar for the recruits of 2025–2027" in said and "% in 2027" in said
