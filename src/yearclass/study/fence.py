"""Stopping the jobs of a killed run from writing over a later run's results."""

import os
import threading
import time
from pathlib import Path

from yearclass.io.writing.atomic import before_replacing, write_text

RUN = "YEARCLASS_RUN"
"""Holds the run's name, and then the file that names the study's latest run."""


def claim(folder: Path, run: str) -> None:
    """Make this the study's latest run. Its jobs, on a cluster too, inherit the variable."""
    write_text(folder / ".run", run)
    os.environ[RUN] = f"{run} {folder / '.run'}"


def leave_if_superseded() -> None:
    run, _, path = os.environ.get(RUN, "").partition(" ")
    try:
        latest = Path(path).read_text(encoding="utf-8") if run else run
    except FileNotFoundError:
        latest = None
    except OSError:  # a hiccup of a shared file system; the records would catch a late write
        return
    if latest != run:
        print("A later run has taken over this study, so this job stops.", flush=True)
        os._exit(1)


def watch() -> None:
    """Leave before any write, and within seconds anyway, once a later run has begun."""
    run, _, path = os.environ.get(RUN, "").partition(" ")
    if run:  # cmdstanpy changes the working folder while it compiles
        os.environ[RUN] = f"{run} {Path(path).absolute()}"

    def keep_watching() -> None:
        while True:
            leave_if_superseded()
            time.sleep(3)

    before_replacing.append(leave_if_superseded)
    threading.Thread(target=keep_watching, daemon=True).start()
