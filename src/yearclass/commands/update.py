"""`yearclass update`: next year's assessment, taken into a study that exists."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from yearclass.commands.draft import METHODS, Draft
from yearclass.commands.earlier_versions import (
    earlier_file,
    earlier_setting,
    earlier_table,
    with_earlier,
)
from yearclass.commands.revisions import revisions
from yearclass.errors import InputError
from yearclass.io.assessments.reading import read_assessment
from yearclass.io.formats.text import decode
from yearclass.io.locking import locked
from yearclass.io.writing.atomic import write_json, write_text
from yearclass.report.changes import CHANGES, PREVIOUS, finished_updates
from yearclass.study.config_file import overlay
from yearclass.study.files import paths_in
from yearclass.study.in_memory import in_memory
from yearclass.study.launch import CONFIG_NAME
from yearclass.study.load import Study, gather, study_of
from yearclass.study.running import explain

_YEAR = "assessment_year"
_TOLD = ("factor", "unit", "recruit_age")
_BULKY = shutil.ignore_patterns("fits", "logs", "figures", ".*")


@dataclass
class _Match:
    """A study's analyses beside those that `init` would write now. Where both have a recipe, the
    study's file gets the new contents, so that the config need not change."""

    draft: Draft
    texts: dict[str, str] = field(default_factory=dict)
    recipes: dict[str, Mapping[str, Any]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def walk(self, own: Mapping[str, Any], new: Mapping[str, Any], at: str) -> None:
        if "file" in new:
            self._recipe(own, new, at)
        for key, value in new.items():
            if isinstance(value, Mapping) and isinstance(own.get(key), Mapping):
                self.walk(own[key], value, f"{at} > {key}")
            elif isinstance(value, Mapping) and key not in own:
                self.remarks.append(f"The assessment has {at} > {key}, and the config does not.")
            elif key in _TOLD and own.get(key) != value:
                self.remarks.append(f"At {at}, `init` would now write `{key}: {value}`.")
        if at.endswith("surveys"):
            self.remarks += [f"The assessment lacks {at} > {key}." for key in own if key not in new]

    def _recipe(self, own: Mapping[str, Any], new: Mapping[str, Any], at: str) -> None:
        file = own.get("file", "")
        alike = all(own.get(key) == new.get(key) for key in ("column", "fleet", "where"))
        if not alike or Path(file).parent != Path("data"):
            self.remarks.append(f"{at} has a recipe of your own, and is not updated.")
            return
        source = self.draft.data.files[new["file"]]
        text = decode(source.read_bytes(), str(source)) if isinstance(source, Path) else source
        if self.texts.setdefault(file, text) != text:
            raise InputError(
                f"{file} serves {at} and another setting, and the new assessment has a file for "
                "each. Start a study with `yearclass init`, and copy your settings to it."
            )
        self.recipes[at] = own


def update(source: Path, use: Sequence[Path] = (), results: Path | None = None) -> list[str]:
    """Returns the lines to print. Nothing is written until the new data have passed every check."""
    config = gather([Path(CONFIG_NAME).absolute()])
    study = study_of(config)
    if any("for_each" in own for own in study.analyses.values()):
        raise InputError(
            f"{CONFIG_NAME} is a study of many stocks, and `update` takes in one stock's "
            "assessment. Replace that stock's rows in data/, or start anew with `init`."
        )
    match = _Match(draft := Draft(read_assessment(source, use, results)))
    years: dict[str, int] = {}
    for name, own in config["analyses"].items():
        if own["method"] in METHODS:
            (new,) = yaml.safe_load("\n".join(draft.block(own["method"]))).values()
            match.walk(study.files.resolve(own), new, name)
            years |= {name: new[_YEAR]} if _YEAR in own and _YEAR in new else {}
    if not match.texts:
        raise InputError(f"{CONFIG_NAME} reads no file that {source} could replace. Use `init`.")
    text = decode(Path(CONFIG_NAME).read_bytes(), CONFIG_NAME)
    dated, earlier = _with_years(text, years), {}
    for name, own in study.analyses.items():
        if _keeps_versions(name, own):
            folders = [*(PREVIOUS / str(n) for n in sorted(finished_updates())), _old_study()]
            earlier[earlier_file(name)] = earlier_table(name, folders, own["recruit_age"])
            dated = dated if "earlier" in own else with_earlier(dated, name)
    changed = study_of(overlay(config, {"analyses": {n: {_YEAR: y} for n, y in years.items()}}))
    for name in _readers(changed, match):
        try:
            in_memory(changed, name, match.texts)
        except InputError as error:
            raise InputError(f"With the new files, {error} Nothing was changed.") from None
    is_new_year = _with_years(text, years) != text
    try:
        return _replace(study, match, earlier | {CONFIG_NAME: dated}, is_new_year)
    except OSError as error:
        raise InputError(f"{explain(error)} Then run the update again.") from None


def _keeps_versions(name: str, own: Mapping[str, Any]) -> bool:
    """Unless the user gives earlier versions of their own."""
    ours = own.get("earlier", earlier_setting(name))["recruits"].get("file") == earlier_file(name)
    return own["method"] == "recruitment" and ours


def _next_kept() -> Path:
    return PREVIOUS / str(max(finished_updates(), default=0) + 1)


def _old_study() -> Path:
    """The study before this update: its copy, if an update that was stopped has made one."""
    return _next_kept() if _next_kept().exists() else Path()


def _readers(study: Study, match: _Match) -> Iterator[str]:
    return (name for name, own in study.analyses.items() if match.texts.keys() & paths_in(own))


def _with_years(text: str, years: Mapping[str, int]) -> str:
    """Every other character of the config stays."""
    for name, year in years.items():
        node = yaml.compose(text, yaml.SafeLoader)
        for key in ("analyses", name, _YEAR):
            node = next((value for own, value in node.value if own.value == key), None)
            if node is None:
                raise InputError(f"{CONFIG_NAME}: write `{_YEAR}` under analyses > {name} itself.")
        text = f"{text[: node.start_mark.index]}{year}{text[node.end_mark.index :]}"
    return text


def _replace(
    study: Study, match: _Match, others: Mapping[str, str], is_new_year: bool
) -> list[str]:
    """The old study is copied whole first. An update that was stopped goes on from that copy."""
    kept, said = _next_kept(), revisions(match.recipes, _old_study(), match.texts)
    stored = {file: decode(Path(file).read_bytes(), file) for file in match.texts}
    if stored == match.texts and not (is_new_year or kept.exists()):
        return ["The study has these data already, so nothing was changed."]
    said = said or ["No value that the study reads moved by 0.5% or more."]
    PREVIOUS.mkdir(exist_ok=True)
    with locked(PREVIOUS / ".lock"):
        if not kept.exists():
            _keep(study, kept)
        for file, text in {**match.texts, **others}.items():
            write_text(Path(file), text)
        write_json(kept / CHANGES, {"study": study.name, "data": said})
    return [*said, *match.remarks, f"The old study is in {kept}. Now run `yearclass run`."]


def _keep(study: Study, kept: Path) -> None:
    shutil.rmtree(scratch := PREVIOUS / ".partial", ignore_errors=True)
    shutil.copytree("data", scratch / "data")
    shutil.copyfile(CONFIG_NAME, scratch / CONFIG_NAME)
    if study.folder.exists():
        shutil.copytree(study.folder, scratch / study.folder, ignore=_BULKY)
    scratch.rename(kept)
