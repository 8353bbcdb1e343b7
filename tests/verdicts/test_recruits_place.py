"""Where an assessment's recruits stand among the surveyed ages, and what the sentences then say."""

import numpy as np
import pandas as pd
import pytest

from yearclass import api

CLASSES = np.arange(1985, 2020)


def stock(ages, recruit_age, count=1):
    """Strength is all but fixed at the first age, and the recruits are the true numbers."""
    rng = np.random.default_rng(0)
    steps = rng.normal(0, 0.1, (len(ages), len(CLASSES)))
    true = dict(zip(ages, rng.normal(0, 1, len(CLASSES)) + steps.cumsum(axis=0), strict=True))

    def survey():
        seen = {a: np.exp(logs + rng.normal(0, 0.25, len(logs))) for a, logs in true.items()}
        by_age = {age: pd.Series(values, CLASSES + age) for age, values in seen.items()}
        return {"index": pd.DataFrame(by_age).rename_axis("year")}

    recruits = np.exp(true[min(recruit_age, ages[-1])])
    return {
        "surveys": {name: survey() for name in "AB"[:count]},
        "recruits": pd.Series(recruits, pd.Index(CLASSES, name="year")),
        "recruit_age": recruit_age,
        "hindcast_years": 2,
    }


@pytest.mark.parametrize("recruit_age", [3, 4])
def test_recruits_never_come_after_older_ages(recruit_age):
    result = api.cohorts(**stock([3, 4, 5], recruit_age))
    stages = result.tables["stages"]
    assert list(stages.stage) == ["age 3", "age 4", "age 5"]
    assert stages.lower[0] > 0.5
    verdict = result.tables["verdicts"].set_index("claim").loc["set_by/age 3"]
    assert verdict.verdict == "supported"
    assert "strength at age 5 is decided by age 3" in verdict.finding


def test_recruits_beyond_the_surveys_are_final_strength():
    stages = api.cohorts(**stock([0, 1], 2)).tables["stages"]
    assert list(stages.stage) == ["age 0", "age 1", "recruits"]


def test_a_survey_of_the_recruit_age_alone_forecasts_and_names_no_stage():
    result = api.cohorts(**stock([1], 1))
    assert result.tables["verdicts"].empty
    assert len(result.tables["hindcast"])
    assert "cannot say when year-class strength is set" in str(result)


def test_nine_covariates_and_a_log_stay_in_the_chain():
    rng, years = np.random.default_rng(1), pd.Index(CLASSES, name="year")
    nine = {name: pd.Series(rng.normal(size=len(years)), years) for name in "abcdefghi"}
    result = api.cohorts(**stock([1, 2], 1), covariates={"age 1": nine})
    fitted = result.tables["estimates"].quantity
    assert fitted.str.startswith("effect/age 1/").sum() == 9
