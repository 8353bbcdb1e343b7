"""Several assessments: those that were named, or those in a folder."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from yearclass.errors import InputError
from yearclass.io.assessments.choice import is_part
from yearclass.io.assessments.contents import NO_FACTS, Assessment, Facts
from yearclass.io.assessments.naming import telling
from yearclass.io.assessments.reading import read_assessment
from yearclass.io.tables.cells import fold

Read = dict[Path, Assessment | str]
"""Each assessment, or why it cannot be read."""


def read_each(paths: Sequence[Path], use: Sequence[Path] = (), facts: Facts = NO_FACTS) -> Read:
    found: Read = {}
    for path in paths:
        if not path.exists():
            raise InputError(f"{path} does not exist. Check the path.")
        folder = (path if path.is_dir() else path.parent).resolve()
        own = [file for file in use if (folder / file).exists() and not file.is_absolute()]
        own += [file.resolve() for file in use if file.resolve().is_relative_to(folder)]
        try:
            found[path] = read_assessment(path, own, None, replace(facts, name=None))
        except InputError as error:
            found[path] = str(error)
    return found


def assessments_in(folder: Path, facts: Facts = NO_FACTS) -> Read:
    """Empty unless it holds several, and is not one itself."""
    inside = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "__")))
    if any(is_part(path) and not telling(path.name) for path in inside if path.is_dir()):
        return {}
    candidates = [path for path in inside if path.is_dir() or path.suffix.lower() == ".csv"]
    if len(candidates) < 2:
        return {}
    with contextlib.suppress(InputError):
        whole = read_assessment(folder)
        sources = [table.source for table in (*whole.tables.values(), *whole.fleets.values())]
        if whole.results and whole.form != "Summary table":
            sources.append(str(folder / whole.results.source))
        if any(Path(source.partition(", ")[0]).parent == folder for source in sources):
            return {}
    found = read_each([path for path in candidates if path.is_dir()], facts=facts)
    if sum(isinstance(one, Assessment) for one in found.values()) < 2:
        found = read_each([path for path in candidates if path.is_file()], facts=facts)
        # Beside catches or surveys, each table would be read as the same assessment.
        found = {p: one for p, one in found.items() if isinstance(one, str) or not one.tables}
    return found if sum(isinstance(one, Assessment) for one in found.values()) > 1 else {}


def stock_names(found: Read) -> dict[Path, str]:
    """The files' own name; or the last telling part of each path, and as many before it as set it
    apart."""

    def parts(path: Path) -> list[str]:
        one, whole = found[path], path.resolve()
        own = [*(whole if path.is_dir() else whole.parent).parts[1:]]
        if path.is_file() and (isinstance(one, str) or len(set(one.files.values())) < 2):
            own.append(whole.stem)
        own = [part for part in own if telling(part) or re.search(r"\d", part)]
        if isinstance(one, Assessment) and one.results and one.results.stock:
            own.append(one.results.stock)
        return own

    every, names = {path: parts(path) for path in found}, dict[Path, str]()
    for path, own in every.items():
        others = [theirs for other, theirs in every.items() if other != path]
        for count in range(1, len(own) + 2):
            name = " ".join(own[-count:]) if count <= len(own) else f"{path} ({len(names) + 1})"
            if all(fold(" ".join(theirs[-count:])) != fold(name) for theirs in others):
                break
        names[path] = name
    return names
