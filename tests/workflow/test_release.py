"""What users wrote and stored with each release."""

import json
import shutil
import zipfile

import pandas as pd
import pytest

from tests.helpers import RELEASE, SMALL_GRID, write_config, yearclass
from yearclass import __version__
from yearclass.errors import InputError
from yearclass.report.page import write_report
from yearclass.study.load import load_study

STORED = {
    "e8db1be": "pollock_forecast",
    "ef56d42": "classes",
    "e791280/study.zip": "recruitment",
    "e791280/archive.zip": "recruitment",
    "e791280/many.zip": "stocks",
}


def unpacked(name, folder):
    """The study's results, with all of it in this folder."""
    if name.endswith(".zip"):
        zipfile.ZipFile(RELEASE / name).extractall(folder)
    else:
        shutil.copytree(RELEASE / name, folder, dirs_exist_ok=True)
        shutil.copytree(folder / "stored", folder / "results/study")
    return folder / "results/study"


def reported(results, analysis, previous=None):
    write_report(results, "Old", [analysis], simulated=True, preview=True, previous=previous)
    own = results / analysis / "report.html"
    return (own if own.exists() else results / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("name", "analysis"), STORED.items())
def test_its_config_loads_and_its_results_open_whole_and_unchanged(tmp_path, name, analysis):
    results = unpacked(name, tmp_path)
    kept = {p: p.read_bytes() for p in tmp_path.rglob("*.*") if p.suffix in (".json", ".yaml")}
    assert analysis in load_study([tmp_path / "config.yaml"]).analyses
    page = reported(results, analysis)
    assert "has no current results" not in page and "yearclass 0.1.0" in page
    assert page.count("<img") == len(list(results.glob("*/figures/*.png"))) > 0
    filled = [path for path in results.glob("*/tables/*.csv") if len(pd.read_csv(path))]
    assert [path.name for path in filled if path.name not in page] == []
    assert all(path.read_bytes() == contents for path, contents in kept.items())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("e8db1be", "have no verdicts"),
        ("ef56d42", "strength is decided"),
        ("e791280/study.zip", "2025"),
    ],
)
def test_its_answer_is_on_the_first_screen(tmp_path, name, words):
    assert words in reported(unpacked(name, tmp_path), STORED[name]).split("</nav>")[0]


def test_former_names_are_migrated_with_a_note_on_what_to_edit(tmp_path):
    unpacked("ef56d42", tmp_path)
    study = load_study([tmp_path / "config.yaml"])
    assert study.analyses["ahead"]["first_fit_years"] == 22
    assert study.analyses["stages"]["stages"]["winter"]["age"] == 1
    assert study.analyses["classes"]["hindcast_years"] == 2
    assert "at analyses > ahead: write `first_fit_years` for `hindcast_years`" in study.edits[1]


def test_a_former_name_belongs_to_format_1_alone(tmp_path):
    def loaded(version, **settings):
        config = write_config(tmp_path, {"b": SMALL_GRID | settings}, format=version)
        return load_study([config]).analyses["b"]

    assert loaded(1, shards=7) == loaded(2, batches=7) != loaded(2)
    with pytest.raises(InputError, match="`shards` is the former name of `batches`"):
        loaded(1, shards=7, batches=3)
    with pytest.raises(InputError, match="'shards' is not a setting"):
        loaded(2, shards=7)
    with pytest.raises(InputError, match="reads formats 1 and 2"):
        loaded(3)


def test_a_migration_puts_back_no_default_that_was_wrong(tmp_path):
    unpacked("e8db1be", tmp_path)
    study = load_study([tmp_path / "config.yaml"])
    life = study.analyses["cod_life_cycle"]
    assert (life["oldest_f"], life["early_survival"]) == ("tied", "estimated")
    assert study.analyses["pollock_forecast"]["missing_index"] == "leave"
    assert "`preset: paper`" in " ".join(study.edits)


@pytest.mark.slow
def test_the_papers_preset_keeps_the_first_releases_numbers(tmp_path):
    tables = unpacked("e8db1be", tmp_path) / "pollock_forecast/tables"
    config = (tmp_path / "config.yaml").read_text(encoding="utf-8")
    config = config.replace("method: forecast\n", "method: forecast\n    preset: paper\n")
    (tmp_path / "config.yaml").write_text(config, encoding="utf-8")
    yearclass(tmp_path, "run", "pollock_forecast")
    assert (tables / "verdicts.csv").exists()
    for name in ("estimates", "forecasts", "threshold_test", "hindcast_skill"):
        old = pd.read_csv(tmp_path / f"stored/pollock_forecast/tables/{name}.csv")
        new = pd.read_csv(tables / f"{name}.csv")[list(old)]
        if name == "estimates":
            # An interval for φ that left the stationary range was wrong, and is corrected.
            for table in (old, new):
                table.loc[table.quantity.str.startswith("phi"), ["lower", "upper"]] = None
            # Rounding error alone.
            old, new = (table[table.quantity != "log_likelihood_gap"] for table in (old, new))
        pd.testing.assert_frame_equal(old, new, rtol=1e-4)


@pytest.mark.slow
def test_the_second_releases_unusual_study_runs(tmp_path):
    results = unpacked("ef56d42", tmp_path)
    assert "write `age` for `offset`" in yearclass(tmp_path, "run")
    # Its recruits are of age 2, and were a further stage after the surveys' age 2.
    gone = {"share/age 2", "slope/age 2", "shock_sd/age 2", "drift_sd/recruits"}
    gone |= {"set_by/age 2", "age 2/density"}
    for table, key in (("estimates", "quantity"), ("verdicts", "claim")):
        old, new = (
            pd.read_csv(folder / f"classes/tables/{table}.csv")[key]
            for folder in (tmp_path / "stored", results)
        )
        assert set(old) - set(new) <= gone


@pytest.mark.slow
def test_a_new_run_looks_back_at_the_third_releases_previous_folder(tmp_path):
    results = unpacked("e791280/study.zip", tmp_path)
    yearclass(tmp_path, "run")
    provenance = json.loads((results / "recruitment/provenance.json").read_text())
    assert (provenance["format_version"], provenance["versions"]["yearclass"]) == (2, __version__)
    page = (results / "report.html").read_text(encoding="utf-8")
    assert "the recruits of 2024 were forecast at" in page and f"yearclass {__version__}" in page
