"""The objects in an assessment's R files."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from yearclass.errors import InputError
from yearclass.io.assessments.choice import files_below
from yearclass.io.formats.packing import unpack
from yearclass.io.formats.r_binary import is_r_data, parse_r_data
from yearclass.io.formats.r_objects import RValue, numbers
from yearclass.io.tables.table import ReadOptions


def saved_objects(folder: Path) -> Iterator[tuple[Path, RValue]]:
    for path in files_below(folder):
        if path.suffix.lower() in (".rdata", ".rda", ".rds"):
            source, data, _ = unpack(ReadOptions(str(path)))
            if is_r_data(data):
                yield path, parse_r_data(data, source)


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


def of_class(value: RValue, wanted: str, name: str = "") -> Iterator[tuple[str, RValue]]:
    """Each with its name, wherever it lies among lists."""
    own = value.elements.get("class") if value.is_list else None
    if wanted in (own.values if own else value.attribute("class")):
        yield name, value
    elif value.is_list:
        for key, element in value.elements.items():
            yield from of_class(element, wanted, key)


def by_name(value: RValue) -> dict[str, float]:
    return dict(zip(value.attribute("names"), numbers(value), strict=False))
