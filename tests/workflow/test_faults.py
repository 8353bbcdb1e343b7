import os
import signal
import subprocess
import time

import pytest

from tests.helpers import command, tables_in, write_config, yearclass

SURVEYS = "site,year,adults,juveniles\n" + "".join(
    f"a,{1990 + i},{adults},{juveniles}\n"
    for i, (adults, juveniles) in enumerate(
        [(9, 3), (8, 0), (6, 4), (8, 5), ("", 2), (7, 1), (5, 6), (9, 2)]
    )
)


def make_study(folder):
    folder.mkdir()
    (folder / "surveys.csv").write_text(SURVEYS)
    counts = {
        name: {"file": "surveys.csv", "column": name, "by": "site"}
        for name in ("adults", "juveniles")
    }
    survival = {
        "method": "adult_survival",
        **counts,
        "observation_error": {"adults": 1, "juveniles": 1},
        "sampler": {"draws": 1000},
    }
    grid = {"method": "buffering", "replicates": 2000, "shards": 2}
    write_config(folder, {"a": survival, "b": grid}, stan={"engine": "stanli"})
    return folder


def kill_when(folder, target, log, words):
    """Start a run, and kill it and its jobs without warning once the log shows the words."""
    run = subprocess.Popen(
        command("run", target), cwd=folder, stderr=subprocess.DEVNULL, start_new_session=True
    )
    path = folder / "results/s" / log
    while not (path.exists() and words in path.read_text()):
        assert run.poll() is None
        time.sleep(0.01)
    os.killpg(run.pid, signal.SIGKILL)
    run.wait()
    assert "Finished" not in path.read_text()


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = make_study(tmp_path_factory.mktemp("faults") / "unbroken")
    yearclass(folder, "run", "--cores", "1")
    return tables_in(folder / "results/s")


def test_killed_runs_on_two_cores_resume_to_the_tables_of_one_unbroken_core(tmp_path, unbroken):
    folder = make_study(tmp_path / "killed")
    # One target a run, since the order of jobs that can run together is a race.
    yearclass(folder, "run", "results/s/a/fits/logistic")
    fit = folder / "results/s/a/fits/logistic/selection.nc"
    fitted = fit.stat().st_mtime
    kill_when(folder, "a", "a/logs/fit-shepherd.log", "Iteration")
    kill_when(folder, "b", "b/logs/shard-1.log", "Noise levels")
    finished = {path: path.stat().st_mtime for path in folder.glob("results/s/*/input.csv")}
    yearclass(folder, "run", "--cores", "2")
    assert fit.stat().st_mtime == fitted
    assert len(finished) == 2 and all(p.stat().st_mtime == at for p, at in finished.items())
    assert len(unbroken) > 10 and tables_in(folder / "results/s") == unbroken
