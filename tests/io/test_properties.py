"""Random tables in each format that is parsed by hand: read back whole, and then damaged."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.io.test_tables import read
from yearclass.errors import InputError
from yearclass.io.recipes.at_age import read_at_age
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.plain import plain_rows

FIRST = 2001


def lines(rows, between=" ", dated=False, before=""):
    return "".join(
        before + between.join(map(str, [FIRST + i] * dated + row)) + "\n"
        for i, row in enumerate(rows)
    )


def ages(rows):
    return [str(age) for age in range(1, len(rows[0]) + 1)]


def span(rows):
    return f"{FIRST} {FIRST + len(rows) - 1}"


def html(rows):
    table = [["Year", *ages(rows)], *([FIRST + i, *row] for i, row in enumerate(rows))]
    return "<table>" + "".join(f"<tr><td>{'</td><td>'.join(map(str, r))}</td></tr>" for r in table)


def dput(rows):
    cells = ", ".join(str(v) for column in zip(*rows, strict=True) for v in column)
    years = ", ".join(f'"{FIRST + i}"' for i in range(len(rows)))
    return (
        f"structure(c({cells}), dim = c({len(rows)}L, {len(rows[0])}L), "
        f"dimnames = list(c({years}), NULL))"
    )


def synthesis(rows):
    header = " ".join(["Era", "Yr", *ages(rows)])
    body = lines(rows, dated=True, before="TIME ")
    return f"#V3.30\nTIME_SERIES report:16\nYr x\n2001 1\n\nNUMBERS_AT_AGE\n{header}\n{body}"


WRITERS = {
    "csv": (lambda r: ",".join(["year", *ages(r)]) + "\n" + lines(r, ",", True), {}),
    "spaces": (lambda r: " ".join(["year", *ages(r)]) + "\n" + lines(r, dated=True), {}),
    "lowestoft": (lambda r: f"T\n1 2\n{span(r)}\n1 {len(r[0])}\n1\n{lines(r)}", {}),
    "survey": (
        lambda r: f"T\n101\nQ1\n{span(r)}\n1 1 0 0.5\n1 {len(r[0])}\n{lines(r, before='1 ')}",
        {},
    ),
    "admb": (lambda r: f"Other\n1 2\nN\n{lines(r)}End\n3\n", {"block": "N", "first_year": FIRST}),
    "html": (html, {}),
    "dput": (dput, {}),
    "synthesis": (synthesis, {"block": "NUMBERS_AT_AGE"}),
}
VALUES = st.integers(1000, 89999).map(lambda v: v / 100)


def tables(widths):
    return widths.flatmap(
        lambda n: st.lists(st.lists(VALUES, min_size=n, max_size=n), min_size=3, max_size=8)
    )


def psl(rows):
    return f"{span(rows)}\n{lines(rows, dated=True)}  -99.9\n An index\n"


def ices(rows):
    line = "<Fish_Data><Year>{}</Year><SSB>{}</SSB></Fish_Data>"
    body = "".join(line.format(FIRST + i, row[0]) for i, row in enumerate(rows))
    return f'<?xml version="1.0"?><Assessment><StockCode>cod</StockCode>{body}</Assessment>'


@pytest.mark.parametrize("kind", WRITERS)
@given(rows=tables(st.integers(2, 9)))
def test_a_table_is_read_back(tmp_path, kind, rows):
    write, recipe = WRITERS[kind]
    (tmp_path / "t").write_text(write(rows))
    found = read_at_age(Sources(), {"file": str(tmp_path / "t"), "missing": [], **recipe})
    years = range(FIRST, FIRST + len(rows))
    assert [list(s.at(years)) for s in found.by_age.values()] == [
        list(column) for column in zip(*rows, strict=True)
    ]


@given(rows=tables(st.just(12)), month=st.integers(1, 12))
def test_an_index_by_month_and_an_ices_file_are_read_back(tmp_path, rows, month):
    found = read(tmp_path, psl(rows), "value", months=[month], missing=[])
    assert found == {FIRST + i: row[month - 1] for i, row in enumerate(rows)}
    found = read(tmp_path, ices(rows), "SSB", missing=[])
    assert found == {FIRST + i: row[0] for i, row in enumerate(rows)}


DAMAGE = st.tuples(
    st.floats(0, 1),
    st.integers(0, 12),
    st.sampled_from([*"\n\t ,;\"'()<>-.#e0\0é", "", "NA", "1e999", "99999999999", "</tr>", "c("]),
)


@pytest.mark.parametrize("kind", [*WRITERS, "psl", "ices"])
@settings(max_examples=150)
@given(rows=tables(st.sampled_from([2, 3, 12])), damage=st.lists(DAMAGE, min_size=1, max_size=4))
def test_a_damaged_file_is_read_or_refused_in_words(tmp_path, kind, rows, damage):
    write, recipe = (WRITERS | {"psl": (psl, {}), "ices": (ices, {})})[kind]
    text = write(rows)
    for share, length, new in damage:
        at = int(share * len(text))
        text = text[:at] + new + text[at + length :]
    (tmp_path / "t").write_text(text, encoding="utf-8")
    recipe = {"file": str(tmp_path / "t"), **recipe}
    with contextlib.suppress(InputError):
        assert list(plain_rows(*Sources().rows(recipe, every_fleet=True)))
    with contextlib.suppress(InputError):
        assert read_at_age(Sources(), recipe).by_age


@pytest.mark.parametrize("kind", ["spaces", "lowestoft", "survey", "admb", "synthesis"])
@given(rows=tables(st.integers(3, 6)), where=st.integers(0, 99))
def test_a_lost_cell_never_shifts_the_others_in_silence(tmp_path, kind, rows, where):
    write, recipe = WRITERS[kind]
    del rows[1][where % len(rows[1])]
    (tmp_path / "t").write_text(write(rows))
    sources = Sources()
    with contextlib.suppress(InputError):
        read_at_age(sources, {"file": str(tmp_path / "t"), **recipe})
        assert any("line" in note for note in sources.notes)
