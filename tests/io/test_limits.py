"""Small files that unpack to far more, refused by a process with little memory and time."""

import bz2
import gzip
import io
import lzma
import resource
import struct
import subprocess
import zipfile

import h5netcdf
import openpyxl
import pytest

from tests.helpers import command
from tests.io.test_formats import ods
from tests.io.test_tables import workbook

MEGABYTE = b"1990,1.5\n\n" * 100_000


def packed(members, name, megabytes):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for other, data in members.items():
            if other != name:
                archive.writestr(other, data)
        with archive.open(name, "w") as member:
            for _ in range(megabytes):
                member.write(MEGABYTE)
    return file.getvalue()


def swollen_workbook(part):
    book = zipfile.ZipFile(io.BytesIO(workbook(s=[["year", "cod"], [1990, 1]])))
    return packed({name: book.read(name) for name in book.namelist()}, part, 210)


def far_off_cell():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = "year", 1
    book.save(file)
    return file.getvalue()


def empty_grid():
    file = io.BytesIO()
    with h5netcdf.File(file, "w") as grid:
        grid.dimensions = {"time": 10_000, "lat": 10_000, "lon": 10_000}
        grid.create_variable("sst", ("time", "lat", "lon"), float, chunks=(1, 10, 10))
    return file.getvalue()


def r_sequence():
    """1:2e9, which R saves as its length, start and step."""

    def symbol(name):
        return struct.pack(">4i", 2, 1, 0x40009, len(name)) + name

    head = b"X\n" + struct.pack(">4i", 3, 0x40300, 0x30500, 5) + b"UTF-8" + struct.pack(">i", 238)
    kind = symbol(b"compact_intseq") + symbol(b"base") + struct.pack(">5i", 2, 13, 1, 13, 254)
    return gzip.compress(head + kind + struct.pack(">2i3di", 14, 3, 2e9, 1, 1, 254))


REPEATED = (
    '<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value="1" '
    'office:value-type="float" table:number-columns-repeated="16000"/></table:table-row>'
)
FILES = {
    "a.csv.gz": lambda: gzip.compress(MEGABYTE) * 5000,
    "a.csv.bz2": lambda: bz2.compress(MEGABYTE) * 5000,
    "a.csv.xz": lambda: lzma.compress(MEGABYTE) * 5000,
    "a.zip": lambda: packed({}, "a.csv", 210),
    "sheet.xlsx": lambda: swollen_workbook("xl/worksheets/sheet2.xml"),
    "strings.xlsx": lambda: swollen_workbook("xl/sharedStrings.xml"),
    "far.xlsx": far_off_cell,
    "a.ods": lambda: ods(REPEATED),
    "a.nc": empty_grid,
    "a.rds": r_sequence,
    "a.rdat": lambda: b"structure(list(year = 1:2000000000))",
}


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (500 * 2**20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))


@pytest.mark.parametrize("name", FILES)
def test_what_unpacks_past_the_limit_is_refused(tmp_path, name):
    (tmp_path / name).write_bytes(FILES[name]())
    done = subprocess.run(
        command("read", name), cwd=tmp_path, capture_output=True, text=True, preexec_fn=cap
    )
    assert done.returncode == 1
    assert name in done.stderr and "past the limit" in done.stderr, done.stderr
