from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

from benchmarks.calibration.cohorts import simulated
from benchmarks.cohorts import analysis_of
from benchmarks.shipped import configured, shipped
from tests.helpers import EXAMPLE
from yearclass.errors import InputError
from yearclass.io.recipes.sources import Sources
from yearclass.methods.cohorts.figures import _forecasts
from yearclass.methods.cohorts.findings import skill_sentences
from yearclass.methods.cohorts.fitting import fit_classes
from yearclass.methods.cohorts.hindcast import hindcast
from yearclass.methods.cohorts.shares import shares
from yearclass.methods.cohorts.verdicts import verdicts
from yearclass.stats.chain.classes import Classes, Covariate, Index
from yearclass.stats.chain.priors import WIDE, locate, prior_table
from yearclass.stats.posterior import Posterior
from yearclass.stats.rct3 import calibrate, rct3
from yearclass.stats.scores import score_hindcasts

SERIES, SPRING = (str(EXAMPLE / "cohorts" / name) for name in ("series.csv", "spring.csv"))


def seeded(*_):
    return np.random.default_rng(1)


def test_rct3_gives_the_ices_example(mirror):
    file, years = str(next(mirror.rglob("pok.rda"))), range(1987, 2016)
    index, recruits = (
        np.log(Sources().series({"file": file, "column": name}).at(years))
        for name in ("ibtsq3", "age4")
    )
    even = np.ones(len(years))
    alone, shrunk = calibrate(index, recruits, even, index[-1]), rct3([index], recruits, even, -1)
    assert (np.exp(alone.estimate), alone.error) == pytest.approx((57926, 0.5921), rel=1e-4)
    assert (np.exp(shrunk.estimate), shrunk.error) == pytest.approx((72256, 0.305), rel=1e-3)


@pytest.mark.parametrize("stock", ["CCGOMyt", "ICEherring", "USAtlHerring"])
def test_the_rivals_hindcasts_are_the_reference(tmp_path, reference, stock):
    table = configured(tmp_path, {"analyses": {"a": analysis_of(stock)}})
    found = table["skill"].groupby("model").last()
    right = pd.read_csv(reference / "recruit-forecasts.csv", index_col=0).loc[stock]
    assert found.rmse["rct3"] == pytest.approx(right.rmse_rct3, abs=6e-4)
    assert found.rmse["recent mean"] == pytest.approx(right.rmse_recent_mean, abs=6e-4)
    assert found.coverage["rct3"] == pytest.approx(right.coverage_rct3, abs=6e-3)


@pytest.mark.parametrize("recruits", [True, False])
def test_no_hindcast_sees_its_future(recruits):
    rng = np.random.default_rng(2)
    classes = simulated(rng, 20, recruits=recruits)
    year_class, columns = 2007, ["estimate", "lower", "upper"]

    def after_age_1(last_year, last_recruits):
        def moved(values, future):
            return values + future * rng.normal(3, 1, len(values))

        indices = [
            replace(i, logs=moved(i.logs, classes.years > last_recruits))
            if i.survey == "recruits"
            else replace(i, logs=moved(i.logs, classes.years + i.stage + 1 > last_year))
            for i in classes.indices
        ]
        drivers = [
            replace(c, values=moved(c.values, classes.years + 2 > last_year))
            for c in classes.covariates
        ]
        table = hindcast(replace(classes, indices=indices, covariates=drivers), 3, 3, seeded)
        return table[(table.year_class == year_class) & (table.after == "age 1")][columns]

    untouched = after_age_1(3000, 3000)
    assert len(untouched) == 3
    assert after_age_1(year_class + 1, year_class - 3).equals(untouched)
    assert not after_age_1(year_class, year_class - 3).equals(untouched)
    assert after_age_1(year_class + 1, year_class - 4).equals(untouched) != recruits


def test_the_chains_coordinates_leave_a_heavy_tailed_density_as_it_is():
    grid, priors = np.linspace(-40, 40, 8001), prior_table([WIDE["slope"], WIDE["shock_sd"]])
    found = [locate(np.array([x, 0]), priors, 8.0) for x in grid]
    found += [locate(np.array([0, x]), priors, 8.0) for x in grid[3000:]]
    for k, own, at in ((0, found[:8001], grid), (1, found[8001:], grid[3000:])):
        values, _, logs, slopes = (np.array(part) for part in zip(*own, strict=True))
        mass = integrate.cumulative_trapezoid(np.exp(logs), at, initial=0)
        tailed = (
            2 * stats.t(4, 0, 0.5).cdf(values[:, 1]) - 1
            if k
            else stats.t(4, 1, 0.4).cdf(values[:, 0])
        )
        assert mass / mass[-1] == pytest.approx(tailed, abs=1e-3)
        assert slopes[1:-1, k] == pytest.approx(np.gradient(logs, at)[1:-1], abs=1e-2)


def test_shares_are_squared_correlations():
    rng = np.random.default_rng(3)
    counted = Index("A", 2, np.zeros(20000), np.zeros(20000))
    classes = Classes(np.arange(20000), ["age 1", "age 2", "age 3"], [1, 2, 3], [counted], [])
    first = rng.normal(0, 0.8, 20000)
    driver = Covariate("a", 1, rng.normal(5, 2, 20000))
    second = 0.6 * first + 0.5 * driver.scores + rng.normal(0, 0.3, 20000)
    third = 1.2 * second - 0.3 * driver.scores + rng.normal(0, 0.4, 20000)
    values = {"first_sd": 0.8, "level_sd": 0, "slope/age 1": 0.6, "slope/age 2": 1.2}
    values |= {"shock_sd/age 1": 0.3, "shock_sd/age 2": 0.4}
    values |= {"effect/age 1/a": 0.5, "effect/age 2/a": -0.3}
    found = shares(
        {name: np.array([value]) for name, value in values.items()},
        replace(classes, covariates=[driver, replace(driver, stage=2)]),
    )
    assert found[0] == pytest.approx(np.corrcoef([first, second, third])[-1] ** 2, abs=0.015)


