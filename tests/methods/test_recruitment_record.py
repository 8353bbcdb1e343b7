"""A stock's own record: its earlier assessments, and hindcasts that are the forecast's own."""

import numpy as np
import pandas as pd
import pytest
import yaml

from benchmarks.shipped import configured
from tests.methods.test_recruitment import YEARS, ours, recruits
from yearclass import api
from yearclass.commands.from_assessment import start_study
from yearclass.commands.update import update
from yearclass.study.load import load_study


def versions(lean=1.6, scale=1.0, years=range(2016, 2024)):
    """Each had its last value too high by `lean`, and the one before by its root."""
    frames = []
    for year in years:
        own = recruits().loc[:year] * scale
        own.iloc[-2:] *= [lean**0.5, lean]
        frames.append(own.rename_axis("year").reset_index(name="r").assign(assessed=year))
    return pd.concat(frames)


def with_earlier(table=None, **settings):
    if table is not None:
        settings["earlier"] = {"recruits": {"file": table, "column": "r", "by": "assessed"}}
    return api.recruitment(recruits=recruits(), recruit_age=1, assessment_year=2024, **settings)


def test_a_stocks_own_lean_moves_its_provisional_values_and_gives_mohns_rho():
    low, steady, leaning = (with_earlier(versions(lean)) for lean in (1 / 1.6, 1, 1.6))
    assert ours(leaning).estimate[2024] < 0.85 * ours(low).estimate[2024]
    assert leaning.tables["estimates"].set_index("quantity").estimate["mohns_rho"] == pytest.approx(
        0.6
    )
    assert "60% above today's" in " ".join(leaning.answer)
    widths = [ours(r).upper[2024] / ours(r).lower[2024] for r in (steady, with_earlier())]
    assert widths[0] < widths[1]


def test_hindcasts_start_from_each_version_beside_its_own_value_at_any_scale():
    past, rescaled = (with_earlier(versions(scale=s)).tables["hindcast"] for s in (1, 1000))
    theirs = past.query("model == 'assessment'")
    assert list(theirs.year) == list(range(2016, 2022)) and theirs.as_it_stood.all()
    assert list(theirs.estimate / theirs.observed) == pytest.approx([1.6] * 6)
    assert list(rescaled.estimate) == pytest.approx(list(past.estimate), rel=0.01)


def test_a_hindcast_learns_nothing_from_later_versions_or_years():
    def first(table, series):
        earlier = {"recruits": {"file": table, "column": "r", "by": "assessed"}}
        result = api.recruitment(
            recruits=series, recruit_age=1, assessment_year=2024, earlier=earlier
        )
        past = result.tables["hindcast"].query("model == 'recruitment' and ahead == 1")
        return past.set_index("year").estimate[2018]

    other = pd.concat([versions(years=range(2016, 2019)), versions(0.5, years=range(2019, 2024))])
    revised = recruits() * np.where(YEARS >= 2016, 1.5, 1)
    assert first(versions(), recruits()) == first(other, revised)


def test_peels_need_no_years_for_names():
    peels = versions().assign(assessed=lambda rows: 2024 - rows.assessed)
    assert (
        with_earlier(peels).tables["revisions"].equals(with_earlier(versions()).tables["revisions"])
    )


def test_hindcasts_by_brood_use_the_siblings_that_the_forecast_uses():
    sibling = recruits() * np.random.default_rng(1).lognormal(0, 0.15, len(YEARS))
    result = api.recruitment(
        recruits=recruits().iloc[:-1],
        recruit_age=0,
        by_class=True,
        unsettled=0,
        surveys={"siblings": {"series": sibling, "age": 0}},
    )
    errors = result.tables["skill"].query("ahead == 1").set_index("model").rmse
    assert errors["recruitment"] < 0.4 * errors["ten-year mean"]


def test_update_keeps_each_years_version_for_the_record(tmp_path, monkeypatch):
    for year, own in versions(years=range(2022, 2025)).groupby("assessed"):
        own[["year", "r"]].rename(columns={"r": "R(age 1)"}).to_csv(
            tmp_path / f"{year}.csv", index=False
        )
    start_study(tmp_path / "study", [tmp_path / "2022.csv"], None)
    monkeypatch.chdir(tmp_path / "study")
    for year in (2023, 2024):
        update(tmp_path / f"{year}.csv")
    assert "these data already" in update(tmp_path / "2024.csv")[0]
    config = yaml.safe_load((tmp_path / "study/config.yaml").read_text(encoding="utf-8"))
    found = configured(tmp_path / "study", config)["revisions"]
    assert list(found.assessment_year) == [2022, 2023]
    assert list(found.difference) == pytest.approx([0.6, 1.6**0.5 - 1])


def test_init_takes_a_tables_older_assessments_as_earlier_versions(tmp_path):
    both = {"cod": versions(years=range(2022, 2025)), "ling": versions(years=[2024])}
    table = pd.concat(both, names=["stock", "row"]).reset_index("stock").assign(recruit_age=1)
    names = {"r": "Recruitment", "assessed": "AssessmentYear"}
    table.rename(columns=names).to_csv(tmp_path / "ices.csv", index=False)
    start_study(tmp_path / "study", [tmp_path / "ices.csv"], None)
    config = yaml.safe_load((tmp_path / "study/config.yaml").read_text(encoding="utf-8"))
    job = configured(tmp_path / "study", config | {"preview": True})
    assert set(job["advice"].stock) == {"cod", "ling"}
    assert list(job["revisions"].stock) == ["cod", "cod"]


def test_init_moves_a_table_by_year_class_to_the_years_of_recruitment(tmp_path):
    table = pd.DataFrame({"year_class": YEARS, "R(age 3)": recruits(), "ssb": recruits(2)})
    table.to_csv(tmp_path / "sr.csv", index=False)
    start_study(tmp_path / "study", [tmp_path / "sr.csv"], None)
    config = yaml.safe_load((tmp_path / "study/config.yaml").read_text(encoding="utf-8"))
    data = configured(tmp_path / "study", config)["data"].dropna(subset="value")
    fitted = data.pivot(index="year_class", columns="quantity", values="value")
    assert list(fitted.index) == list(YEARS)
    assert fitted.to_numpy() == pytest.approx(table[["R(age 3)", "ssb"]].to_numpy())


def test_cohorts_gives_way_only_to_a_forecast_of_the_same_stock(tmp_path):
    series = {"file": "x.csv", "column": "r"}
    cohorts = {"method": "cohorts", "surveys": {"a": {"series": series}}}
    analyses = {
        "same": cohorts | {"stock": "North Sea  cod"},
        "other": cohorts | {"stock": "Ling"},
        "advice": {
            "method": "recruitment",
            "recruits": series,
            "recruit_age": 1,
            "stock": "north sea cod",
        },
    }
    (tmp_path / "c.yaml").write_text(yaml.safe_dump({"analyses": analyses}))
    loaded = load_study([tmp_path / "c.yaml"]).analyses
    assert (loaded["same"]["advised_by"], loaded["other"].get("advised_by")) == ("advice", None)
