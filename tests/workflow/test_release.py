"""What users wrote and stored with the last release."""

import shutil

import pandas as pd
import pytest

from tests.helpers import RELEASE, yearclass
from yearclass.report.page import write_report


@pytest.fixture
def study(tmp_path):
    shutil.copytree(RELEASE, tmp_path, dirs_exist_ok=True)
    shutil.copytree(RELEASE / "stored", tmp_path / "results/study")
    return tmp_path


def test_its_config_has_the_same_rules(study):
    listed = {line.split(" ")[0] for line in yearclass(study, "run", "--list-rules").splitlines()}
    assert set((RELEASE / "rules.txt").read_text().split()) <= listed


def test_its_results_open_and_are_called_untested(study):
    results = study / "results/study"
    write_report(results, "Old", ["pollock_forecast"], simulated=True, preview=True)
    page = (results / "report.html").read_text()
    assert "have no verdicts" in page and "has no current results" not in page
    assert page.count("<img") == len(list(results.glob("*/figures/*.png")))
    assert all(path.name in page for path in results.glob("*/tables/*.csv"))


def test_a_run_over_its_results_keeps_the_papers_numbers(study):
    yearclass(study, "run", "pollock_forecast")
    tables = study / "results/study/pollock_forecast/tables"
    assert (tables / "verdicts.csv").exists()
    for name in ("estimates", "forecasts", "threshold_test", "hindcast_skill"):
        old = pd.read_csv(RELEASE / f"stored/pollock_forecast/tables/{name}.csv")
        new = pd.read_csv(tables / f"{name}.csv")[list(old)]
        if name == "estimates":
            # An interval for φ that left the stationary range was wrong, and is corrected.
            for table in (old, new):
                table.loc[table.quantity.str.startswith("phi"), ["lower", "upper"]] = None
            # Rounding error alone.
            old, new = (table[table.quantity != "log_likelihood_gap"] for table in (old, new))
        pd.testing.assert_frame_equal(old, new, rtol=1e-4)
