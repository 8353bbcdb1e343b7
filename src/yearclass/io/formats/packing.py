"""A file's bytes, out of any zip, gzip, bzip2 or xz packing, and never more than the limit."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from yearclass.errors import InputError, SeveralParts, suggest
from yearclass.io.tables.table import ReadOptions
from yearclass.limits import FILE_MEGABYTES, refuse_above

_STREAMS: dict[bytes, Callable[..., Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY&SY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
_MOST_LAYERS = 3
_TABLES = (".csv", ".xlsx", ".xls", ".ods")


def check_size(size: float, source: str, what: str = "MB", limit: int = FILE_MEGABYTES) -> None:
    refuse_above(limit, size / 1e6, what, source, "Save the rows that you need in a smaller file.")


@contextmanager
def unpacking(source: str) -> Iterator[None]:
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        lzma.LZMAError,
        OSError,
        EOFError,
        RuntimeError,
        ValueError,
    ) as error:
        raise InputError(f"{source}: it cannot be unpacked ({error}). Save it anew.") from None


def unpack(options: ReadOptions) -> tuple[str, bytes, ReadOptions]:
    """The name and bytes of the file or its member, and the options that are left to apply."""
    source, data = options.file, _load(Path(options.file))
    for _ in range(_MOST_LAYERS + 1):
        opener = next((o for start, o in _STREAMS.items() if re.match(start, data)), None)
        with unpacking(source):
            if opener:
                data = _read_within_limit(opener(io.BytesIO(data)), source)
                continue
            if not data.startswith(b"PK\x03\x04"):
                return source, data, options
            archive = zipfile.ZipFile(io.BytesIO(data))
            if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                return source, data, options
            member = _choose_member(archive.namelist(), source, options.member)
            check_size(archive.getinfo(member).file_size, source, "MB unpacked")
            data = _read_within_limit(archive.open(member), source)
            source, options = f"{source}, {member}", replace(options, member=None)
    raise InputError(f"{source}: it is packed more than {_MOST_LAYERS} times over. Unpack it.")


def _load(path: Path) -> bytes:
    try:
        check_size(path.stat().st_size, str(path))
        return path.read_bytes()
    except OSError as error:
        nearby = [str(other) for other in path.parent.glob("*") if other.is_file()]
        hint = f" {suggest(str(path), nearby)}" if nearby else ""
        raise InputError(f"{path}: {error.strerror}. Check the path.{hint}") from None


def _read_within_limit(stream: Any, source: str) -> bytes:
    """Counted first, so that a refusal costs no memory."""
    size = 0
    while chunk := stream.read(2**20):
        size += len(chunk)
        check_size(size, source, "MB or more, unpacked,")
    stream.seek(0)
    return bytes(stream.read())


def _choose_member(names: list[str], source: str, wanted: str | None) -> str:
    names = [
        n for n in names if not n.endswith(("/", ".DS_Store")) and not n.startswith("__MACOSX")
    ]
    if wanted:
        found = [name for name in names if wanted in (name, name.split("/")[-1])]
    else:
        kinds = ((".csv", ".xlsx"), _TABLES, (".xml",), ("",))
        found = next(filter(None, ([n for n in names if n.lower().endswith(k)] for k in kinds)), [])
    if len(found) != 1:
        raise SeveralParts(source, "member", names, wanted)
    return found[0]
