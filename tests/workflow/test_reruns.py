import re
import shutil

import pytest

from tests.helpers import SMALL_GRID, small_forecast, tables_in, write_config, yearclass
from yearclass.bundle import ROOT

LAST = {"f__record", "report__page"}
FORECAST = {
    f"f__{name}" for name in ("inputs", "fit", "test", "hindcast", "verdicts", "summary", "figures")
}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    write_config(folder, {"f": small_forecast(folder), "b": SMALL_GRID})
    yearclass(folder, "run")
    return folder


@pytest.fixture
def study(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "study")


def planned(folder, **environment):
    return set(
        re.findall(
            r"^(\w+__\w+) +1$", yearclass(folder, "run", "--dry-run", **environment), re.MULTILINE
        )
    )


def change(study, **settings):
    before = (study / "stock.csv").stat()
    write_config(study, {"f": small_forecast(study.parent, **settings), "b": SMALL_GRID})
    assert (study / "stock.csv").stat().st_mtime == before.st_mtime


def test_a_second_run_does_nothing_and_no_example_is_inherited(study):
    assert "Nothing to be done" in yearclass(study, "run")
    assert {path.name for path in (study / "results/s").glob("[!.]*")} == {
        "f",
        "b",
        "report.html",
        "comparison.csv",
    }


def test_an_edited_input_reruns_its_analysis_only(study):
    with (study / "stock.csv").open("a") as file:
        file.write("2010,1,1,1,1,1,1,1,1,1\n")
    assert planned(study) == FORECAST | LAST


def test_an_edited_setting_reruns_what_uses_it(study):
    change(study, hindcast_replicates=50)
    assert planned(study) == {"f__hindcast", "f__summary", "f__figures"} | LAST


def test_edited_code_reruns_what_imports_it(study, tmp_path):
    for part in ("src", "workflow", "profiles"):
        shutil.copytree(ROOT / part, tmp_path / "copy" / part)
    shutil.copy(ROOT / "Snakefile", tmp_path / "copy")
    # Snakemake would take the copied script's new date as an edit.
    assert planned(study, PYTHONPATH=str(tmp_path / "copy/src")) == set()
    with (tmp_path / "copy/src/yearclass/forecast/residuals.py").open("a") as file:
        file.write("# edited\n")
    assert (
        planned(study, PYTHONPATH=str(tmp_path / "copy/src"))
        == {"f__fit", "f__summary", "f__figures"} | LAST
    )


def test_one_deleted_file_can_be_asked_for(study):
    table = study / "results/s/b/tables/sensitivity.csv"
    before = table.read_bytes()
    table.unlink()
    yearclass(study, "run", "results/s/b/tables/sensitivity.csv")
    assert table.read_bytes() == before


def test_a_failed_rerun_is_not_shown_as_current_and_spares_the_rest(study):
    before, results = tables_in(study / "results/s"), study / "results/s"
    shutil.rmtree(results / "b")
    change(study, predator={"file": "stock.csv", "column": "flounder"})
    output = yearclass(study, "run", succeed=False)
    page = (results / "report.html").read_text()
    assert "stock.csv: there is no column 'flounder'. Did you mean 'flounder_tonnes'?" in output
    assert "f has no current results" in page and "median forecast" not in page
    assert "Sensitivity is how much" in page
    assert (results / "f/OUT_OF_DATE.txt").exists() and not (results / "f/provenance.json").exists()
    change(study)
    yearclass(study, "run")
    assert "median forecast" in (results / "report.html").read_text()
    assert not (results / "f/OUT_OF_DATE.txt").exists()
    assert tables_in(results) == before
