import datetime
import io
import math
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from yearclass.bundle import EXAMPLE_CONFIG
from yearclass.errors import InputError
from yearclass.io.formats.detect import read_file
from yearclass.io.formats.text import decode
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.table import ReadOptions
from yearclass.io.writing.safe_csv import protect, restore

CLEAN = "year,cod,temp\n1990,1510.5,-1.5\n1991,,2.25\n1992,980,3\n"
COD = {1990: 1510.5, 1992: 980}


def read(tmp_path, contents, column="cod", name="data.csv", **recipe):
    path = tmp_path / name
    path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    series = Sources().series({"file": str(path), "column": column, **recipe})
    return {year: reading.value for year, reading in series.readings.items()}


SAVED_AS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows": CLEAN.replace("temp", "temp °C").replace("\n", "\r\n").encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs and decimal commas": CLEAN.replace(",", "\t").replace(".", ","),
    "Excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "thousands": CLEAN.replace("1510.5", '"1,510.5"'),
    "European thousands": "year;cod\n1990;1.510,5\n1991;\n1992;980\n",
    "spaced thousands": CLEAN.replace("1510.5", "1\u00a0510.5"),
    "title": "Cod, Barents Sea\nExported,2024-05-01\n\n" + CLEAN,
    "padded title": "Table 3,,\n,,\n" + CLEAN,
    "units": CLEAN.replace("temp\n", "temp\n,tonnes,degrees\n"),
    "footnotes": CLEAN + "\nSource: ICES, 2021\n* provisional\n",
    "total": CLEAN + "Total,2490.5,\n",
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "headings": CLEAN.replace("year,cod", " YEAR , Cod "),
    "decimal years": CLEAN.replace("1990", "1990.0"),
    "dates": CLEAN.replace("1990", "1990-06-01").replace("1992", "15/06/1992"),
    "unsorted": "year,cod\n1992,980\n1990,1510.5\n",
    **{
        f"{code} for missing": CLEAN.replace(",,", f",{code},") for code in ("NA", ".", "-", "#N/A")
    },
    "spaces": "year  cod temp\n 1990 1510.5 1\n 1991   . 2\n 1992 980 3\n",
    "R row numbers": '"year","cod"\n"1",1990,1510.5\n"2",1991,NA\n"3",1992,980\n',
    "R row names": '"","cod"\n"1990",1510.5\n"1992",980\n',
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "web page": "<table><tr><td>Title</td></tr><tr><th>Year</th><th>cod</th></tr><tr>"
    "<td><b>1990</b></td><td>1510.5</td></tr><tr><td>1992</td><td>980</td></tr></table>",
}


@pytest.mark.parametrize("how", SAVED_AS)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, how):
    assert read(tmp_path, SAVED_AS[how]) == COD


@given(
    values=st.lists(st.floats(-1e7, 1e7).map(lambda v: round(v, 2)), min_size=2, max_size=12),
    style=st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", ".")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    grouped=st.booleans(),
)
def test_any_numbers_survive_any_convention(tmp_path, values, style, encoding, grouped):
    delimiter, decimal = style
    swap = str.maketrans(".,", ",." if decimal == "," else ".,")
    cells = [f"{v:{',' * grouped}.2f}".translate(swap) for v in values]
    rows = [f'{1950 + i}{delimiter}"{cell}"' for i, cell in enumerate(cells)]
    text = "\r\n".join([f"Year{delimiter}blåbær", *rows])
    assert list(read(tmp_path, text.encode(encoding), "Blåbær", missing=[]).values()) == values


