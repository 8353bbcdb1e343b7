"""Step: close an analysis with its comparison table and its provenance."""

import math
import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

from yearclass import __version__
from yearclass.io.atomic import write_text
from yearclass.io.compared import read_compared
from yearclass.io.retrieve import sha256_of
from yearclass.io.safe_csv import format_csv, read_records
from yearclass.study.engine_choice import cmdstan_version, find_cmdstan
from yearclass.study.job import MARKER, Job

FORMAT_VERSION = 1
_PACKAGES = ("numpy", "scipy", "pandas", "statsmodels", "numba", "arviz-stats", "snakemake")
_COLUMNS = ("quantity", "published", "estimate", "lower", "upper", "note")


def run(job: Job) -> None:
    write_text(job.folder / "tables/comparison.csv", format_csv([_COLUMNS, *_comparison(job)]))
    versions = {"yearclass": __version__, "python": platform.python_version()}
    versions |= {name: version(name) for name in _PACKAGES} | _engine_versions(job["engine"])
    provenance = {
        "format_version": FORMAT_VERSION,
        "method": job["analysis"]["method"],
        "labels": job.labels,
        "seed": job["seed"],
        "engine": job["engine"],
        "inputs": [file | {"sha256": sha256_of(Path(file["path"]))} for file in job["files"]],
        "settings": job["analysis"],
        "versions": versions,
    }
    (job.folder / MARKER).unlink(missing_ok=True)
    job.write_json("provenance.json", provenance)


def _engine_versions(engine: str | None) -> dict[str, str]:
    if engine == "cmdstan" and (folder := find_cmdstan()):
        cmdstan = ".".join(map(str, cmdstan_version(folder)))
        return {"cmdstanpy": version("cmdstanpy"), "cmdstan": cmdstan}
    return {"stanli": version("stanli")} if engine == "stanli" else {}


def _comparison(job: Job) -> list[list[Any]]:
    """Each value in the `compare` table beside the estimate of the same model and quantity."""
    compare = job["analysis"].get("compare")
    if not compare:
        return []
    estimates = {
        (row["model"], row["quantity"]): row
        for row in read_records(job.folder / "tables/estimates.csv")
    }
    rows = []
    for model, quantity, value, remark in read_compared(compare):
        key = (model, quantity)
        ours = estimates.get(key, {})
        notes = [
            *job.labels,
            "the simulation's true value, not a published one"
            if compare["kind"] == "truth"
            else "",
            "NOT CONVERGED" if ours.get("converged") == "False" else "",
            ours.get("note", "") if ours else "not estimated from these data",
            remark,
            compare.get("note", ""),
        ]
        numbers = [float(ours.get(name) or math.nan) for name in ("estimate", "lower", "upper")]
        note = "; ".join(filter(None, notes))
        rows.append([": ".join(key), value, *numbers, note])
    return rows
