"""Opening a data file with the reader that its contents call for."""

import io
import zipfile
from dataclasses import replace
from pathlib import Path

from yearclass.errors import InputError, suggest
from yearclass.io.admb import read_block
from yearclass.io.delimited import read_delimited
from yearclass.io.html_table import read_html
from yearclass.io.ices import is_ices_xml, quote_bare_commas, read_ices_xml
from yearclass.io.lowestoft import Lowestoft, is_lowestoft, read_lowestoft
from yearclass.io.netcdf import read_netcdf
from yearclass.io.spreadsheet import read_workbook
from yearclass.io.table import ReadOptions, Table
from yearclass.io.text import decode, encoding_notes
from yearclass.limits import FILE_MEGABYTES, refuse_above

_UNREADABLE = {
    b"\x89HDF": "NetCDF-4 cannot be read. Convert it with `nccopy -k classic`.",
    b"\xd0\xcf\x11\xe0": "the old Excel format (xls) cannot be read. Save it as xlsx.",
}


def read_file(options: ReadOptions) -> Table | Lowestoft:
    source, data = _load(options)
    for signature, message in _UNREADABLE.items():
        if data.startswith(signature):
            raise InputError(f"{source}: {message}")
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(data, source, options)
    if data.startswith((b"CDF\x01", b"CDF\x02")):
        return read_netcdf(data, source, options)
    contents = _read_text(decode(data, source, options.encoding), source, options)
    if options.encoding or isinstance(contents, Lowestoft):
        return contents
    return replace(contents, notes=contents.notes + encoding_notes(data, source))


def _read_text(text: str, source: str, options: ReadOptions) -> Table | Lowestoft:
    if options.block or source.lower().endswith(".rep"):
        return read_block(text, source, options)
    if is_ices_xml(text):
        return read_ices_xml(text, source, options)
    if text.lstrip().startswith("<") and "<table" in text.lower():
        return read_html(text, source, options)
    if is_lowestoft(text):
        return read_lowestoft(text, source, options)
    return read_delimited(quote_bare_commas(text), source, options)


def read_table(options: ReadOptions) -> Table:
    contents = read_file(options)
    return contents.table if isinstance(contents, Lowestoft) else contents


def _load(options: ReadOptions) -> tuple[str, bytes]:
    """The name and bytes of the file, or of the table inside a zip archive."""
    path = Path(options.file)
    try:
        _check_size(path.stat().st_size, options.file)
        data = path.read_bytes()
    except OSError as error:
        nearby = [str(other) for other in path.parent.glob("*") if other.is_file()]
        hint = f" {suggest(str(path), nearby)}" if nearby else ""
        raise InputError(f"{path}: {error.strerror}. Check the path.{hint}") from None
    if not data.startswith(b"PK\x03\x04"):
        return options.file, data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
            if "[Content_Types].xml" in names:
                return options.file, data
            member = _choose_member(names, options)
            _check_size(archive.getinfo(member).file_size, options.file)
            return f"{options.file}, {member}", archive.read(member)
    except (zipfile.BadZipFile, RuntimeError) as error:
        raise InputError(f"{path}: it cannot be unpacked ({error}). Save it anew.") from None


def _choose_member(names: list[str], options: ReadOptions) -> str:
    if options.member:
        found = [name for name in names if options.member in (name, name.split("/")[-1])]
    else:
        tables = [name for name in names if name.lower().endswith((".csv", ".xlsx"))]
        tables = tables or [name for name in names if name.lower().endswith(".xml")]
        found = [name for name in tables if not name.startswith("__MACOSX")]
    if len(found) != 1:
        raise InputError(
            f"{options.file}: set `member` to the table to read from this archive, or save it as "
            f"CSV or xlsx. {suggest(options.member or '', found or names)}"
        )
    return found[0]


def _check_size(size: int, source: str) -> None:
    remedy = "Save the rows that you need in a smaller file."
    refuse_above(FILE_MEGABYTES, size / 1e6, "MB", source, remedy)
