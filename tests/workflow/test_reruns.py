import io
import json
import os
import re
import shutil
import time
from contextlib import chdir, redirect_stderr, redirect_stdout
from unittest.mock import patch

import pytest
import snakemake.cli

from tests.helpers import SMALL_GRID, small_forecast, tables_in, write_config, yearclass
from yearclass import api
from yearclass.bundle import ROOT
from yearclass.io.checksum import sha256_of
from yearclass.study.launch import workflow_command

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


def listed(dry_run):
    return set(re.findall(r"^(\w+__\w+) +1$", dry_run, re.MULTILINE))


def planned(folder):
    """The steps of a dry run, made in this process to save starting Snakemake anew."""
    printed = io.StringIO()
    with chdir(folder), redirect_stdout(printed), redirect_stderr(printed), patch.dict(os.environ):
        parser, arguments = snakemake.cli.parse_args(workflow_command(["--dry-run"])[3:])
        assert snakemake.cli.args_to_api(arguments, parser), printed.getvalue()
    steps = listed(printed.getvalue())
    assert steps or "Nothing to be done" in printed.getvalue()
    return steps


def planned_by_copy(folder, copy):
    """The same with another copy of the code, which needs a process of its own."""
    return listed(yearclass(folder, "run", "--dry-run", PYTHONPATH=str(copy / "src")))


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
        "references.bib",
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
    assert planned_by_copy(study, tmp_path / "copy") == set()
    with (tmp_path / "copy/src/yearclass/methods/forecast/residuals.py").open("a") as file:
        file.write("# edited\n")
    assert (
        planned_by_copy(study, tmp_path / "copy") == {"f__fit", "f__summary", "f__figures"} | LAST
    )


def test_one_deleted_file_can_be_asked_for(study):
    table = study / "results/s/b/tables/sensitivity.csv"
    before = table.read_bytes()
    table.unlink()
    yearclass(study, "run", "results/s/b/tables/sensitivity.csv")
    assert table.read_bytes() == before


@pytest.mark.slow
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


def test_an_edited_script_reruns_its_step_and_what_follows(study, tmp_path):
    for part in ("src", "workflow", "profiles"):
        shutil.copytree(ROOT / part, tmp_path / "copy" / part, copy_function=shutil.copyfile)
    shutil.copy(ROOT / "Snakefile", tmp_path / "copy")
    with (tmp_path / "copy/workflow/scripts/forecast/verdicts.py").open("a") as file:
        file.write("# edited\n")
    assert planned_by_copy(study, tmp_path / "copy") == {"f__verdicts", "f__summary"} | LAST


