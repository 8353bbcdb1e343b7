"""Formats written by their own libraries, or from their specifications, and read back."""

import gzip
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import rdata
import xarray as xr

from tests.helpers import yearclass
from tests.io.test_tables import CLEAN, COD, read, workbook, zipped
from yearclass.errors import InputError
from yearclass.io.formats.detect import read_file
from yearclass.io.formats.netcdf import Grid
from yearclass.io.recipes.at_age import read_at_age
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import readings
from yearclass.io.tables.table import ReadOptions
from yearclass.study import parsed

LATITUDES = np.array([0.0, 30, 60])


def grid(tmp_path, calendar, longitudes):
    """Each value is its month, plus its latitude."""
    time = xr.date_range("2001-01-01", periods=24, freq="MS", calendar=calendar, use_cftime=True)
    values = np.array([t.month for t in time])[:, None, None] + LATITUDES[:, None] + np.zeros(4)
    axes = {"time": time, "lat": LATITUDES, "lon": longitudes}
    path = tmp_path / "grid.nc"
    xr.Dataset({"sst": (tuple(axes), values)}, axes).to_netcdf(path, engine="h5netcdf")
    return path.read_bytes()


@pytest.mark.parametrize("calendar", ["standard", "360_day", "noleap", "julian"])
@pytest.mark.parametrize("longitudes", [[0.0, 10, 180, 350], [-180.0, -10, 0, 10]])
@pytest.mark.parametrize("west", [-10, 350])
def test_a_box_mean_is_weighted_by_area(tmp_path, calendar, longitudes, west):
    box = {"lat": {"from": 0, "to": 60}, "lon": {"from": west, "to": 10}}
    data = grid(tmp_path, calendar, longitudes)
    found = read(tmp_path, data, "sst", "g.nc", where=box, months=[2, 3], average=True)
    right = 2.5 + np.average(LATITUDES, weights=np.cos(np.radians(LATITUDES)))
    assert found == pytest.approx({2001: right, 2002: right})


FRAME = pd.DataFrame({"year": [1990, 1991, 1992], "cod": [1510.5, np.nan, 980]})


def test_r_objects_by_name(tmp_path):
    rdata.write_rds(tmp_path / "one", FRAME)
    assert read(tmp_path, (tmp_path / "one").read_bytes(), name="a.rds") == COD
    rdata.write_rda(tmp_path / "two", {"old": FRAME * [1, 2], "fit": {"summary": FRAME}})
    data = (tmp_path / "two").read_bytes()
    assert read(tmp_path, data, name="a.rda", member="fit$summary") == COD
    assert yearclass(tmp_path, "read", "a.rda").endswith("Choose one with --member.\n")
    assert "1992,1960" in yearclass(tmp_path, "read", "a.rda", "--member", "old")


RDAT = """structure(list(parms = structure(list(styr = 1990, endyr = 1992), .Names = c("styr",
"endyr")), SSB = c(5, NA, 7), N.age = structure(c(1, 2, 3, 10, 20, 30), .Dim = c(3L, 2L),
.Dimnames = list(c("1990", "1991", "1992"), c("1", "2")))), .Names = c("parms", "SSB", "N.age"))"""


def test_an_assessments_rdat(tmp_path):
    assert read(tmp_path, RDAT, "value", "a.rdat", member="SSB") == {1990: 5, 1992: 7}
    assert read(tmp_path, RDAT, 2, "a.rdat", member="N.age") == {1990: 10, 1991: 20, 1992: 30}


REPORT = """#V3.30.21
TIME_SERIES report:16
Area Yr Era Seas SpawnBio
1 2001 TIME 1 700

NUMBERS_AT_AGE report:40
Area Bio_Pattern Sex Yr Seas Time Beg/Mid Era 0 1 2
1 1 1 1999 1 1999 B VIRG 9 9 9
1 1 1 2001 1 2001 B TIME 60 40 20
1 1 1 2001 1 2001.5 M TIME 50 30 10
1 1 2 2001 1 2001 B TIME 6 4 2
1 1 1 2002 1 2002 B FORE 8 8 8
"""


def test_stock_synthesis_numbers_at_age(tmp_path):
    (tmp_path / "Report.sso").write_text(REPORT)
    recipe = {"file": str(tmp_path / "Report.sso"), "block": "NUMBERS_AT_AGE"}
    with pytest.raises(InputError, match="Sex"):
        read_at_age(Sources(), recipe)
    found = read_at_age(Sources(), recipe | {"total": True})
    assert [found.by_age[age].at([2001]).item() for age in range(3)] == [66, 44, 22]
    assert (found.plus_age, found.by_age[0].years) == (2, [2001])


