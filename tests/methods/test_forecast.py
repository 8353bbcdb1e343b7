import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from benchmarks.calibration.scenario import autoregression
from benchmarks.shipped import configured, shipped
from tests.helpers import EXAMPLE
from yearclass.errors import InputError
from yearclass.methods.forecast import ar_model, fitting, hindcast, lagged_model, threshold_test
from yearclass.methods.forecast.data import Cohorts
from yearclass.methods.forecast.settings import Threshold
from yearclass.methods.forecast.simulate import TRUTH
from yearclass.stats.estimates import resampling_p, row


@pytest.fixture(scope="module")
def cohorts(tmp_path_factory):
    job = shipped("example", "pollock_forecast", preset="paper")
    return Cohorts.of(job["data"], Threshold.of(job.settings))


def test_public_fit_matches_r(reference, tmp_path):
    expected = json.loads((reference / "pollock-r.json").read_text())["model6"]
    job = shipped("public", "pollock_forecast", preset="paper", interval_replicates=39)
    ours = job["coefficients"].query("model == 'ar_errors'").set_index("quantity")
    names = {
        "intercept": "intercept",
        "predator": "flounder",
        "juveniles": "age1",
        "phi1": "ar1",
        "phi2": "ar2",
    }
    assert ours.estimate["threshold"] == 1991
    for quantity, theirs in names.items():
        assert ours.estimate[quantity] == pytest.approx(expected["coef"][theirs], abs=0.002)
        assert ours.se[quantity] == pytest.approx(expected["se"][theirs], abs=0.002)
    assert ours.estimate["log_likelihood"] == pytest.approx(expected["loglik"], abs=0.002)
    assert list(job["ar_orders"].log_likelihood) == pytest.approx(
        expected["loglik_by_ar_order"], abs=0.002
    )
    profile = job["threshold_profile"].query("model == 'ar_errors'")
    assert list(7 - profile.aic / 2) == pytest.approx(
        list(expected["loglik_by_threshold"].values()), abs=0.002
    )
    forecasts = job["forecasts"].query("model == 'ar_errors'")
    assert list(forecasts.estimate) == pytest.approx(expected["forecast_2007_2009"], abs=0.002)
    assert list(forecasts.se) == pytest.approx(expected["forecast_se"], abs=0.002)


def test_the_example_recovers_its_threshold_and_coefficients(cohorts):
    model = ar_model.select(cohorts, ar_model.ORDERS)
    line = ar_model.decompose(cohorts, model.design, model.phi).line
    assert model.threshold == TRUTH["threshold"]
    expected = [TRUTH[name] for name in ("intercept", "predator", "juveniles")]
    assert list(np.linalg.lstsq(model.design, line)[0]) == pytest.approx(expected, rel=0.35)


def test_a_covariate_can_be_the_threshold_variable(cohorts):
    switch = cohorts.covariates["spring SST"]
    observed = (
        20
        - 0.2 * cohorts.predator * (switch > 5.8)
        + np.random.default_rng(0).normal(0, 0.1, len(switch))
    )
    model = ar_model.select(replace(cohorts, switch=switch, observed=observed), [0])
    assert model.threshold == switch[cohorts.usable & (switch <= 5.8)].max()


def test_the_papers_bootstrap_test_holds_its_level_when_the_errors_are_white(cohorts):
    rng = np.random.default_rng(1)

    def rejects(observed):
        data = replace(cohorts, observed=observed + 0.3 * rng.normal(size=len(observed)))
        ratios = threshold_test.ar_ratios(data, threshold_test.null_responses(data, 0, 39, rng), 0)
        return resampling_p(ratios[0], ratios[1:]) <= 0.05

    low, high = stats.binom.interval(0.998, 400, 0.05)
    assert low <= sum(rejects(-cohorts.predator) for _ in range(400)) <= high
    assert sum(rejects(-1.5 * (cohorts.years > 1991)) for _ in range(50)) >= 40


