"""Running steps directly, and the workflow as a user would."""

import contextlib
import importlib
import json
import os
import subprocess
import sys
from pathlib import Path

from yearclass.bundle import ROOT
from yearclass.io.retrieve import retrieve
from yearclass.study.files import paths_in
from yearclass.study.job import Job
from yearclass.study.load import load_study

EXAMPLE = ROOT / "resources" / "example"


class Settings(dict):
    """As in a job, a setting that is not given is None."""

    def __missing__(self, key):
        return None


def prepare(study_name, analysis, folder, **changes):
    """Run a shipped analysis's input step in `folder`, and return a job for its further steps."""
    folder = Path(folder)
    with contextlib.chdir(folder):
        study = load_study(
            [ROOT / "config" / f"{study_name}.yaml"], {"analyses": {analysis: changes}}
        )
        settings = Settings(study.analyses[analysis])
        for file in (study.files.used[path] for path in set(paths_in(settings))):
            if file.url:
                retrieve(file.url, file.sha256, Path(file.path))
        job = Job(folder, settings, seed="test")
        step(job, "inputs")
    return job


def step(job, module, **arguments):
    job = Job(job.folder, Settings(job.settings, **arguments), job.labels, job.seed)
    importlib.import_module(f"yearclass.{job['method']}.{module}").run(job)


def command(*arguments):
    return [
        sys.executable,
        "-c",
        "import sys, yearclass.cli as c; sys.exit(c.main())",
        *map(str, arguments),
    ]


def yearclass(folder, *arguments, succeed=True, **environment):
    """Run the command, and return what it printed."""
    done = subprocess.run(
        command(*arguments),
        cwd=folder,
        capture_output=True,
        text=True,
        env=os.environ | environment,
    )
    output = done.stdout + done.stderr
    assert (done.returncode == 0) == succeed, output
    assert "Traceback" not in output
    return output


def write_config(folder, analyses, **study):
    config = {"study": "s", "preview": True, "analyses": analyses, **study}
    (folder / "config.yaml").write_text(json.dumps(config, ensure_ascii=False), encoding="utf-8")
    return folder / "config.yaml"


def tables_in(folder):
    return {
        str(p.relative_to(folder)): p.read_bytes() for p in sorted(folder.glob("*/tables/*.csv"))
    }


def small_forecast(folder, **changes):
    """A forecast analysis that reads a copy of the example's file."""
    (folder / "stock.csv").write_bytes((EXAMPLE / "forecast/stock.csv").read_bytes())
    columns = {
        "recruits": "age4_recruits",
        "juveniles": "age1_index",
        "predator": "flounder_tonnes",
    }
    series = {name: {"file": "stock.csv", "column": column} for name, column in columns.items()}
    return {"method": "forecast", **series, "years": [1981, 2003], "hindcast_years": 22, **changes}


SMALL_GRID = {"method": "buffering", "productivity": [1.0], "gamma": [0, 2], "replicates": 8}
