"""Runs of one target, of a preview or of Snakemake's report leave no old result as current."""

import os
import signal
import subprocess
import time
from types import SimpleNamespace

import pytest

from tests.helpers import SMALL_GRID, command, write_config, yearclass
from yearclass.study.progress import error_of

pytestmark = pytest.mark.slow


def test_each_says_what_it_leaves_out_of_date(tmp_path):
    results = tmp_path / "results/s"
    write_config(tmp_path, {"a": SMALL_GRID, "b": SMALL_GRID}, preview=False)
    yearclass(tmp_path, "run")
    said = yearclass(tmp_path, "run", "--dry-run", "--config", "preview=true")
    assert "replaces the full results of a, b" in said and "study=preview" in said

    write_config(tmp_path, {"a": SMALL_GRID, "b": SMALL_GRID | {"years": 50}}, preview=False)
    yearclass(tmp_path, "run", "--dry-run", "a")
    said = yearclass(tmp_path, "run", "--report", "all.html", succeed=False)
    assert "results of b are out of date" in said and not (results / "b/OUT_OF_DATE.txt").exists()

    assert "is incomplete: it lacks b" in yearclass(tmp_path, "run", "a")
    assert (results / "b/OUT_OF_DATE.txt").exists()
    assert "b has no current results" in (results / "report.html").read_text()

    said = yearclass(tmp_path, "run", "results/s/b/input.csv")
    assert "b is done" not in said and "is incomplete" in said


def test_ctrl_c_is_not_blamed_on_memory(tmp_path):
    write_config(tmp_path, {"a": {"method": "buffering", "batches": 12}}, preview=False)
    run = subprocess.Popen(
        command("run", "--cores", "1"),
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell's background job inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while run.poll() is None and not (tmp_path / "results/s/a/logs/shard-0.log").exists():
        time.sleep(0.1)
    os.killpg(run.pid, signal.SIGINT)
    said = run.communicate()[1] + (tmp_path / "results/s/a/OUT_OF_DATE.txt").read_text()
    assert "Interrupted. Run again" in said and "lack of memory" not in said


def test_a_cluster_job_that_never_started_is_explained_from_slurms_log(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (order := tmp_path / "order.json").touch()
    plan = SimpleNamespace(study=SimpleNamespace(folder=tmp_path), order_file=lambda _: order)
    step = SimpleNamespace(name="a__fit", log="absent.log", of=plan)
    log = tmp_path / ".snakemake/slurm_logs/rule_a__fit/7.log"
    log.parent.mkdir(parents=True)
    log.write_text("Starting\nNotADirectoryError: no home\n")
    os.utime(log, (1, 1))
    assert "lack of memory" in error_of(step)
    os.utime(log, (time.time() + 1,) * 2)
    assert error_of(step).endswith("7.log, ends: NotADirectoryError: no home")
