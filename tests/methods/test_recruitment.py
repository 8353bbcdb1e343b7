import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.tsa.arima_process import arma_acf

from benchmarks.calibration.scenario import autoregression
from yearclass import api
from yearclass.methods.recruitment import forecast as forecasting
from yearclass.methods.recruitment.average import Average
from yearclass.methods.recruitment.curves import log_curves
from yearclass.methods.recruitment.data import History, Index
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.noise import GRID, LINE_PERSISTENCE, PERSISTENCE, Filtered

YEARS = np.arange(1985, 2025)


def recruits(seed=1, years=YEARS):
    return pd.Series(
        1e5 * np.exp(0.7 * autoregression(np.random.default_rng(seed), len(years), 0.3)), years
    )


def ours(result):
    return result.tables["advice"].query("model == 'recruitment'").set_index("year")


def history(logs, spawners=np.nan, **others):
    logs = np.append(logs, [np.nan] * 3)
    return History(
        np.arange(len(logs)), logs, logs * np.nan, np.resize(spawners, len(logs)), 0, 0, **others
    )


def dense(structure, count):
    first, second, drift, lines = GRID[structure]
    lags = np.abs(np.subtract.outer(np.arange(count), np.arange(count)))
    errors = arma_acf([1, -first * (1 - second), -second], [1], count)[lags]
    kept = PERSISTENCE if lines == 1 else LINE_PERSISTENCE
    return errors + drift**2 / (1 - kept**2) * kept ** (lags / lines) * (lags % lines == 0)


@pytest.mark.parametrize("structure", [0, 41, 86, 127, 129, 134, 153])
def test_the_filter_agrees_with_the_dense_normal(structure):
    values = np.random.default_rng(structure).standard_normal(20)
    values[[3, 18]] = np.nan
    seen, matrix = np.flatnonzero(np.isfinite(values)), dense(structure, 23)
    filtered, past = Filtered.of(values[:, None], 3), matrix[np.ix_(seen, seen)]
    deviance = filtered.log_determinant[structure] + np.sum(filtered.white[structure] ** 2)
    exact = stats.multivariate_normal.logpdf(values[seen], cov=past)
    assert -(deviance + len(seen) * np.log(2 * np.pi)) / 2 == pytest.approx(exact)
    gain = np.linalg.solve(past, matrix[seen, 20:])
    assert filtered.carried[structure, :, 0] == pytest.approx(values[seen] @ gain)
    root = filtered.root[structure]
    assert root @ root.T == pytest.approx(matrix[20:, 20:] - matrix[20:, seen] @ gain)


def test_one_model_alone_gives_the_textbook_t_interval():
    logs, white = np.log(recruits().to_numpy()[:12]), (GRID[:, :3] == 0).all(axis=1)
    prior = replace(PRIOR, structures=white + 1e-300, step=1e-300, ceiling=1e6)
    draws = forecasting.forecast(history(logs), prior, np.random.default_rng(1), 20_000)
    exact = stats.t(11, logs.mean(), logs.std(ddof=1) * np.sqrt(1 + 1 / 12)).ppf(
        [0.025, 0.5, 0.975]
    )
    assert np.quantile(draws[:, 2], [0.025, 0.5, 0.975]) == pytest.approx(exact, abs=0.04)


def test_a_measurement_updates_a_normal_as_bayes_rule_does():
    mean, sd = np.random.default_rng(1).normal(0, 0.6, 20_000), np.full(20_000, 0.8)
    kept, shocks = forecasting._shocks_given(
        lambda x: -0.5 * ((x - 1.5) / 0.5) ** 2, mean, sd, np.random.default_rng(2)
    )
    draws = mean[kept] + sd * shocks
    assert (draws.mean(), draws.var()) == pytest.approx((1.2, 0.2), abs=0.01)


def test_a_clear_curve_and_a_clear_step_are_found():
    rng = np.random.default_rng(1)
    spawners = rng.normal(0, 0.8, 63)
    curve = log_curves(spawners - np.median(spawners[:60]))[:, 6]
    logs = (curve - 1.0 * (np.arange(63) >= 30) + rng.normal(0, 0.15, 63))[:60]
    average = Average(history(logs, spawners), PRIOR)
    assert average.weights.sum(axis=(0, 2)).argmax() == 6
    draws = forecasting.forecast(average.history, PRIOR, rng)
    assert np.median(draws, axis=0) == pytest.approx(curve[60:] - 1, abs=0.2)


def test_intervals_hold_on_stocks_that_the_models_do_not_contain():
    rng, held = np.random.default_rng(1), []
    for _ in range(80):
        logs = np.convolve(rng.standard_t(4, 35), [1, 0.6, 0.3], "valid")
        draws = forecasting.forecast(history(logs[:-3]), PRIOR, rng, 400)
        held.append(np.abs(np.mean(draws < logs[-3:], axis=0) - 0.5) < 0.475)
    assert 0.9 <= np.mean(held) <= 0.99