@pytest.mark.parametrize(("order", "name", "value"), [(2, "phi2", -0.85), (1, "phi1", 0.9)])
def test_an_interval_for_phi_stays_where_the_process_is_stationary(order, name, value):
    entry = fitting._within_bounds(row("m", name, value, value - 0.3, value + 0.3), order)
    assert -1 < entry["lower"] < value < entry["upper"] < 1
    inside = row("m", name, value / 2, value / 2 - 0.3, value / 2 + 0.3)
    assert fitting._within_bounds(inside, order) == inside


def test_a_hindcast_never_sees_later_recruits(cohorts):
    past = replace(cohorts, fitted=17)
    other = replace(past, observed=np.where(np.arange(len(past.years)) < 17, past.observed, 0))
    first, second = (
        hindcast.forecasts(data, [0, 2], 4, 39, np.random.default_rng(0)) for data in (past, other)
    )
    assert len(first) == 7
    for model in first:
        for limit in ("estimate", "lower", "upper"):
            assert first[model][limit][:3] == pytest.approx(second[model][limit][:3])


def test_full_intervals_are_wider(cohorts):
    model = ar_model.select(cohorts, ar_model.ORDERS)
    plain, full = (
        ar_model.forecast(cohorts, model),
        ar_model.full_forecast(cohorts, model, 400, np.random.default_rng(0)),
    )
    assert (full["upper"] - full["lower"] > plain["upper"] - plain["lower"]).all()


def test_the_lagged_model_recovers_a_series_made_by_hand(cohorts):
    history, rng = [19.0, 20.0, 19.5], np.random.default_rng(2)
    for year, predator, index in zip(
        cohorts.years, cohorts.predator, cohorts.juveniles, strict=True
    ):
        history.append(
            25
            - 0.06 * predator * (year > 1993)
            + 0.2 * index
            + 0.25 * history[-1]
            - 0.5 * history[-2]
            + rng.normal(0, 0.01)
        )
    made = replace(cohorts, earlier=np.array(history[:3]), observed=np.array(history[3:]))
    model = lagged_model.select(made, lagged_model.FORMS["lagged"], 4)
    assert model.threshold == 1993
    assert model.fit.coefficients[1:4] == pytest.approx([-0.06, 0.2, 0.25], abs=0.01)
    assert lagged_model.forecast(made, model, rng)["estimate"] == pytest.approx(
        history[-3:], abs=0.05
    )


def edited(tmp_path, column, years, value):
    table = pd.read_csv(EXAMPLE / "forecast/stock.csv", comment="#")
    table.loc[table.year.isin(years), column] = value
    table.to_csv(tmp_path / "edited.csv", index=False)
    return {"file": str(tmp_path / "edited.csv"), "column": column}


def test_gaps_keep_their_place_and_are_reported(tmp_path):
    job = shipped(
        "example",
        "pollock_forecast",
        preset="paper",
        juveniles=edited(tmp_path, "age1_index", [1988, 1989], np.nan),
    )
    table = job["data"].set_index("year")
    assert list(table.index[table.imputed]) == [1999]
    assert table.juveniles[1999] == pytest.approx(
        np.sqrt(table.juveniles[1998] * table.juveniles[2000])
    )
    assert table.juveniles[[1988, 1989]].isna().all()
    assert "1988–1989" in " ".join(job.inputs["notes"]["warnings"])
    assert "missing in 1999 and was imputed" in " ".join(job.inputs["notes"]["warnings"])


def by_default(folder, stock, **settings):
    """The analysis of this table with no preset."""
    stock.to_csv(folder / "own.csv", index=False)
    recipes = {
        name: {"file": "own.csv", "column": name} for name in ("recruits", "juveniles", "predator")
    }
    analyses = {"a": {"method": "forecast", **recipes, **settings}}
    return configured(folder, {"preview": True, "analyses": analyses})


def made_up(count, phi=(0.5,), sd=0.2):
    """A slope of 0.5 and a step of −1. The last three classes have not yet recruited."""
    rng, years = np.random.default_rng(0), 1950 + np.arange(count)
    index, predator = rng.normal(0, 1, count), np.exp(13 + rng.normal(0, 0.2, count))
    logs = 10 + 0.5 * index - (years > years.mean()) + sd * autoregression(rng, count, *phi)
    recruits = pd.Series(np.exp(logs)).shift(3)
    columns = {"recruits": recruits, "juveniles": np.exp(index), "predator": predator}
    return pd.DataFrame({"year": years, **columns})