def test_verdicts_give_the_sign_and_an_unconverged_fit_supports_nothing():
    for slope, word in ((0.3, "survive worse"), (1.8, "survive better")):
        rng = np.random.default_rng(4)
        classes = simulated(rng, 60, slope=slope, covariates=0, known=True)
        posterior = fit_classes(classes, rng)
        found = verdicts(classes, posterior)
        assert list(found.verdict[:2]) == ["supported", "undecided"]
        assert word in found.statement[0] and "age 2 to recruits" in found.finding[1]
    failed = Posterior(posterior.draws, replace(posterior.convergence, rhat=1.2))
    assert set(verdicts(classes, failed).verdict) == {"undecided"}


def test_scores_and_the_sentence_when_rct3_wins():
    rows = [
        (m, 2000, "age 2", e, e - 1.959964, e + 1.959964, 0)
        for m, e in (("cohorts", 1), ("rct3", 0), ("recent mean", 2))
    ]
    columns = ["model", "year_class", "after", "estimate", "lower", "upper", "observed"]
    scores = score_hindcasts(pd.DataFrame(rows, columns=columns), "after")
    assert list(scores.crps) == pytest.approx([0.60244, 0.23370, 1.45279], abs=1e-5)
    assert list(scores.coverage) == [1, 1, 0]
    said = " ".join(skill_sentences(scores, simulated(seeded())))
    assert "RCT3 did better on this stock after age 2" in said and "mean did better" not in said


def test_the_example_has_the_promised_tables(tmp_path):
    job = shipped("quick", "herring_cohorts")
    stages, forecasts = job["stages"], job["forecasts"]
    assert list(stages.columns[:4]) == ["stage", "share", "lower", "upper"]
    assert list(stages.stage) == ["larvae", "0-group", "age 1", "age 2", "recruits"]
    assert stages.share.is_monotonic_increasing and stages.converged.all()
    ours = forecasts[forecasts.model == "cohorts"]
    assert dict(zip(ours.year_class, ours.after, strict=True)) == {
        2021: "age 2",
        2022: "age 1",
        2023: "0-group",
    }
    assert list(job["weights"].groupby("year_class").weight.sum()) == pytest.approx([1] * 3)
    assert job.findings.headline.startswith("More than half of a year class")


def own(tmp_path, **changes):
    analysis = {"method": "cohorts", "surveys": {"spring": {"index": {"file": SPRING}}}}
    return configured(tmp_path, {"analyses": {"a": analysis | changes}})


def test_stages_fall_in_order_with_their_offsets_errors_and_breaks(tmp_path):
    series = {"series": {"file": SERIES, "column": "larvae"}}
    surveys = {
        "spring": {
            "index": {"file": SPRING},
            "timing": 0.3,
            "breaks": [{"year": 2000, "ages": [2]}],
        },
        "late": series | {"stage": "yearlings", "age": 1, "timing": 0.9, "cv": 0.2},
        "eggs": series,
        "absent": {"index": {"file": SPRING}, "ages": [5, 6]},
        "short": {"series": series["series"] | {"years": [1990, 1992]}},
    }
    job = own(tmp_path, surveys=surveys, offset=1)
    classes = Classes.of(job["data"])
    assert (classes.stages, classes.lags) == (["eggs", "age 1", "yearlings", "age 2"], [0, 2, 2, 3])
    assert [index.breaks for index in classes.indices] == [(), (1997,), (), ()]
    late = classes.indices[2]
    assert not late.estimated_error and late.known_variance[late.seen] == pytest.approx(
        np.log(1.04)
    )
    warnings = " ".join(job.inputs["notes"]["warnings"])
    assert "'absent' has ages 1–2" in warnings and "3 values" in warnings


def test_a_declared_break_absorbs_a_jump_in_catchability():
    classes = simulated(seeded(), 25, covariates=0)
    first = replace(classes.indices[0], breaks=(2000,))
    jumped = replace(first, logs=first.logs + 2 * (classes.years >= 2000))
    before, after = (
        hindcast(replace(classes, indices=[index, *classes.indices[1:]]), 2, 3, seeded)
        for index in (first, jumped)
    )
    moved = (after.estimate - before.estimate).abs().groupby(before.model).max()
    assert moved["cohorts"] < 0.01 < moved["rct3"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"years": [1990, 1996]}, "7 complete years and needs at least 10"),
        ({"surveys": {"s": {"index": {"file": SPRING}, "ages": [1, 1]}}}, "needs two"),
        ({"surveys": {"s": {}}}, "either `index`"),
        ({"covariates": {"age1": {"t": {"file": SERIES, "column": "summer_sst"}}}}, "'age 1'"),
    ],
)
def test_too_little_or_a_mistake_is_named(tmp_path, changes, words):
    with pytest.raises(InputError, match=words):
        own(tmp_path, **changes)


def test_the_forecast_figure_keeps_the_datas_own_unit():
    classes = simulated(np.random.default_rng(1))
    large = [replace(index, logs=index.logs + 20) for index in classes.indices]
    none = pd.DataFrame(columns=["model", "after", "year_class"])
    (axes,) = _forecasts(replace(classes, indices=large), none, none).axes
    assert axes.get_ylabel() == "Recruits"
    observed = np.exp(large[classes.final].logs)
    assert axes.lines[0].get_ydata() == pytest.approx(observed, nan_ok=True)
