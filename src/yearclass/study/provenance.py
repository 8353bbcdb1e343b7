"""An analysis's comparison table, and the record of what its results were made from."""

import math
import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

from yearclass import __version__
from yearclass.errors import InputError
from yearclass.io.checksum import sha256_of
from yearclass.io.writing.safe_csv import read_records
from yearclass.study.currency import checksums_read
from yearclass.study.engine_choice import cmdstan_version, find_cmdstan
from yearclass.study.job import Job

FORMAT_VERSION = 1
_PACKAGES = ("numpy", "scipy", "pandas", "statsmodels", "numba", "arviz-stats", "snakemake")
_COLUMNS = ("quantity", "published", "estimate", "lower", "upper", "note")


def provenance(job: Job) -> dict[str, Any]:
    checksums = {file["path"]: sha256_of(Path(file["path"])) for file in job["files"]}
    for path, read in checksums_read(job["checks"]):
        if checksums.get(path, read) != read:
            raise InputError(f"{path} changed during the run. Run again.")
    versions = {"yearclass": __version__, "python": platform.python_version()}
    versions |= {name: version(name) for name in _PACKAGES} | _engine_versions(job["engine"])
    return {
        "format_version": FORMAT_VERSION,
        "method": job["analysis"]["method"],
        "labels": job.labels,
        "seed": job["seed"],
        "engine": job["engine"],
        "inputs": [file | {"sha256": checksums[file["path"]]} for file in job["files"]],
        "settings": job["analysis"],
        "versions": versions,
    }


def _engine_versions(engine: str | None) -> dict[str, str]:
    if engine == "cmdstan" and (folder := find_cmdstan()):
        cmdstan = ".".join(map(str, cmdstan_version(folder)))
        return {"cmdstanpy": version("cmdstanpy"), "cmdstan": cmdstan}
    return {"stanli": version("stanli")} if engine == "stanli" else {}


def comparison(job: Job) -> list[list[Any]]:
    """Each value in the `compare` table beside the estimate of the same model and quantity."""
    compare = job["analysis"].get("compare")
    if not compare:
        return [[*_COLUMNS]]
    estimates = {
        (row["model"], row["quantity"]): row for row in read_records(job.input["estimates"])
    }
    rows: list[list[Any]] = [[*_COLUMNS]]
    for model, quantity, value, remark in job.read_json("compared"):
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
