"""A study as one zip file, from which a reviewer can rebuild its results."""

import contextlib
import json
import re
import zipfile
from base64 import b64decode, b64encode
from collections.abc import Iterator, Mapping
from hashlib import sha256
from importlib import metadata
from pathlib import Path
from typing import Any

import yaml
from markupsafe import escape
from packaging.requirements import Requirement

from yearclass import __version__
from yearclass.errors import InputError
from yearclass.io.checksum import sha256_of
from yearclass.io.formats.text import decode
from yearclass.io.writing.atomic import atomic, read_json
from yearclass.study.config_file import EXPONENT, overlay, read_yaml
from yearclass.study.launch import CONFIG_NAME
from yearclass.study.load import ORIGIN, Study, gather, study_of
from yearclass.study.running import explain
from yearclass.study.single_step import planned_orders

_MARK = b"yearclass archive"
_RESERVED = (CONFIG_NAME, "README.md", "requirements.txt", "SHA256SUMS", "results", ".snakemake")
_RESULTS = (
    *("report.html", "comparison.csv", "references.bib"),
    *("{}/*.csv", "{}/*.json", "{}/*.xlsx", "{}/tables/*", "{}/figures/*"),
    *("{}/report.html", "{}/stocks/*", "{}/figures/*/*"),
)
_TEXTS = (".csv", ".json", ".html")
_README = """\
# {title}

{labels}A study made with yearclass {version}, under Python {python}. Its report is
`{folder}/report.html`, and its settings are in `config.yaml`.

To rebuild it, install that version of yearclass, and run these commands in this folder:

    pip install -r requirements.txt
    sha256sum -c SHA256SUMS
    yearclass run --forceall
    sha256sum -c SHA256SUMS

`SHA256SUMS` lists the data and the tables, so the second check shows whether the new tables are
the same. On another kind of machine their last digits may differ, and sampled results then agree
within Monte Carlo error. A file that the config gives by address is downloaded and checked.
"""


def write_archive(target: Path, config_file: Path) -> None:
    _check_target(target)
    config = gather([config_file.absolute()])
    study = study_of(config)
    if reason := planned_orders(config_file)["report__page"]["reason"]:
        raise InputError(
            f"The results in {study.folder} are not current ({reason}), so nothing was written. "
            "Finish them with `yearclass run`, and archive them then."
        )
    records = [read_json(study.folder / name / "provenance.json") for name in study.analyses]
    places = {f.path: _place(Path(f.path)) for f in study.files.used.values() if not f.url}
    results = {path.as_posix(): path for path in _results(study)}
    files = {place: Path(path) for path, place in places.items()} | results
    checked = [name for name in files if name not in results or "/tables/" in name]
    labels = sorted({label for record in records for label in record["labels"]})
    moved = {path: place for path, place in places.items() if path != place}
    cleaned = {
        n: _without_paths(p, moved) for n, p in results.items() if moved and p.suffix in _TEXTS
    }

    def checksum(name: str) -> str:
        return sha256(cleaned[name]).hexdigest() if name in cleaned else sha256_of(files[name])

    texts = {
        CONFIG_NAME: _config(config_file, config, study, places, records),
        "SHA256SUMS": "".join(f"{checksum(name)}  {name}\n" for name in checked),
        "requirements.txt": "".join(f"{name}=={v}\n" for name, v in sorted(_packages().items())),
        "README.md": _README.format(
            title=study.title,
            labels=f"Some or all results are marked: {', '.join(labels)}.\n\n" if labels else "",
            version=__version__,
            python=records[0]["versions"]["python"],
            folder=study.folder,
        ),
    }
    try:
        with (
            atomic(target) as scratch,
            zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
        ):
            archive.comment = _MARK
            for name, text in texts.items():
                archive.writestr(name, text)
            for name, path in files.items():
                if name in cleaned:
                    archive.writestr(name, cleaned[name])
                else:
                    archive.write(path, name)
    except OSError as error:
        raise InputError(explain(error)) from None


