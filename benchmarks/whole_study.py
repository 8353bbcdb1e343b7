"""Whole studies from nothing, on two cores, beside the last release in the same run."""

import os
import re
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from yearclass.bundle import ROOT
from yearclass.io.writing.safe_csv import read_records

RELEASE = "e791280"


def unpack_release(folder: Path) -> Path:
    (release := folder / "release").mkdir()
    subprocess.run(f"git archive {RELEASE} | tar -xC {release}", shell=True, cwd=ROOT, check=True)
    return release


def timed_run(code: Path, folder: Path, *arguments: str) -> tuple[float, float]:
    """Seconds on the clock, and of CPU."""
    folder.mkdir(exist_ok=True)
    started, cpu = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(
        [sys.executable, "-c", "import sys, yearclass.cli as c; sys.exit(c.main())", *arguments],
        cwd=folder,
        env=os.environ
        | {"PYTHONPATH": str(code / "src"), "NUMBA_CACHE_DIR": str(folder / ".numba")},
        check=True,
        capture_output=True,
    )
    used = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - cpu
    return time.perf_counter() - started, used


def _steps(folder: Path) -> dict[str, list[tuple[float, int]]]:
    """Each script's seconds, after Python has started and imported its libraries, and megabytes."""
    logs = "".join(log.read_text() for log in folder.glob("results/*/*/logs/*.log"))
    steps: dict[str, list[tuple[float, int]]] = {}
    for step, seconds, megabytes in re.findall(r"Finished (\S+) in (\S+) s, (\d+) MB", logs):
        steps.setdefault(step, []).append((float(seconds), int(megabytes)))
    return steps


def _first_answer(folder: Path, started: float) -> float:
    """Seconds until an analysis was first finished."""
    return (
        min(path.stat().st_mtime for path in folder.glob("results/*/*/provenance.json")) - started
    )


def _run(code: Path, folder: Path, study: str) -> str:
    if study == "starter":
        timed_run(code, folder, "init", ".")
    config = [] if study == "starter" else ["--configfile", f"{code}/config/{study}.yaml"]
    started = time.time()
    clock, cpu = timed_run(code, folder, "run", "--cores", "2", *config)
    idle = timed_run(code, folder, "run", "--cores", "2", *config)[0]
    computing = sum(seconds for jobs in _steps(folder).values() for seconds, _ in jobs)
    return (
        f"{clock:.0f} s, {cpu:.0f} s of CPU; computing {computing / clock / 2:.0%} of both cores' "
        f"time; first answer {_first_answer(folder, started):.0f} s; nothing to do {idle:.1f} s"
    )


def run(folder: Path, studies: tuple[str, ...] = ("example",)) -> Iterator[str]:
    release = unpack_release(folder)
    for study in studies:
        for name, code in (("release", release), ("now", ROOT)):
            yield f"{study}, {name}: {_run(code, folder / f'{study}-{name}', study)}"
    last = folder / f"{studies[-1]}-now"
    for step, jobs in sorted(_steps(last).items()):
        yield (
            f"  {step}: {sum(s for s, _ in jobs):.0f} s in {len(jobs)} jobs, at most "
            f"{max(jobs)[0]:.0f} s and {max(m for _, m in jobs)} MB"
        )
    fits = [
        f for table in last.glob("results/*/*/tables/convergence.csv") for f in read_records(table)
    ]
    converged, retried = (
        sum(fit[key] == "True" for fit in fits) for key in ("converged", "retried")
    )
    yield f"{converged} of {len(fits)} fits converged, and {retried} were retried"
