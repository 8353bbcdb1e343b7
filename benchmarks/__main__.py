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
    *("buffering", "engines", "scaling", "whole_study"),
]

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark '{min(unknown)}'. Choose from: {', '.join(NAMES)}.")
if len(sys.argv) == 2:
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        lines = list(importlib.import_module(f"benchmarks.{sys.argv[1]}").run(Path(folder)))
    print(f"## {sys.argv[1]}", *lines, "", sep="\n", flush=True)
else:
    # A process each, so that one benchmark's peak memory is not taken for the next one's.
    runs = [subprocess.run([sys.executable, "-m", "benchmarks", n]) for n in sys.argv[1:] or NAMES]
    sys.exit(any(run.returncode for run in runs))
