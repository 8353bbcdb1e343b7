"""The record of what an analysis's results were made from."""

import platform
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from yearclass import FORMAT, __version__
from yearclass.errors import InputError
from yearclass.io.checksum import sha256_of
from yearclass.stats.stan.engine_choice import cmdstan_version, find_cmdstan
from yearclass.study.currency import checksums_read

_PACKAGES = ("numpy", "scipy", "pandas", "statsmodels", "numba", "arviz-stats", "snakemake")


def provenance(
    analysis: Mapping[str, Any],
    files: list[dict[str, Any]],
    seed: int,
    engine: str | None,
    checks: list[str],
    labels: Sequence[str],
) -> dict[str, Any]:
    """`checks` are the records of the steps that read the `files`."""
    checksums = {file["path"]: sha256_of(Path(file["path"])) for file in files}
    for path, read in checksums_read(checks):
        if checksums.get(path, read) != read:
            raise InputError(f"{path} changed during the run. Run again.")
    versions = {"yearclass": __version__, "python": platform.python_version()}
    versions |= {name: version(name) for name in _PACKAGES} | _engine_versions(engine)
    return {
        "format_version": FORMAT,
        "method": analysis["method"],
        "labels": labels,
        "seed": seed,
        "engine": engine,
        "inputs": [file | {"sha256": checksums[file["path"]]} for file in files],
        "settings": analysis,
        "versions": versions,
    }


def _engine_versions(engine: str | None) -> dict[str, str]:
    if engine == "cmdstan" and (folder := find_cmdstan()):
        cmdstan = ".".join(map(str, cmdstan_version(folder)))
        return {"cmdstanpy": version("cmdstanpy"), "cmdstan": cmdstan}
    return {"stanli": version("stanli")} if engine == "stanli" else {}
