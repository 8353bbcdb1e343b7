"""`python -m benchmarks [NAME ...]` runs the benchmarks named, or all, one after another."""

import contextlib
import importlib
import io
import sys
import tempfile
from pathlib import Path

NAMES = [
    *("forecast", "interactions", "stage_survival", "calibration", "life_cycle", "adult_survival"),
    *("buffering", "engines", "scaling", "whole_study"),
]

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark '{min(unknown)}'. Choose from: {', '.join(NAMES)}.")
for name in sys.argv[1:] or NAMES:
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        lines = list(importlib.import_module(f"benchmarks.{name}").run(Path(folder)))
    print(f"## {name}", *lines, "", sep="\n", flush=True)