def ods(rows):
    body = (
        '<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
        'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
        'xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><office:body>'
        f'<office:spreadsheet><table:table table:name="s">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped(
        **{
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": body,
        }
    )


def test_ods_and_gzip(tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    cells = ("".join(map(cell.format, line.split(","))) for line in CLEAN.split())
    rows = "".join(f"<table:table-row>{row}</table:table-row>" for row in cells)
    assert read(tmp_path, ods(rows), name="a.ods") == COD
    assert read(tmp_path, gzip.compress(CLEAN.encode()), name="a.csv.gz") == COD


def test_a_series_split_over_numbered_sheets(tmp_path):
    sheets = {f"timeseries.{i}": [["tsyear", "cod"], [1990 + i, i]] for i in (1, 2)}
    data = workbook(**sheets, stock=[["a"], [1]])
    assert read(tmp_path, data, name="a.xlsx", sheet="timeseries") == {1991: 1, 1992: 2}


def test_sams_summary(tmp_path):
    text = "Year,\tR(age 1),\tLow,\tHigh,\tSSB,\tLow,\tHigh\n1990,\t5,\t4,\t6,\t50,\t40,\t60\n"
    assert read(tmp_path, text, "SSB") == {1990: 50}
    assert read(tmp_path, text, "SSB Low") == {1990: 40}


def test_the_mean_over_lowestoft_ages(tmp_path):
    text = "F\n1 2\n2001 2001\n1 3\n1\n0.1 0.2 0.9\n"
    assert read(tmp_path, text, "value", average=True) == pytest.approx({2001: 0.4})


@pytest.mark.parametrize("code", [999.9, 9999, 99.99, -9.9, -9.99, -999])
def test_a_lone_code_is_never_data(tmp_path, code):
    values = [0.8, 1.1, 0.9, code, 1.0, 1.2, 0.7]
    text = "year,cod\n" + "".join(f"{1990 + i},{v}\n" for i, v in enumerate(values))
    with pytest.raises(InputError, match=r"line 5.*missing"):
        read(tmp_path, text)
    assert 1993 not in read(tmp_path, text, missing=[code])


def test_nines_among_their_like_are_data(tmp_path):
    values = [850, 1100, 999.9, 930, 1200, 700]
    text = "year,cod\n" + "".join(f"{1990 + i},{v}\n" for i, v in enumerate(values))
    assert list(read(tmp_path, text).values()) == values


def test_a_csv_file_imports_no_other_formats_library(tmp_path):
    (tmp_path / "a.csv").write_text(CLEAN)
    program = (
        "import sys; from yearclass.io.recipes.sources import Sources; "
        "Sources().series({'file': 'a.csv', 'column': 'cod'}); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    others = {"xarray", "h5py", "cftime", "rdata", "python_calamine", "openpyxl"}
    assert not others & set(loaded.split())


def test_a_slow_source_is_parsed_once_until_it_changes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parsed.FOLDER.parent.mkdir(parents=True)
    calls = []
    monkeypatch.setattr(parsed, "_SMALL_BYTES", 0)
    monkeypatch.setattr(parsed, "_SLOW_SECONDS", -1)
    monkeypatch.setattr(parsed, "read_file", lambda o: calls.append(o) or read_file(o))

    def job(contents):
        (tmp_path / "data.csv").write_text(contents)
        series = parsed.shared_sources().series({"file": "data.csv", "column": "cod"})
        return {year: reading.value for year, reading in series.readings.items()}

    assert job(CLEAN) == job(CLEAN) == COD
    assert len(calls) == 1
    assert job(CLEAN.replace("980", "981"))[1992] == 981


@pytest.mark.slow
def test_every_public_file_reads(mirror):
    skipped = ("SHA256SUMS", "stock_assessment_data.rda")  # the last is read with its analysis
    paths = [p for p in mirror.rglob("*") if p.is_file() and p.suffix != ".doc"]
    for path in (p for p in paths if p.name not in skipped):
        block = "Numbers at age" if path.suffix == ".rep" else None
        found = read_file(ReadOptions(str(path), block=block, occurrence=1, first_year=1970))
        if isinstance(found, Grid):
            assert any(variable.size > 1 for variable in found._variables.values()), path
            continue
        assert found.rows and {len(row.cells) for row in found.rows} == {len(found.header)}, path
        assert any(readings(cell) for row in found.rows[:200] for cell in row.cells), path
    assert len(paths) > 100
