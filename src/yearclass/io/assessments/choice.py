"""Which files belong to an assessment, and choosing among those that could be the same thing."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from yearclass.errors import InputError

_DEEPEST = 3
_PART = re.compile(
    r"(.*[_ ])?(data|inputs?|res|results|outputs?|run|baserun|model|report)([_ ].*)?"
)
RESULT_FOLDERS = ("res", "results", "output", "outputs", "run", "model")
# TAF's report/ has rounded copies, and stockassessment.org's baserun/ is an older run.
_COPIES = {"report", "baserun"}


def files_below(folder: Path) -> list[Path]:
    return [
        path
        for depth in range(1, _DEEPEST + 1)
        for path in sorted(folder.glob("/".join("*" * depth)))
        if path.is_file()
        and not any(part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts)
    ]


def is_part(folder: Path) -> bool:
    """Whether its name, such as data or output, says that it is only part of an assessment."""
    return bool(_PART.fullmatch(folder.resolve().name.lower()))


@dataclass(frozen=True)
class Choice:
    folder: Path
    preferred: Sequence[Path] = ()
    """The files that the user named."""
    hidden: Sequence[Path] = ()

    @cached_property
    def files(self) -> list[Path]:
        own = [path for path in files_below(self.folder) if path not in self.hidden]
        known = {path.resolve() for path in own}
        return own + [p for p in self.preferred if p.is_file() and p.resolve() not in known]

    @cached_property
    def results(self) -> list[Path]:
        """The files, and those in a folder of results beside them. Beside a stock's whole folder,
        such a file may be a neighbour's, and counts only if it bears the stock's name."""
        here = self.folder.resolve()
        folders = [here.parent / name for name in RESULT_FOLDERS if name != here.name]
        beside = [path for folder in folders if folder.is_dir() for path in files_below(folder)]
        name = re.compile(rf"(?<![a-z]){re.escape(here.name.lower())}(?![a-z])")
        own = [path for path in beside if is_part(here) or name.search(path.stem.lower())]
        return list({path.resolve(): path for path in (*own, *self.files)}.values())

    def is_named(self, path: Path) -> bool:
        return path.resolve() in map(Path.resolve, self.preferred)

    def narrowed(self, paths: Iterable[Path]) -> list[Path]:
        """The user's, or else the nearest: copies, and files in deeper folders, give way."""

        def distance(path: Path) -> tuple[bool, bool, bool, int]:
            parts = Path(self.short(path).lower()).parts
            is_copy = bool(_COPIES.intersection(parts[:-1]))
            return not self.is_named(path), is_copy, parts[0] == "..", len(parts)

        distances = {path: distance(path) for path in paths}
        return [path for path, own in distances.items() if own == min(distances.values())]

    def one(self, paths: Iterable[Path], what: str, option: str = "--use") -> Path | None:
        if len(found := self.narrowed(paths)) > 1:
            names = [self.short(path) for path in found]
            listed = " and ".join(names if len(names) <= 6 else [*names[:6], "others"])
            raise InputError(
                f"{self.folder}: {listed} could each be {what}. Choose one with `{option} FILE`."
            )
        return found[0] if found else None

    def short(self, path: Path) -> str:
        """From the assessment's folder, so that a report shows none of the user's own."""
        here, whole = self.folder.resolve(), path.parent.resolve() / path.name
        if whole.is_relative_to(here):
            return str(whole.relative_to(here))
        if whole.is_relative_to(here.parent):
            return f"../{whole.relative_to(here.parent)}"
        return path.name
