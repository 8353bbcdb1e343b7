"""Where year-class strength is set, and what must not move the answer."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from benchmarks.calibration.cohorts import simulated
from benchmarks.shipped import configured
from yearclass.errors import InputError
from yearclass.methods.cohorts.fitting import fit_classes, sample
from yearclass.methods.cohorts.halves import halves
from yearclass.methods.cohorts.set_by import headline
from yearclass.methods.cohorts.verdicts import verdicts
from yearclass.stats.chain.classes import RECRUITS, Classes, Covariate, Index
from yearclass.stats.chain.options import ALL_ESTIMATED, Model

INDEPENDENT = Model(recruits_from_surveys=0)


def one_survey(first, final, rng, error=0.15, known=True):
    count = len(first)
    seen = first + rng.normal(0, error, count)
    indices = [
        Index("A", 0, seen, np.full(count, known * error**2), estimated_error=not known),
        Index(RECRUITS, 1, final, np.zeros(count), estimated_error=False),
    ]
    return Classes(np.arange(count) + 1950, ["age 0", RECRUITS], [0, 0], indices, [])


def judged(classes, model=INDEPENDENT):
    return verdicts(classes, fit_classes(classes, np.random.default_rng(0), model), model=model)


@pytest.mark.parametrize(
    ("shock", "verdict", "opening"),
    [(0.25, "supported", "More than half"), (2, "not supported", "Less than half")],
)
def test_both_verdicts_and_their_headlines(shock, verdict, opening):
    rng = np.random.default_rng(1)
    first = rng.normal(0, 0.8, 50)
    found = judged(one_survey(first, first + rng.normal(0, shock, 50), rng))
    row = found.set_index("claim").loc["set_by/age 0"]
    assert row.verdict == verdict and row.lower < 0.64 / (0.64 + shock**2) < row.upper
    assert headline(found, RECRUITS).startswith(
        f"{opening} of a year class's strength at recruitment is decided by age 0"
    )


def test_a_survey_of_noise_names_no_stage_and_asks_for_another():
    rng = np.random.default_rng(2)
    classes = one_survey(*rng.normal(0, 0.8, (2, 40)), rng, known=False)
    found = judged(classes, ALL_ESTIMATED)
    said = headline(found, RECRUITS)
    assert said.startswith("The surveys cannot tell") and "survey of age 0" in said
    assert "%" not in said + found.finding.iloc[-1] and found.upper.iloc[-1] > 0.9
    # The fit alone would name a low share: it is the check on the survey that withholds it.
    assert np.median(sample(classes, ALL_ESTIMATED, rng)["share"]) < 0.25


def test_covariates_do_not_move_the_shares_and_a_trend_is_no_driver():
    rng = np.random.default_rng(3)
    first = rng.normal(0, 0.8, 30)
    bare = one_survey(first, first + rng.normal(0, 0.3, 30) - np.linspace(0, 1.5, 30), rng)
    drivers = [Covariate(name, 1, rng.normal(size=30)) for name in "abc"]
    driven = replace(bare, covariates=[*drivers, Covariate("year", 1, 1.0 * bare.years)])
    without, beside = (judged(classes).set_index("claim") for classes in (bare, driven))
    share = "set_by/age 0"
    assert beside.estimate[share] == pytest.approx(without.estimate[share], abs=0.02)
    assert beside.verdict["age 0/covariate/year"] == "undecided"


def test_the_parents_part_is_left_out_of_the_share():
    rng = np.random.default_rng(4)
    parents = rng.normal(0, 1.5, 80)
    first = parents + rng.normal(0, 0.3, 80)
    classes = one_survey(first, first + rng.normal(0, 0.6, 80), rng, 0.05)
    given = replace(classes, parents=Covariate("spawners", 0, parents))
    assert judged(classes).lower.iloc[-1] > 0.75
    assert judged(given).estimate.iloc[-1] == pytest.approx(0.09 / 0.45, abs=0.12)


def test_halves_that_disagree_are_marked():
    rng = np.random.default_rng(5)
    first, noise = rng.normal(0, 0.8, (2, 60))
    for late, differs in ((0.3, False), (3, True)):
        classes = one_survey(first, first + noise * np.repeat([0.3, late], 30), rng)
        table = halves(classes, INDEPENDENT, rng)
        assert list(table.first_class) == [1950, 1980] and list(table.differs) == [differs] * 2


@pytest.mark.slow
def test_an_error_that_surveys_share_is_named_until_a_setting_rules_it_out():
    classes = simulated(np.random.default_rng(6), 60, slope=0.55, covariates=0, shock_sd=0.45)
    doubted = judged(classes).iloc[0]
    assert doubted.verdict == "undecided" and "`shared_cv`" in doubted.would_settle
    assert "with a CV of" in doubted.finding
    assert judged(classes, replace(INDEPENDENT, shared_cv=0)).verdict[0] == "supported"


def test_fishing_is_added_back_as_the_catch_equation_took_it(tmp_path):
    rng, years = np.random.default_rng(7), np.arange(1990, 2015)
    f = pd.DataFrame(rng.uniform(0, 1, (len(years), 2)), years, [1, 2])
    born = pd.Series(np.exp(rng.normal(5, 1, len(years) + 2)), np.arange(1988, 2015))
    ones = born[years - 1].to_numpy() * np.exp(-0.5 * f[1])
    twos = born[years - 2].to_numpy() * np.exp(-f[1].shift() - 0.5 * f[2])
    pd.DataFrame({1: ones, 2: twos}).to_csv(tmp_path / "survey.csv", index_label="year")
    f.to_csv(tmp_path / "f.csv", index_label="year")
    born.rename("ssb").to_csv(tmp_path / "ssb.csv", index_label="year")
    analysis = {
        "method": "cohorts",
        "surveys": {"A": {"index": {"file": "survey.csv"}, "timing": 0.5}},
        "fishing": {"file": "f.csv"},
        "spawners": {"file": "ssb.csv", "column": "ssb"},
    }
    job = configured(tmp_path, {"analyses": {"a": analysis}})
    classes = Classes.of(job["data"]).unfished()
    for index in classes.indices:
        assert index.logs[index.seen] == pytest.approx(np.log(born[classes.years[index.seen]]))
    assert classes.parents.values == pytest.approx(np.log(born[classes.years]))
    with pytest.raises(InputError, match="Add `recruit_age`"):
        configured(tmp_path, {"analyses": {"a": analysis | {"recruits": analysis["spawners"]}}})