def test_the_advice_is_in_the_assessments_unit_and_years_beside_its_rivals():
    series = recruits()
    settings = {"recruit_age": 2, "offset": 1, "assessment_year": 2022, "mean_years": [2000, 2009]}
    result = api.recruitment(recruits=series, unit="thousands", **settings)
    advice = result.tables["advice"].set_index(["model", "year"])
    assert list(ours(result).year_class) == [2019, 2020, 2021]
    for model, years in {"ten-year mean": (2012, 2021), "mean of 2000–2009": (2000, 2009)}.items():
        assert advice.estimate[model, 2024] == pytest.approx(stats.gmean(series.loc[slice(*years)]))
    assert advice.estimate["assessment"].to_dict() == pytest.approx({2022: series[2022]})
    draws = result.tables["draws"].groupby("year").recruits
    assert list(draws.mean()) == pytest.approx(list(ours(result)["mean"]))
    assert re.match(
        r"The median forecast is [\d.]+ million recruits at age 2 in 2022 \(95% interval "
        r"[\d.]+–[\d.]+ million\); the ten-year geometric mean",
        result.answer[0],
    )
    small = api.recruitment(recruits=series.loc[:2022] / 1e9, **settings)
    assert list(1e9 * ours(small).estimate) == pytest.approx(list(ours(result).estimate), rel=1e-3)


def test_a_provisional_value_counts_by_its_error_and_not_at_all_if_it_was_assumed():
    series = recruits()

    def first(value, **settings):
        given = pd.concat([series, pd.Series({2025: value})])
        result = api.recruitment(recruits=given, recruit_age=1, assessment_year=2025, **settings)
        return ours(result).estimate[2025]

    high, plain = (
        3e5,
        ours(api.recruitment(recruits=series, recruit_age=1, unsettled=2)).estimate[2025],
    )
    loose, tight = (first(high, recruits_se=pd.Series({2025: cv * high})) for cv in (0.9, 0.1))
    assert plain < loose < tight < high
    assert first(stats.gmean(series.iloc[-10:])) == pytest.approx(plain, rel=1e-6)


def with_index(noise, last=None, copies=1, provisional=np.nan):
    rng, logs = np.random.default_rng(1), np.append(np.log(recruits().to_numpy()), 12.5)
    index = np.append(logs + rng.normal(0, noise, len(logs)), [np.nan] * 2)
    index[-3] = index[-3] if last is None else last
    own = history(logs[:-1], indices=[Index("i", index, -1, 0.5)] * copies)
    own.logs[-3] = provisional
    return forecasting.forecast(own, PRIOR, rng)[:, 0]


def test_a_survey_sharpens_the_forecast_once():
    alone, sharp = with_index(0.3, np.nan), with_index(0.3, 12.5)
    assert sharp.std() < 0.65 * alone.std() and abs(np.median(sharp) - 12.5) < 0.35
    assert with_index(0.3, 12.5, copies=4).std() > 0.85 * sharp.std()
    assert with_index(0.3, 12.5, provisional=12.5).std() > 0.97 * sharp.std()
    assert abs(np.median(with_index(0.3, 25)) - np.median(alone)) < 0.6


def test_a_hindcast_sees_nothing_of_its_own_or_later_years():
    def hindcasts(series):
        table = api.recruitment(
            recruits=series, spawners=recruits(2), recruit_age=1, hindcast_years=4
        )
        return table.tables["hindcast"].query("ahead == 1").set_index(["year", "model"]).estimate

    before, after = hindcasts(recruits()), hindcasts(recruits() * np.where(YEARS >= 2020, 9, 1))
    assert after[2020].equals(before[2020]) and (after[2021] > before[2021]).all()


@pytest.mark.parametrize(
    ("series", "said"),
    [
        (recruits().iloc[:7], "needs at least 8"),
        (recruits() * 0 + 5, "does not vary"),
        (np.log(recruits() / 1e5), "If these are logs"),
    ],
)
def test_bad_recruits_stop_with_their_cause(series, said):
    with pytest.raises(api.InputError, match=said):
        api.recruitment(recruits=series, recruit_age=1)


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"spawners": recruits(2).iloc[-4:]}, "are not used"),
        ({"recruits": recruits().mask(YEARS > 2018, 1e5)}, "for 2020–2024 are copies"),
        (
            {
                "recruits": {
                    "file": recruits().rename_axis("year").reset_index(name="r"),
                    "column": "r",
                    "shift": -1,
                }
            },
            "has a `shift`",
        ),
        ({"recruits": recruits().iloc[:8], "spawners": recruits(2)}, "leans on a prior"),
        ({"recruit_age": 0, "by_class": True}, "in the 2025 class"),
    ],
)
def test_doubtful_input_is_named_and_still_gets_an_answer(settings, said):
    result = api.recruitment(
        **{"recruits": recruits(), "recruit_age": 1, "hindcast_years": 2} | settings
    )
    assert said in str(result) and np.isfinite(ours(result).upper).all()
    assert all(figure.axes for figure in result.figures.values())


def test_a_horizon_sets_the_years_and_leaves_the_first_as_they_were():
    usual, long = (api.recruitment(recruits=recruits(), recruit_age=1, horizon=h) for h in (3, 30))
    assert list(ours(long).index) == list(range(2025, 2055)) and "in 2054" in long.answer[0]
    assert list(ours(long).estimate[:3]) == pytest.approx(list(ours(usual).estimate), rel=0.05)
    assert long.tables["draws"].year.nunique() == 30 and long.tables["skill"].ahead.max() == 3
    one = api.recruitment(recruits=recruits(), recruit_age=1, horizon=1)
    assert list(ours(one).index) == [2025] and "Then" not in one.answer[0]
