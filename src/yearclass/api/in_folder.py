"""Running an analysis through the workflow, in a folder that keeps its inputs and results."""

import json
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from yearclass import FORMAT
from yearclass.api.arguments import config_of
from yearclass.api.result import Result
from yearclass.claims.saved import MARKER
from yearclass.errors import InputError
from yearclass.io.writing.atomic import read_json, write_text
from yearclass.io.writing.frames import read_frame
from yearclass.names import slug
from yearclass.study.launch import workflow_command
from yearclass.study.load import load_study


def run_in_folder(method: str, folder: Path, settings: Mapping[str, Any]) -> Result:
    folder, path = folder.resolve(), folder.resolve() / f"{method}.json"
    if path.exists() and not _is_our_config(path, method):
        raise InputError(
            f"{path} was not written by yearclass, which keeps its settings under that name. "
            "Move it, or give another folder."
        )

    def keep(keys: tuple[str, ...], text: str) -> str:
        table = folder / f"{method}_data" / f"{slug('_'.join(keys))}.csv"
        _write_if_changed(table, text)
        return str(table)

    _write_if_changed(path, _config_text(config_of(method, settings, keep) | {"format": FORMAT}))
    study = load_study([path])
    results = folder / study.folder
    command = workflow_command(["--configfile", path.name], folder)
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    own = results / method
    if run.returncode:
        message = (
            (own / MARKER).read_text(encoding="utf-8") if (own / MARKER).exists() else run.stderr
        )
        raise InputError(message.strip())
    findings = read_json(own / "findings.json")
    return Result(
        findings["answer"],
        read_json(own / "input_notes.json")["warnings"] + findings["warnings"],
        findings["unconverged"],
        {table.stem: read_frame(table) for table in sorted(own.glob("tables/*.csv"))},
        {
            name: own / "figures" / f"{name}.png"
            for name in read_json(own / "figures/captions.json")
        },
        results / "report.html",
        findings["paper"],
        study.labels(method),
    )


def _config_text(config: Any) -> str:
    return json.dumps(config, indent=1, ensure_ascii=False)


def _is_our_config(path: Path, method: str) -> bool:
    """Ours has this one analysis, and a layout that a config written by hand would not."""
    try:
        config = json.loads(text := path.read_text(encoding="utf-8"))
        return list(config["analyses"]) == [method] and text == _config_text(config)
    except (OSError, ValueError, LookupError, TypeError):
        return False


def _write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        write_text(path, text)
