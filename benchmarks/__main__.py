"""`python -m benchmarks [NAME ...]` runs the benchmarks named, or all, one after another."""

import contextlib
import importlib
import io
import subprocess
import sys
import tempfile
from pathlib import Path

NAMES = [
    *("forecast", "interactions", "stage_survival", "calibration", "life_cycle", "adult_survival"),
    *(
        "sam",
        "biomass",
        "recruitment",
        "catch",
        "drivers",
        "pooling",
        "atlas",
        "assessments",
        "cohorts",
        "stages",
        "measurement_error",
        "buffering",
        "engines",
        "chains",
        "scaling",
        "reading",
        "whole_study",
    ),
]

# `calibration` may be followed by the methods to calibrate, `sam` by stocks, `whole_study` by
# studies, `atlas` by numbers of stocks.
only = [word for word in sys.argv[2:] if sys.argv[1] == "calibration" or word not in NAMES]
if unknown := set(sys.argv[1:]) - {*NAMES, *only}:
    sys.exit(f"There is no benchmark '{min(unknown)}'. Choose from: {', '.join(NAMES)}.")
if len(sys.argv) == 2 or only:
    terminal = sys.stdout
    print(f"## {sys.argv[1]}")
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        benchmark = importlib.import_module(f"benchmarks.{sys.argv[1]}")
        for line in benchmark.run(Path(folder), *filter(None, [only])):
            print(line, file=terminal, flush=True)
else:
    # A process each, so that one benchmark's peak memory is not taken for the next one's.
    runs = [subprocess.run([sys.executable, "-m", "benchmarks", n]) for n in sys.argv[1:] or NAMES]
    sys.exit(any(run.returncode for run in runs))