@pytest.mark.parametrize(
    ("contents", "words"),
    [
        ('year,cod\n1990,"1,510"\n1991,980\n', ["line 2", "1,510", "decimal"]),
        ("year;cod\n1990;1.510\n1991;980\n", ["line 2", "decimal"]),
        ("year;cod;eggs\n1990;1.510;1.5e+08\n", ["line 2", "decimal"]),
        ("year;cod;temp\n1990;1.510;2.5\n", ["line 2", "decimal"]),
        ("year,cod\n1990,5\n1991,-999\n", ["line 3", "missing: [-999]"]),
        ("year,cod\n1990,5\n1991,lots\n1992,6\n", ["line 3", "column 'cod'", "lots"]),
        ("year,cod\n1990,5\n1991,6\n1990,7\n", ["lines 2 and 4", "1990"]),
        ("year,cods\n1990,5\n", ["Did you mean 'cods'"]),
        ("year,cod\n1990,5\nl991,6\n", ["line 3", "not a year"]),
        ("year,cod\n199O,5\n1991,6\n", ["line 2", "not a year"]),
        ("year,cod\n1990,1,510\n1991,2,200\n", ["line 2", "quotes"]),
        ("year cod temp\n1990 5 1\n1991 2\n1992 4 4\n", ["line 3", "NA"]),
        ('year,cod\n1990,"5\n1991,6\n1992,7\n', ["line 2", "quotation mark"]),
        ("year,cod,cod\n1990,5,6\n", ["two columns"]),
        ("", ["no table"]),
        (b"\xd0\xcf\x11\xe0junk", ["xlsx"]),
        (b"PK\x03\x04junk", ["unpacked"]),
    ],
)
def test_a_doubtful_file_is_refused_with_place_and_remedy(tmp_path, contents, words):
    with pytest.raises(InputError) as error:
        read(tmp_path, contents)
    assert all(word in str(error.value) for word in ["data.csv", *words]), error.value


