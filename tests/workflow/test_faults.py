import contextlib
import os
import resource
import signal
import subprocess
import sys
import time

import psutil
import pytest

from tests.helpers import EXAMPLE, SMALL_GRID, command, tables_in, write_config, yearclass
from yearclass.study.launch import workflow_command

pytestmark = pytest.mark.slow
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
    grid = {"method": "buffering", "replicates": 2000, "batches": 2}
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


def test_a_killed_runs_job_cannot_overwrite_a_later_result(tmp_path):
    write_config(tmp_path, {"b": {"method": "buffering", "replicates": 4000, "batches": 1}})
    # A cache of its own, since it may be frozen below while it holds that cache's lock.
    own = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "numba")}
    run = subprocess.Popen(
        command("run"), cwd=tmp_path, env=own, stderr=subprocess.DEVNULL, start_new_session=True
    )
    log = tmp_path / "results/s/b/logs/shard-0.log"
    while not (log.exists() and "Noise levels" in log.read_text()):
        assert run.poll() is None
        time.sleep(0.01)
    orphans = psutil.Process(run.pid).children(recursive=True)
    os.killpg(run.pid, signal.SIGSTOP)  # so that the orphan is sure to finish last
    run.kill()
    run.wait()
    write_config(tmp_path, {"b": SMALL_GRID | {"batches": 1}})
    yearclass(tmp_path, "run")
    shard = tmp_path / "results/s/b/fits/shard_0.nc"
    made = shard.read_bytes()
    with contextlib.suppress(ProcessLookupError):
        os.killpg(run.pid, signal.SIGCONT)
    psutil.wait_procs(orphans, timeout=60)
    assert shard.read_bytes() == made and "Nothing to be done" in yearclass(tmp_path, "run")


def test_a_superseded_job_leaves_before_it_writes(tmp_path):
    (tmp_path / ".run").write_text("later")
    program = (
        "from pathlib import Path; from yearclass.io.writing import atomic; from yearclass.study "
        "import fence;"
        "atomic.before_replacing.append(fence.leave_if_superseded);"
        "atomic.write_text(Path('result'), 'x')"
    )
    for run, written in (("earlier", False), ("later", True)):
        environment = os.environ | {"YEARCLASS_RUN": f"{run} .run"}
        subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=environment)
        assert (tmp_path / "result").exists() == written


@pytest.mark.parametrize(
    "edit", ['{"study": "s", "analyses": {"z": {"method": "buffering"}}}', "{"]
)
def test_cluster_jobs_use_the_config_that_the_run_was_planned_with(tmp_path, edit):
    """A cluster job is Snakemake started anew, with the run's arguments and environment."""
    write_config(tmp_path, {"b": SMALL_GRID})
    start = workflow_command([], tmp_path)
    frozen = start[start.index("--configfile") + 1]
    yearclass(tmp_path, "run", "--dry-run")
    (tmp_path / "config.yaml").write_text(edit)
    job = ["--mode", "remote", "--no-hooks", "--cores", "1", "--target-jobs", "b__inputs:"]
    environment = os.environ | {"YEARCLASS_PLANNED_CONFIG": frozen}
    subprocess.run([*start, *job], cwd=tmp_path, env=environment, check=True)
    assert "gamma,2" in (tmp_path / "results/s/b/input.csv").read_text()


def test_a_wrong_recipe_stops_its_analysis_before_any_fit_and_is_the_last_word(tmp_path):
    files = {
        name: {"file": str(EXAMPLE / f"life_cycle/{name}.csv")} for name in ("weight", "maturity")
    }
    cod = {
        "method": "life_cycle",
        "landings": {"file": str(EXAMPLE / "life_cycle/landings.dat")},
        "assessment_ssb": {"file": str(EXAMPLE / "life_cycle/true_ssb.csv"), "column": "sbb"},
    }
    grid = SMALL_GRID | {"compare": {"file": "absent.csv"}}
    write_config(tmp_path, {"cod": cod | files, "b": grid}, stan={"engine": "stanli"})
    output = yearclass(tmp_path, "run", succeed=False)
    end = "\n".join(output.splitlines()[-6:])
    assert "Did you mean 'ssb'?" in end and "absent.csv" in end
    assert "CalledProcessError" not in output and "Select jobs" not in output
    assert not [*tmp_path.glob("results/s/*/logs/fit*"), *tmp_path.glob("results/s/*/logs/shard*")]
    assert "Select jobs" in yearclass(tmp_path, "run", "--quiet", "host", succeed=False)


def test_a_full_disk_is_named(tmp_path):
    write_config(tmp_path, {"b": SMALL_GRID})
    # A cap on file size fails a write as a full disk does. Only the figures are this large.
    done = subprocess.run(
        command("run"),
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000)),
    )
    assert done.returncode and "The disk is full" in done.stderr and "Traceback" not in done.stderr


def test_jobs_compile_without_any_cache(tmp_path):
    program = (
        "from yearclass.stats.gcv_kernel import _set_ridge as f; assert not f.stats.cache_path"
    )
    # With only this locator and no folder for it, Numba finds nowhere to write.
    environment = os.environ | {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator"}
    subprocess.run([sys.executable, "-c", program], env=environment, check=True)
