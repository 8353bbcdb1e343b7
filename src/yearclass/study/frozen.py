"""Copies of a config, so that a run's cluster jobs all see the one that it was planned with."""

import hashlib
import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from yearclass.errors import InputError
from yearclass.io.writing.atomic import read_json, write_text
from yearclass.stats.stan.engine_choice import choose_engine
from yearclass.study.config_file import extended, overlay, read_config
from yearclass.study.load import ORIGIN, Study, gather, study_of
from yearclass.study.plan import SCRATCH
from yearclass.study.running import explain

_PLANNED = "YEARCLASS_PLANNED_CONFIG"


def _keep(config: Mapping[str, Any], folder: Path) -> Path:
    text = json.dumps(config, default=str)
    path = folder / SCRATCH / "configs" / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.json"
    try:
        if not path.exists():
            write_text(path, text)
    except OSError as error:
        raise InputError(explain(error)) from None
    return path.absolute()


def freeze_config(paths: Sequence[Path], folder: Path) -> Path:
    return _keep(gather([path.absolute() for path in paths]), folder)


def plan_study(
    paths: Sequence[Path], changes: Mapping[str, Any], given: Mapping[str, Any] | None
) -> Study:
    """The study of a new run: from these files, or as `given` by a workflow that includes this
    one."""
    config = gather(paths, changes) if given is None else _from_module(given, paths)
    study = study_of(config)
    # A node might choose another engine than the one that the run's rules were planned for.
    chosen = {"stan": {"engine": choose_engine(study.stan["engine"])}}
    os.environ[_PLANNED] = str(_keep(overlay(config, chosen), Path()))
    return study


def planned_study() -> Study | None:
    """Within a cluster job, the study of the run that sent it."""
    return study_of(read_json(Path(os.environ[_PLANNED]))) if _PLANNED in os.environ else None


def _from_module(given: Mapping[str, Any], paths: Sequence[Path]) -> dict[str, Any]:
    from yearclass.study.schema import schemas

    # The including workflow's own keys may stand beside ours.
    config = json.loads(json.dumps(given, default=str))
    config = {
        key: value for key, value in config.items() if key in schemas()["config"]["properties"]
    }
    origin = Path(paths[-1] if paths else "study").absolute()
    if "extends" in config:
        config = extended(read_config(origin.parent / config.pop("extends")), config)
    return config | {ORIGIN: str(origin)}
