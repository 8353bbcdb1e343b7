"""The objects in an assessment's R files."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from yearclass.errors import InputError
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.results import is_of_peels
from yearclass.io.formats.packing import unpack
from yearclass.io.formats.r_binary import is_r_data, parse_r_data
from yearclass.io.formats.r_objects import RValue, numbers
from yearclass.io.tables.table import ReadOptions

R_SUFFIXES = (".rdata", ".rda", ".rds")
_CLASSES = re.compile(rb"[\x03-\x10\n](sam|samset|FLStockR?|FLIndex|FLIndexBiomass)[\x00\r\n]")


@dataclass
class RFiles:
    """Parsing is slow, so a file is first searched for the names of its objects' classes."""

    choice: Choice
    _classes: dict[Path, set[str]] = field(default_factory=dict)
    _objects: dict[Path, RValue] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for path in (p for p in self.choice.results if p.suffix.lower() in R_SUFFIXES):
            try:
                names = _CLASSES.findall(unpack(ReadOptions(str(path)))[1])
            except InputError:
                if self.choice.is_named(path):
                    raise
                continue
            self._classes[path] = {name.decode() for name in names}

    def holding(self, *classes: str) -> list[Path]:
        return [path for path, own in self._classes.items() if own.intersection(classes)]

    def main(self, classes: Collection[str], what: str) -> Path | None:
        """The user's, or else one that is no set of further runs, and has a usual name."""
        paths = self.holding(*classes)
        single = [p for p in paths if "samset" not in self._classes[p] and not is_of_peels(p.stem)]
        named = [path for path in paths if self.choice.is_named(path)]
        nearest = self.choice.narrowed(named or single or paths)
        usual = [path for path in nearest if path.stem.lower() in ("model", "fit")]
        return self.choice.one(usual or nearest, what)

    def peels_beside(self, main: Path, classes: Collection[str]) -> list[Path]:
        others = (path for path in self.holding(*classes) if path != main)
        return [path for path in others if path.parent == main.parent and is_of_peels(path.stem)]

    def __getitem__(self, path: Path) -> RValue:
        if path not in self._objects:
            source, data, _ = unpack(ReadOptions(str(path)))
            self._objects[path] = parse_r_data(data, source) if is_r_data(data) else RValue([])
        return self._objects[path]


@contextmanager
def laid_out_by(path: Path, maker: str) -> Iterator[None]:
    """An object that lacks a part, or whose parts do not fit, is refused in words."""
    try:
        yield
    except (LookupError, ValueError, TypeError, AttributeError) as error:
        raise InputError(
            f"{path}: its object is not laid out as {maker} makes it ({error!r}). Save it again, "
            "whole, or name the assessment's input files."
        ) from None


def of_class(
    value: RValue, wanted: Collection[str], name: str = ""
) -> Iterator[tuple[str, RValue]]:
    """Each with its place, such as `retro$2`, wherever it lies among lists."""
    own = value.elements.get("class") if value.is_list else None
    if any(kind in wanted for kind in (own.values if own else value.attribute("class"))):
        yield name, value
    elif value.is_list:
        for key, element in value.elements.items():
            yield from of_class(element, wanted, f"{name}${key}" if name else key)


def by_name(value: RValue) -> dict[str, float]:
    return dict(zip(value.attribute("names"), numbers(value), strict=False))