def test_a_missing_index_is_left_out_of_an_exact_likelihood(tmp_path):
    stock = made_up(30)
    stock.loc[stock.year.isin([1960, 1976]), "juveniles"] = np.nan
    job = by_default(tmp_path, stock, ar_order=1)
    data = job["data"].query("role == 'fit'")
    assert not data.imputed.any() and list(data.year[data.juveniles.isna()]) == [1960, 1976]
    found = job["coefficients"].query("model == 'ar_errors'").set_index("quantity").estimate
    seen = data.dropna(subset="juveniles")
    predator = np.log(seen.predator / seen.predator.iloc[0]) + 14
    mean = found.intercept + found.juveniles * np.log(seen.juveniles)
    mean += found.predator * predator * (seen.year > found.threshold)
    apart = np.abs(np.subtract.outer(seen.year.to_numpy(), seen.year.to_numpy()))
    errors = found.innovation_variance / (1 - found.phi1**2) * found.phi1**apart
    expected = stats.multivariate_normal(mean, errors).logpdf(np.log(seen.recruits))
    assert found.log_likelihood == pytest.approx(expected, abs=1e-6)
    # The last class to have recruited had no index, which must cost no forecast.
    assert list(job["forecasts"].query("model == 'ar_errors'").recruit_year) == [1980, 1981, 1982]


def test_a_biennial_survey_keeps_its_slope_and_hindcasts_and_names_no_period(tmp_path):
    stock = made_up(47, phi=(1.0, -0.85))
    stock.loc[stock.year % 2 == 1, "juveniles"] = np.nan
    job = by_default(tmp_path, stock, first_fit_years=20, ar_order=2)
    found = job["coefficients"].query("model == 'ar_errors'").set_index("quantity").estimate
    assert found.juveniles == pytest.approx(0.5, abs=0.1)
    # Cycles of 6.3 and of 2.9 years look the same in every other year.
    assert "phi1" not in found and np.isnan(found.cycle_length)
    assert "A cycle lasts" not in " ".join(job["verdicts"].finding)
    assert (job["residual_acf"].lag % 2 == 0).all()
    past = job["hindcast"]
    assert set(past.horizon) == {1, 2, 3} and "lagged" in set(past.model)
    assert set(past.recruit_year) == {1993, 1995}
    assert list(job["forecasts"].query("model == 'lagged'").recruit_year) == [1997, 1999]


def test_the_predators_unit_changes_no_forecast(tmp_path):
    stock = made_up(25)
    tonnes, millions = (
        by_default(tmp_path, stock.assign(predator=stock.predator / unit))["forecasts"]
        for unit in (1, 1e6)
    )
    for column in ("estimate", "lower", "upper"):
        assert list(millions[column]) == pytest.approx(list(tonnes[column]), abs=1e-3)


def test_bad_data_stop_before_any_fit(tmp_path):
    with pytest.raises(InputError, match=r"edited.csv, line 17, column 'age1_index'.*zeros"):
        shipped(
            "example",
            "pollock_forecast",
            juveniles=edited(tmp_path, "age1_index", [1990], 0),
        )
    with pytest.raises(InputError, match=r"10 complete years and needs at least 15.*stock.csv"):
        shipped("example", "pollock_forecast", years=[1981, 1990])


@pytest.mark.slow  # the Stock SMART file is slow to parse
@pytest.mark.parametrize("name", ["pollock_forecast_2006", "pollock_forecast_2006_gaps"])
def test_the_2006_assessment_gives_the_papers_table_3(reference, name):
    published = {
        "intercept": (20.0, 0.133),
        "predator": (-0.052, 0.00917),
        "juveniles": (0.209, 0.0386),
        "phi1": (0.546, 0.143),
        "phi2": (-0.719, 0.131),
    }
    job = shipped("public", name, preset="paper", interval_replicates=39)
    ours = job["coefficients"].query("model == 'ar_errors'").set_index("quantity")
    assert ours.estimate["threshold"] == 1991
    for quantity, (value, error) in published.items():
        assert ours.estimate[quantity] == pytest.approx(value, abs=error), quantity
