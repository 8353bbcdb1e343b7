"""Opening a data file with the reader that its contents call for.

Each reader imports its library only when it is used, so that a CSV file pays for none of them.
"""

from yearclass.errors import InputError
from yearclass.io.formats.admb import read_block
from yearclass.io.formats.asap import SURVEYS_BLOCK, is_asap_input, read_asap_surveys
from yearclass.io.formats.climate_index import is_psl_index, read_psl_index
from yearclass.io.formats.delimited import read_delimited
from yearclass.io.formats.html import read_html
from yearclass.io.formats.ices import is_ices_xml, quote_bare_commas, read_ices_xml
from yearclass.io.formats.lowestoft import is_lowestoft, read_lowestoft
from yearclass.io.formats.netcdf import Grid
from yearclass.io.formats.packing import unpack
from yearclass.io.formats.r_binary import is_r_data, read_r_data
from yearclass.io.formats.r_text import is_r_text, read_r_text
from yearclass.io.formats.spreadsheet import read_workbook
from yearclass.io.formats.stock_synthesis import is_report, read_report
from yearclass.io.formats.text import decode
from yearclass.io.tables.table import ReadOptions, Table

_UNREADABLE = {
    b"%PDF": "this is a PDF. Copy the table into a spreadsheet.",
    b"CDF\x05": "NetCDF's 64-bit data format cannot be read. Convert it with `nccopy -k nc4`.",
    b"GRIB": "GRIB cannot be read. Download the NetCDF form.",
    b"PAR1": "Parquet cannot be read. Export the table as CSV.",
    b"\x28\xb5\x2f\xfd": "Zstandard packing cannot be read. Unpack it, or save it with gzip.",
}


def read_file(options: ReadOptions) -> Table | Grid:
    return read_contents(*unpack(options))


def read_contents(source: str, data: bytes, options: ReadOptions) -> Table | Grid:
    for signature, message in _UNREADABLE.items():
        if data.startswith(signature):
            raise InputError(f"{source}: {message}")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return read_workbook(data, source, options)
    if data.startswith((b"CDF\x01", b"CDF\x02", b"\x89HDF")):
        return Grid(data, source, options)
    if is_r_data(data):
        return read_r_data(data, source, options)
    return _read_text(decode(data, source, options.encoding), source, options)


def _read_text(text: str, source: str, options: ReadOptions) -> Table:
    if options.block == SURVEYS_BLOCK and "ASAP" in text[:2000]:
        return read_asap_surveys(text, source, options)
    if is_r_text(text):
        return read_r_text(text, source, options)
    if is_asap_input(text) and not options.block:
        raise InputError(
            f"{source}: this is ASAP's input file, which holds many tables. `block: surveys` "
            "reads its surveys, and `yearclass init DIR --from FILE` writes all as plain tables."
        )
    if is_report(text, source):
        return read_report(text, source, options)
    if options.block or source.lower().removesuffix(".gz").endswith(".rep"):
        return read_block(text, source, options)
    if is_ices_xml(text):
        return read_ices_xml(text, source, options)
    if text.lstrip().startswith("<") and "<table" in text.lower():
        return read_html(text, source, options)
    if is_lowestoft(text):
        return read_lowestoft(text, source, options)
    if is_psl_index(text):
        return read_psl_index(text, source, options)
    return read_delimited(quote_bare_commas(text), source, options)