def _without_paths(path: Path, places: Mapping[str, str]) -> bytes:
    """Results name their data files. Here they name each by its place in the archive, as a
    rebuilt study will, and show none of the author's folders."""

    def clean(text: str) -> str:
        for old in sorted(places, key=len, reverse=True):
            for written in (str, escape, lambda name: json.dumps(name)[1:-1]):
                text = text.replace(str(written(old)), str(written(places[old])))
        return text

    def clean_download(found: re.Match[str]) -> str:
        return b64encode(clean(b64decode(found[0]).decode()).encode()).decode()

    text = clean(path.read_bytes().decode())
    return re.sub(r"(?<=data:text/csv;base64,)[\w+/=]+", clean_download, text).encode()


def _check_target(target: Path) -> None:
    if target.suffix.lower() != ".zip":
        raise InputError(f"{target}: an archive is a zip file. End its name in .zip.")
    if target.exists() and not (target.is_file() and target.read_bytes().endswith(_MARK)):
        raise InputError(f"{target} exists, and is no archive of a study. Choose another name.")


def _results(study: Study) -> Iterator[Path]:
    """Without the draws, which are large and are made again."""
    patterns = dict.fromkeys(pattern.format("*") for pattern in _RESULTS)
    for path in (path for pattern in patterns for path in sorted(study.folder.glob(pattern))):
        owner, *within = path.relative_to(study.folder).parts
        if (owner in study.analyses or not within) and path.is_file() and path.name[0] != ".":
            yield path


def _place(path: Path) -> str:
    """Where a data file goes: where it is, unless that lies outside the study's folder."""
    if path.is_absolute() and path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    if path.is_absolute() or ".." in path.parts or path.parts[0] in _RESERVED:
        return f"data/{sha256_of(path)[:8]}/{path.name}"
    return path.as_posix()


def _config(
    file: Path,
    config: Mapping[str, Any],
    study: Study,
    places: Mapping[str, str],
    records: list[dict[str, Any]],
) -> str:
    """The user's own text if that will do; else its settings, complete and with the new paths."""
    named = config.get("files", {})

    def moved(name: str, written: str) -> str:
        return places.get(study.files.resolve({"file": name})["file"], written)

    def rewritten(value: Any) -> Any:
        if isinstance(value, list):
            return [*map(rewritten, value)]
        if not isinstance(value, dict):
            return value
        new = {key: item if key == "where" else rewritten(item) for key, item in value.items()}
        if isinstance(name := value.get("file"), str) and name not in named:
            new["file"] = moved(name, name)
        return new

    changes: dict[str, Any] = {"analyses": rewritten(config["analyses"])}
    if paths := {n: {"path": moved(n, e["path"])} for n, e in named.items() if "path" in e}:
        changes["files"] = paths
    if str(config.get("study", Path(CONFIG_NAME).stem)) != study.name:
        changes["study"] = study.name
    # `auto` might take the other engine on the reviewer's machine, and so draw other numbers.
    if engine := next((record["engine"] for record in records if record["engine"]), None):
        changes["stan"] = {"engine": engine}
    new = {key: value for key, value in overlay(config, changes).items() if key != ORIGIN}
    if new == read_yaml(file):
        return decode(file.read_bytes(), str(file))
    return yaml.dump(new, Dumper=_Dumper, sort_keys=False, allow_unicode=True)


class _Dumper(yaml.SafeDumper):
    """Quotes a name such as 1e3, which our reader would take for a number."""


_Dumper.add_implicit_resolver("tag:yaml.org,2002:float", EXPONENT, list("-+0123456789"))


def _packages() -> dict[str, str]:
    """The installed version of everything that yearclass needs."""
    found, waiting = {}, ["yearclass"]
    while waiting:
        for need in map(Requirement, metadata.requires(waiting.pop()) or ()):
            name = need.name.lower().replace("_", "-")
            if name not in found and (not need.marker or need.marker.evaluate({"extra": ""})):
                with contextlib.suppress(metadata.PackageNotFoundError):
                    found[name] = metadata.version(name)
                    waiting.append(name)
    return found
