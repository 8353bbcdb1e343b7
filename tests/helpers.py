"""Running the workflow as a user would."""

import json
import os
import subprocess
import sys

from yearclass.bundle import ROOT

EXAMPLE = ROOT / "resources" / "example"
RELEASE = ROOT / "tests" / "release"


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
    config = {"study": "s", "preview": True, "format": 2, "analyses": analyses, **study}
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
    return {"method": "forecast", **series, "years": [1981, 2003], "first_fit_years": 22, **changes}


SMALL_GRID = {"method": "buffering", "productivity": [1.0], "gamma": [0, 2], "replicates": 8}