def test_changed_data_with_an_older_date_are_refitted(study):
    stock, results = study / "stock.csv", study / "results/s"
    before, dates = tables_in(results), stock.stat()
    lines = stock.read_text().splitlines(keepends=True)
    lines[15] = re.sub(r",\d", ",9", lines[15], count=1)  # the same size, too
    stock.write_text("".join(lines))
    os.utime(stock, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    yearclass(study, "run")
    assert tables_in(results)["f/tables/estimates.csv"] != before["f/tables/estimates.csv"]
    (recorded,) = json.loads((results / "f/provenance.json").read_text())["inputs"]
    assert recorded["sha256"] == sha256_of(stock)


@pytest.mark.parametrize("shift", [-1e6, 1e6])
@pytest.mark.slow
def test_a_copy_without_snakemakes_folder_goes_by_content_whatever_its_dates(study, shift):
    shutil.rmtree(study / ".snakemake")
    for number, path in enumerate(sorted(study.rglob("*"), reverse=True)):
        os.utime(path, (path.stat().st_mtime + shift + number,) * 2)
    assert planned(study) == set()
    change(study, hindcast_replicates=50)
    assert planned(study) == {"f__hindcast", "f__summary", "f__figures"} | LAST
    yearclass(study, "run")
    assert planned(study) == set()


def test_an_altered_result_is_made_again_and_a_forced_rule_carries_its_followers(study):
    forced = yearclass(study, "run", "--dry-run", "--forcerun", "f__hindcast")
    assert "f__summary" in forced and "f__fit " not in forced
    (study / "results/s/b/tables/sensitivity.csv").write_text("altered")
    assert planned(study) == {"b__tables", "b__figures", "b__record", "report__page"}


@pytest.mark.slow
def test_a_renamed_analysis_leaves_nothing_that_looks_current(study):
    write_config(study, {"f": small_forecast(study.parent), "c": SMALL_GRID | {"batches": 2}})
    yearclass(study, "run")
    old = study / "results/s/b"
    assert "no longer" in (old / "OUT_OF_DATE.txt").read_text()
    assert not (old / "provenance.json").exists() and (old / "tables/sensitivity.csv").exists()
    write_config(study, {"f": small_forecast(study.parent), "c": SMALL_GRID | {"batches": 1}})
    yearclass(study, "run")
    assert [path.name for path in (study / "results/s/c/fits").iterdir()] == ["shard_0.nc"]


@pytest.mark.slow
def test_running_one_analysis_does_not_show_another_that_is_out_of_date(study):
    write_config(
        study, {"f": small_forecast(study.parent, horizon=2), "b": SMALL_GRID | {"years": 60}}
    )
    yearclass(study, "run", "b")
    assert "f has no current results" in (study / "results/s/report.html").read_text()


def test_one_step_runs_in_this_process(study, monkeypatch):
    monkeypatch.chdir(study)
    table = study / "results/s/f/tables/verdicts.csv"
    before = table.read_bytes()
    table.unlink()
    assert api.run_step("f__verdicts")["cohorts"].fitted == 23 and table.read_bytes() == before
    assert "Did you mean 'f__fit'" in yearclass(study, "step", "f__fti", succeed=False)


def test_new_values_to_compare_refit_nothing_and_hide_no_other_change(study):
    (study / "true.csv").write_text("model,quantity,value\nar_errors,threshold,1990\n")
    change(study, compare={"file": "true.csv"})
    assert planned(study) == {"f__compare"} | LAST
    change(study, compare={"file": "true.csv"}, hindcast_replicates=50)
    assert planned(study) == {"f__compare", "f__hindcast", "f__summary", "f__figures"} | LAST


def ran_since(study, moment):
    logs = study.glob("results/s/f/logs/*.log")
    return {log.stem for log in logs if log.stat().st_mtime_ns > moment}


def test_a_mended_typo_or_a_comment_in_the_data_refits_nothing(study):
    before = tables_in(study / "results/s")
    change(study, predator={"file": "stock.csv", "column": "flounder"})
    yearclass(study, "run", succeed=False)
    change(study)
    with (study / "stock.csv").open("a") as file:
        file.write("# Checked in March.\n")
    moment = time.time_ns()
    assert "f is done" in yearclass(study, "run")
    assert ran_since(study, moment) == {"inputs", "record"}
    assert tables_in(study / "results/s") == before and planned(study) == set()
    assert "median forecast" in (study / "results/s/report.html").read_text()


@pytest.mark.parametrize(("figure", "steps"), [("series", []), ("hindcast", ["hindcast"])])
@pytest.mark.slow
def test_one_figure_after_a_data_update_runs_only_what_it_needs(study, figure, steps):
    stock, path = study / "stock.csv", study / f"results/s/f/figures/{figure}.pdf"
    lines, before = stock.read_text().splitlines(keepends=True), path.read_bytes()
    lines[-4] = re.sub(r",\d", ",9", lines[-4])
    stock.write_text("".join(lines))
    moment = time.time_ns()
    assert "is incomplete: it lacks f" in yearclass(study, "run", path.relative_to(study))
    assert ran_since(study, moment) == {"inputs", "some_figures", *steps}
    assert path.read_bytes() != before and "f__figures" in planned(study)
