"""`yearclass update`: next year's assessment, taken into a study that exists."""

import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from yearclass.commands.config_text import replaced
from yearclass.commands.new_data import NewData
from yearclass.commands.revisions import revisions
from yearclass.commands.update_many import many_stocks
from yearclass.commands.update_one import one_stock
from yearclass.commands.updating import Change, Request, next_kept, old_study
from yearclass.errors import InputError
from yearclass.io.assessments.contents import NO_FACTS, Facts
from yearclass.io.formats.text import decode
from yearclass.io.locking import locked
from yearclass.io.writing.atomic import write_json, write_text
from yearclass.methods.recruitment.amounts import biomass_unit
from yearclass.methods.recruitment.analysis import Analysis
from yearclass.methods.recruitment.catch.changes import changes_sentence
from yearclass.methods.recruitment.settings import Words
from yearclass.report.changes import CHANGES, PREVIOUS
from yearclass.study.files import paths_in
from yearclass.study.in_memory import in_memory
from yearclass.study.launch import CONFIG_NAME
from yearclass.study.load import ORIGIN, Study, gather, study_of
from yearclass.study.running import explain

_BULKY = shutil.ignore_patterns("fits", "logs", "figures", ".*")


def update(
    source: Path,
    use: Sequence[Path] = (),
    results: Path | None = None,
    facts: Facts = NO_FACTS,
    stock: str | None = None,
    force: bool = False,
) -> list[str]:
    """Returns the lines to print. Nothing is written until the new data have passed every check."""
    config, request = (
        gather([Path(CONFIG_NAME).absolute()]),
        Request(source, use, results, facts, stock, force),
    )
    study, text = study_of(config), decode(Path(CONFIG_NAME).read_bytes(), CONFIG_NAME)
    is_many = any("for_each" in own for own in study.analyses.values())
    written = {name: study.files.resolve(own) for name, own in config["analyses"].items()}
    change = (many_stocks if is_many else one_stock)(request, written, text)
    if not change.data.texts:
        raise InputError(
            f"{CONFIG_NAME} reads no file in data/ that {source} could replace. "
            f"{' '.join(change.data.remarks)} Start a study with `yearclass init`."
        )
    for place, recipe in change.data.moved().items():
        change.config = replaced(change.config, ("analyses", *place), recipe)
    changed, texts = _study_in(change.config), change.data.texts | change.others
    _check_others_stay(study, changed, change)
    catches = [*_checked(study, changed, texts)]
    try:
        return _replace(study, change, catches)
    except OSError as error:
        raise InputError(f"{explain(error)} Then run the update again.") from None


def _study_in(text: str) -> Study:
    """Read from beside the config, since it may extend another."""
    with tempfile.NamedTemporaryFile(dir=".", prefix=".", suffix=".yaml") as file:
        Path(file.name).write_text(text, encoding="utf-8")
        return study_of(gather([Path(file.name)]) | {ORIGIN: str(Path(CONFIG_NAME).absolute())})


def _check_others_stay(study: Study, changed: Study, change: Change) -> None:
    for name, own in study.analyses.items():
        is_touched = changed.analyses[name] != own or change.data.texts.keys() & paths_in(own)
        if name in change.of_other_stocks and is_touched:
            raise InputError(
                f"{CONFIG_NAME}: '{name}' is of another stock, but shares a file or a setting with "
                "this one, so nothing was changed. Give it its own."
            )


def _checked(study: Study, changed: Study, texts: Mapping[str, str]) -> Iterator[str]:
    """Reads the new data as a run would, and says why any advised catch has moved."""
    for name, own in changed.analyses.items():
        if not texts.keys() & paths_in(own):
            continue
        try:
            new = in_memory(changed, name, texts)
        except InputError as error:
            raise InputError(f"With the new files, {error} Nothing was changed.") from None
        if isinstance(new, Analysis) and own.get("catch_options") and old_study() == Path():
            old = in_memory(study, name)
            assert isinstance(old, Analysis)
            yield changes_sentence(old.advised, new.advised, biomass_unit(Words.of(own)))


def _is_stored(data: NewData) -> bool:
    return all(
        Path(file).exists() and decode(Path(file).read_bytes(), file) == text
        for file, text in data.texts.items()
    )


def _replace(study: Study, change: Change, catches: list[str]) -> list[str]:
    """The old study is copied whole first. An update that was stopped goes on from that copy."""
    kept, data = next_kept(), change.data
    if _is_stored(data) and not (change.told or kept.exists()):
        return ["The study has these data already, so nothing was changed."]
    said = revisions(data, old_study(), change.force)
    said = [
        *catches,
        *change.told,
        *(said or ["No value that the study reads moved by 0.5% or more."]),
    ]
    PREVIOUS.mkdir(exist_ok=True)
    with locked(PREVIOUS / ".lock"):
        if not kept.exists():
            _keep(study, kept)
        for file, text in {**data.texts, **change.others, CONFIG_NAME: change.config}.items():
            write_text(Path(file), text)
        write_json(kept / CHANGES, {"study": study.name, "data": said})
    return [*said, *data.remarks, f"The old study is in {kept}. Now run `yearclass run`."]


def _keep(study: Study, kept: Path) -> None:
    shutil.rmtree(scratch := PREVIOUS / ".partial", ignore_errors=True)
    shutil.copytree("data", scratch / "data")
    shutil.copyfile(CONFIG_NAME, scratch / CONFIG_NAME)
    if study.folder.exists():
        shutil.copytree(study.folder, scratch / study.folder, ignore=_BULKY)
    scratch.rename(kept)