def test_settings_settle_what_is_ambiguous(tmp_path):
    comma, coded = 'year,cod\n1990,"1,510"\n', "year,cod\n1990,-9\n1991,2\n"
    assert read(tmp_path, comma, decimal=".") == {1990: 1510}
    assert read(tmp_path, comma, decimal=",") == {1990: 1.51}
    assert read(tmp_path, comma + "1991,2.5\n") == {1990: 1510, 1991: 2.5}
    assert read(tmp_path, coded, missing=[-9]) == {1991: 2}
    assert read(tmp_path, coded, missing=[]) == {1990: -9, 1991: 2}


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("cp1251", "Баренцево море"), ("cp932", "北海道"), ("cp949", "동해 남부"), ("cp1252", "Færø")],
)
def test_another_script_is_read_with_its_encoding(tmp_path, encoding, name):
    path = tmp_path / "data.csv"
    rows = "".join(f"{name},{1990 + i},{i}\n" for i in range(20))
    path.write_bytes(f"sea,year,cod\n{rows}".encode(encoding))
    assert read_file(ReadOptions(str(path), encoding=encoding)).rows[0].cells[0] == name
    with pytest.raises(InputError, match=r"not a text file in utf-8.*set `encoding`"):
        read_file(ReadOptions(str(path), encoding="utf-8"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", ["Færø", "Møre", "Côte d'Opale", "Südliche Ostsee", "4 °C ± 1"])
def test_a_western_name_needs_no_setting(tmp_path, encoding, name):
    text = f"sea,year,cod\n{name},1990,1\n{name},1991,2\nother,1992,3\n"
    assert read(tmp_path, text.encode(encoding), where={"sea": name}) == {1990: 1, 1991: 2}


def test_utf8_is_never_taken_for_windows_text():
    assert "wind cubed (m³/s³)" in decode(EXAMPLE_CONFIG.read_bytes(), "the example")


def test_workbook(tmp_path):
    rows = [
        ["Cod"],
        [],
        [None, "Year", "cod"],
        [None, datetime.date(1990, 1, 1), 1510.5],
        [None, 1991],
        [None, 1992, "980"],
    ]
    assert read(tmp_path, workbook(data=rows)) == COD
    assert read(tmp_path, workbook(notes=[["Hello"]], data=rows), sheet="Data") == COD
    with pytest.raises(InputError, match="Set `sheet`"):
        read(tmp_path, workbook(notes=[["Hello"]], data=rows))


def zipped(**members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, contents in members.items():
            archive.writestr(name, contents)
    return file.getvalue()


def test_ram_legacy_download(tmp_path):
    header = ["assessid", "stockid", "stocklong", "tsid", "tsyear", "tsvalue"]
    rows = [
        [assessment, "CODX", "Cod, made up", series, year, value * size]
        for assessment, size in (("OLD", 2), ("NEW", 1))
        for series in ("SSB-MT", "R-E00")
        for year, value in COD.items()
    ]
    archive = zipped(
        **{"Excel/RAMLDB.xlsx": workbook(stock=[["stockid"]], timeseries=[header, *rows])}
    )
    recipe = {"sheet": "timeseries", "where": {"stockid": "CODX", "tsid": "SSB-MT"}}
    with pytest.raises(InputError, match="differ in 'assessid'"):
        read(tmp_path, archive, "tsvalue", **recipe)
    recipe["where"]["assessid"] = "NEW"
    assert read(tmp_path, archive, "tsvalue", **recipe) == COD


ICES_HEADER = (
    "AssessmentKey,AssessmentYear,FishStock,Year,StockDescription,Recruitment,StockSize,"
    "CustomRefPointName1,Custom1,ConfidenceIntervalDefinition\n"
)


@pytest.mark.parametrize("description", ["Cod", '"Cod, north"', "Cod, north"])
@pytest.mark.parametrize("name", ["Bpa", "Bmgt, Bpa"])
def test_ices_graphs_download(tmp_path, description, name):
    text = ICES_HEADER + "".join(
        f"17544,{assessed},cod.27.x,{year},{description},{value + assessed - 2020},7,{name},"
        f"{value},95%\r\n"
        for assessed in (2019, 2020)
        for year, value in COD.items()
    )
    archive = zipped(**{"graphs.csv": text.encode("utf-8-sig"), "Disclaimer.txt": "Words"})
    where = {"fishstock": "cod.27.x", "AssessmentYear": 2020}
    for column in ("recruitment", "custom1"):
        assert read(tmp_path, archive, column, where=where) == COD


def test_an_ices_row_that_cannot_be_mended_is_refused(tmp_path):
    rows = "1,2020,cod,1990,Cod,5,7,Bpa,1,95%\n1,2020,cod,1991,Cod,1,510,7,Bpa,1,95%\n"
    with pytest.raises(InputError, match="line 3: 11 values"):
        read(tmp_path, ICES_HEADER + rows, "recruitment")


ICES_XML = """<?xml version='1.0' encoding='utf-8'?>
<Assessment><StockCode>cod.27.x</StockCode>
<Fish_Data><Year>1991</Year><Catches>3</Catches></Fish_Data>
<Fish_Data><Year>1990</Year><Recruitment>1510.5</Recruitment></Fish_Data>
<Fish_Data><Year>1992</Year><Recruitment>980</Recruitment><Catches/></Fish_Data>
<Chart_Settings><Year>5</Year></Chart_Settings></Assessment>
"""


def test_ices_xml(tmp_path):
    for saved in (ICES_XML, ICES_XML.encode("utf-16"), zipped(**{"cod.xml": ICES_XML})):
        assert read(tmp_path, saved, "recruitment", where={"StockCode": "cod.27.x"}) == COD
    with pytest.raises(InputError, match="line 5, column 'Recruitment'"):
        read(tmp_path, ICES_XML.replace("980", "lots"), "recruitment")
    with pytest.raises(InputError, match=r"damaged.*line 6"):
        read(tmp_path, ICES_XML[:-9], "recruitment")


def test_admb_report(tmp_path):
    report = "SSB\n 1 2 3\nNumbers\n 1 10\n 2 20\n \nNumbers\n 7 70\n"
    assert read(tmp_path, report, "value", block="SSB", first_year=1970) == {
        1970: 1,
        1971: 2,
        1972: 3,
    }
    assert read(tmp_path, report, 2, block="Numbers", occurrence=1, first_year=1970) == {
        1970: 10,
        1971: 20,
    }
    with pytest.raises(InputError, match=r"3, 7.*occurrence"):
        read(tmp_path, report, 2, block="Numbers", first_year=1970)


def test_netcdf_season_at_a_point(tmp_path):
    from scipy.io import netcdf_file

    with netcdf_file(tmp_path / "made.nc", "w") as file:
        file.createDimension("time", 3)
        file.createDimension("lat", 2)
        time = file.createVariable("time", "d", ("time",))
        time[:], time.units = [14, 45, 379], "days since 1990-01-01 00:00:00"
        file.createVariable("lat", "f", ("lat",))[:] = [56.1, 58]
        file.createVariable("sst", "f", ("time", "lat"))[:] = [[1, 9], [2, 9], [math.nan, 9]]
    contents = (tmp_path / "made.nc").read_bytes()
    assert read(tmp_path, contents, "sst", where={"lat": 56.1}, months=[1, 2]) == {1990: 1.5}


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(201_000_000)
    with pytest.raises(InputError, match="limit of 200"):
        Sources().series({"file": str(tmp_path / "big.csv"), "column": "x"})


@given(st.text("=+-@' \tab1.", max_size=6))
def test_no_cell_opens_as_a_formula_and_none_is_lost(text):
    safe = protect(text)
    assert restore(safe) == text
    if safe.lstrip().startswith(tuple("=+-@")):
        float(safe)
