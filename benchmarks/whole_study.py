"""The example and the quick study from nothing, on two cores, and a run with nothing to do."""

import re
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from yearclass.bundle import ROOT
from yearclass.io.safe_csv import read_records

_FITTING = re.compile(
    r"\.(analysis|threshold_test|hindcast|robustness|error_sensitivity|experiment)$"
)


def _snakemake(folder: Path, study: str) -> tuple[float, float]:
    """Seconds on the clock, and of CPU."""
    command = [sys.executable, "-m", "snakemake", "--configfile", f"{ROOT}/config/{study}.yaml"]
    started, cpu = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(
        [*command, "--snakefile", f"{ROOT}/Snakefile", "--cores", "2"],
        cwd=folder,
        check=True,
        capture_output=True,
    )
    return time.perf_counter() - started, sum(
        resource.getrusage(resource.RUSAGE_CHILDREN)[:2]
    ) - cpu


def run(folder: Path) -> Iterator[str]:
    for study in ("quick", "example"):
        clock, cpu = _snakemake(folder, study)
        logs = "".join(log.read_text() for log in folder.glob(f"results/{study}/*/logs/*.log"))
        steps: dict[str, list[tuple[float, int]]] = {}
        for step, seconds, megabytes in re.findall(r"Finished (\S+) in (\S+) s, (\d+) MB", logs):
            steps.setdefault(step, []).append((float(seconds), int(megabytes)))
        fitting = sum(s for step, jobs in steps.items() if _FITTING.search(step) for s, _ in jobs)
        yield (
            f"{study}: {clock:.0f} s; cores busy {cpu / clock / 2:.0%}; fitting and simulating "
            f"{fitting / clock / 2:.0%} of both cores' time; {logs.count('more carefully')} retries"
        )
    yield f"nothing to do: {_snakemake(folder, 'example')[0]:.1f} s"
    for step, jobs in sorted(steps.items()):
        yield (
            f"  {step}: {sum(s for s, _ in jobs):.0f} s in {len(jobs)} jobs, at most "
            f"{max(jobs)[0]:.0f} s and {max(m for _, m in jobs)} MB"
        )
    tables = folder.glob("results/example/*/tables/convergence.csv")
    verdicts = [fit["converged"] for table in tables for fit in read_records(table)]
    yield f"{verdicts.count('True')} of the example's {len(verdicts)} fits converged"
