"""The shipped studies' analyses, and any others, in memory."""

import atexit
import contextlib
import shutil
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from yearclass.bundle import ROOT
from yearclass.io.retrieve import retrieve
from yearclass.steps.in_memory import InMemory
from yearclass.study.config_file import overlay
from yearclass.study.in_memory import in_memory
from yearclass.study.load import ORIGIN, gather, study_of


@cache
def _downloads() -> Path:
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    return Path(folder)


def shipped(study: str, name: str, **changes: Any) -> InMemory:
    config = gather([ROOT / "config" / f"{study}.yaml"])
    own = overlay(config["analyses"][name], changes)
    return configured(_downloads(), config | {"analyses": {name: own}})


def configured(folder: Path, config: Mapping[str, Any]) -> InMemory:
    """The config's one analysis, on stanli. Its paths are relative to the folder."""
    with contextlib.chdir(folder):
        study = study_of({ORIGIN: "config.yaml", **config, "stan": {"engine": "stanli"}})
        for file in study.files.used.values():
            if file.url and file.sha256 and not Path(file.path).exists():
                retrieve(file.url, file.sha256, Path(file.path))
        (name,) = study.analyses
        return in_memory(study, name)
