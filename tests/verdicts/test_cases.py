"""Made-up stocks on which a verdict was once wrong, missing or fragile."""

import shutil
from pathlib import Path

import pytest
import yaml

from benchmarks.shipped import configured
from tests.helpers import yearclass
from yearclass.errors import InputError
from yearclass.methods.forecast.settings import Threshold
from yearclass.methods.forecast.verdicts import judge

CASES = Path(__file__).with_name("cases")


def prepared(folder, case, name, **changes):
    shutil.copytree(CASES / case, folder, dirs_exist_ok=True)
    config = yaml.safe_load((CASES / case / "config.yaml").read_text())
    analyses = {name: config["analyses"][name] | changes}
    return configured(folder, config | {"study": "s", "analyses": analyses})


def judged(job):
    return job["verdicts"].set_index("claim")


def warnings(job):
    return " ".join(job.inputs["notes"]["warnings"])


def test_a_stage_with_no_interacting_covariate_is_judged(tmp_path):
    found = judged(prepared(tmp_path, "no-interacting-covariate", "a"))
    assert list(found.index) == ["one/density", "one/covariate/sst"]


@pytest.mark.slow
def test_a_climate_effect_is_on_the_first_screen(tmp_path):
    job = prepared(tmp_path, "climate-effect-unreported", "a")
    yearclass(tmp_path, "run")
    found = job["verdicts"].set_index("claim")
    sst = found.loc["river/covariate/SST"]
    assert sst.verdict == "supported" and sst.estimate == pytest.approx(-0.8, abs=0.15)
    assert found.verdict["river/covariate/wind"] != "supported"
    page = (tmp_path / "results/s/report.html").read_text()
    assert "survival through river falls as SST rises" in page.split("</nav>")[0]
    assert "passes the paper" in page and "<th>supported</th>" not in page


@pytest.mark.parametrize("name", ["T2", "T3"])
def test_a_threshold_is_named_by_the_covariate_that_sets_it(tmp_path, name):
    row = judged(prepared(tmp_path, "threshold-names-wrong-covariate", name)).loc[
        "larval/threshold"
    ]
    assert row.verdict == "supported" and row.lower < -1.5 + 0.2 and row.upper < 0
    assert "lower beyond a threshold, on the side with more sst" in row.finding
    assert "wind" not in row.finding


def test_a_long_series_step_is_put_in_its_own_year(tmp_path):
    found = judged(prepared(tmp_path, "long-series-step-year", "s1980"))
    assert "after survey year 1980" in found.finding["change"]
    assert "after survey year 1980" in found.statement["threshold"]


def test_a_constant_added_to_zeros_makes_no_verdict(tmp_path):
    case, numbers = "zero-constant-makes-compensation", ["verdict", "estimate", "upper"]
    job = prepared(tmp_path, case, "z1", start_cv=0.1)
    assert "far below the least positive value" in warnings(job)
    added = judged(job)
    assert added.verdict["age1_to_age2/density"] != "supported"
    assert added.finding.str.endswith("Zero counts are left out.").all()
    left_out = judged(prepared(tmp_path, case, "z1", start_cv=0.1, zeros="missing"))
    assert added[numbers].equals(left_out[numbers])
    counts = job["data"].survivors.dropna()
    with pytest.raises(InputError, match="half the series' least positive") as stop:
        prepared(tmp_path, case, "z1", zeros="stop")
    suggested = float(str(stop.value).split("`zeros: ")[2].split("`")[0])
    assert counts.min() / 100 < suggested < counts.median()


def test_with_too_few_counts_above_zero_nothing_is_decided(tmp_path):
    rows = [f"{1990 + i},{100 + 37 * i % 50},{(i % 2) * (5 + i)}" for i in range(14)]
    (tmp_path / "d.csv").write_text("\n".join(["year,eggs,fry", *rows]))
    analysis = {
        "method": "stage_survival",
        "start": {"file": "d.csv", "column": "eggs"},
        "stages": {"one": {"survivors": {"file": "d.csv", "column": "fry"}}},
        "zeros": 1,
    }
    (row,) = judged(configured(tmp_path, {"analyses": {"a": analysis}})).itertuples()
    assert row.verdict == "undecided" and "too few counts are above zero" in row.finding


def test_the_juveniles_unit_changes_no_verdict(tmp_path):
    whole, quarter = (judged(prepared(tmp_path, "juvenile-unit", n)) for n in ("n0", "n0x0.25"))
    assert whole.verdict.equals(quarter.verdict) and "supported" not in set(whole.verdict)
    assert list(quarter.estimate) == pytest.approx(list(whole.estimate), abs=0.005)


def test_imputed_indices_stay_out_of_the_verdicts(tmp_path):
    with pytest.raises(InputError, match="11 complete years and needs at least 15"):
        prepared(tmp_path, "biennial-index-imputed", "bienn")
    job = prepared(tmp_path, "biennial-index-imputed", "bienn", preset="paper")
    assert "Only 11 of the" in warnings(job) and "minimum of 15" in warnings(job)
    before, table = judged(job), job["data"]
    table.loc[table.imputed, "juveniles"] *= 50
    after = judge(table, None, Threshold.of(job.settings), job.seed)["verdicts"]
    assert list(after.estimate) == pytest.approx(list(before.estimate), nan_ok=True)


def test_a_name_flips_no_verdict_unannounced(tmp_path):
    rows = [
        judged(prepared(tmp_path, "verdict-flips-with-name", name)).loc["change"]
        for name in ("cod", "whiting")
    ]
    assert rows[0].p_value == pytest.approx(rows[1].p_value, abs=0.007)
    assert rows[0].verdict == rows[1].verdict or all("borderline" in r.finding for r in rows)
