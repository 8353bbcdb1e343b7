"""A validated study."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from yearclass.bundle import EXAMPLE_CONFIG, ROOT
from yearclass.claims.saved import ADVISED_BY
from yearclass.errors import InputError
from yearclass.format_1 import migrate_config
from yearclass.names import check_folder_name
from yearclass.stocks.settings import check_for_each
from yearclass.study.config_file import extended, overlay, read_config, typed
from yearclass.study.files import Files
from yearclass.study.schema import complete, schemas

ORIGIN = "<origin>"
"""The key under which gathered settings remember the file that they came from."""
SIMULATED, PREVIEW = "simulated data", "preview"
_TEXT = ("study", "title")


@dataclass(frozen=True)
class Study:
    name: str
    title: str
    seed: int
    simulated: bool
    preview: bool
    stan: Mapping[str, Any]
    analyses: Mapping[str, Mapping[str, Any]]
    files: Files
    edits: Sequence[str] = ()
    """What to change in a config of an earlier format."""

    @property
    def folder(self) -> Path:
        return Path("results") / self.name

    def labels(self, analysis: str) -> list[str]:
        """What every table and figure of it must say. A method may be a simulation in itself."""
        schema = schemas()[self.analyses[analysis]["method"]]
        marks = {SIMULATED: self.simulated or schema.get("x-simulation"), PREVIEW: self.preview}
        return [label for label, applies in marks.items() if applies]


def load_study(paths: Sequence[Path], changes: Mapping[str, Any] | None = None) -> Study:
    return study_of(gather(paths, changes))


def gather(paths: Sequence[Path], changes: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """The settings in these config files. Only when there is none does the example stand in."""
    config: dict[str, Any] = {}
    for path in paths or [EXAMPLE_CONFIG]:
        config = extended(config, {ORIGIN: str(path)} | read_config(path))
    return overlay(config, {k: v if k in _TEXT else typed(v) for k, v in (changes or {}).items()})


def study_of(gathered: Mapping[str, Any]) -> Study:
    config = dict(gathered)
    last = Path(config.pop(ORIGIN))
    source = str(last.relative_to(Path.cwd()) if last.is_relative_to(Path.cwd()) else last)
    config, edits = migrate_config(config, source)
    config = complete(config, source)
    name = str(config.get("study", last.stem))
    check_folder_name(name, f"{source}, at study")
    for analysis in config["analyses"]:
        check_folder_name(analysis, f"{source}, at analyses")
    if len({analysis.casefold() for analysis in config["analyses"]}) < len(config["analyses"]):
        raise InputError(f"{source}: two analyses differ only in letter case. Rename one.")
    for analysis, settings in config["analyses"].items():
        check_for_each(settings, f"{source}, at analyses > {analysis}")
    # The shipped configs give their paths from the project's root.
    files = Files(config["files"], ROOT if last.parent == EXAMPLE_CONFIG.parent else last.parent)
    looks = config.get("figures", {})
    return Study(
        name=name,
        title=config.get("title", name),
        seed=config["seed"],
        simulated=config["simulated"],
        preview=config["preview"],
        stan=config["stan"],
        analyses={
            key: files.resolve(own)
            | {"figures": overlay(looks, own.get("figures", {}))}
            | _advised_by(own, config["analyses"])
            for key, own in config["analyses"].items()
        },
        files=files,
        edits=edits,
    )


def _advised_by(own: Mapping[str, Any], analyses: Mapping[str, Any]) -> dict[str, str]:
    """One quantity has one number on a page, so `cohorts` gives way to `recruitment`."""

    def subject(settings: Mapping[str, Any]) -> list[str]:
        return str(settings.get("for_each") or settings.get("stock") or "").casefold().split()

    for name, other in analyses.items():
        pair = (own["method"], other["method"]) == ("cohorts", "recruitment")
        if pair and subject(own) and subject(own) == subject(other):
            return {ADVISED_BY: other.get("title", name)}
    return {}
