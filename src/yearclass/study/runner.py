"""Running one step, with its output and any error going to its log."""

import importlib
import json
import os
import resource
import sys
import time
import traceback
from pathlib import Path

from yearclass.errors import InputError
from yearclass.study.job import Job

ERROR_PREFIX = "Error: "


def run_step(parameter: str, log: str) -> int:
    """Run the job that `job_parameter` described, and return the exit status."""
    spec = json.loads(parameter)
    with open(log, "w", encoding="utf-8", buffering=1) as file:
        # Compilers and samplers write to the descriptors, not to Python's streams.
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    sys.stdout = sys.stderr = open(1, "w", encoding="utf-8", buffering=1)  # noqa: SIM115
    job = Job(
        Path(spec["folder"]), spec["settings"], tuple(spec.get("labels", ())), spec.get("seed")
    )
    try:
        step = importlib.import_module(f"yearclass.{spec['step']}")
        started = time.perf_counter()
        step.run(job)
    except InputError as error:
        print(f"\n{ERROR_PREFIX}{error}")
        return 1
    except Exception as error:
        traceback.print_exc()
        print(f"\n{ERROR_PREFIX}{spec['step']} failed unexpectedly ({error!r}). See {log}.")
        return 1
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"\nFinished {spec['step']} in {time.perf_counter() - started:.2f} s, {megabytes:.0f} MB")
    return 0
