import pytest

from tests.helpers import yearclass
from yearclass.errors import InputError
from yearclass.io.recipes.at_age import frame_of, read_at_age
from yearclass.io.recipes.sources import Sources

HEAD = "Catch\t\t\n1\t2\t\n2000 2001\t\n3 4\n"
SURVEYS = """Two fleets
102
Winter trawl
2000 2001
1 1 0.1 0.3
3 4
2 10 20
1 -1 7   (a comment)
# Another comment
IBTS 3
2001 2001
1 1 0.5 1
3 4
1 5
"""


def read(tmp_path, text, **recipe):
    (tmp_path / "file").write_text(text)
    table = read_at_age(Sources(), {"file": str(tmp_path / "file"), **recipe})
    cells = {(y, age): r.value for age, s in table.by_age.items() for y, r in s.readings.items()}
    return [cells.get((year, age)) for year in (2000, 2001) for age in (3, 4)], table.timing


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (HEAD + "1\n1 2\t\t\n3 4\n\n", [1, 2, 3, 4]),
        (HEAD + "1 # year by age\n1 NA\n-1 4 99\nEnd of file\n", [1, None, None, 4]),
        (HEAD + "1\n1\n3 4\n", [1, None, 3, 4]),
        (HEAD + "2\n1 2\n", [1, 2, 1, 2]),
        (HEAD + "3\n0.2\n", [0.2] * 4),
        (HEAD + "5\n1\n2\n", [1, 1, 2, 2]),
        ("year,3,4+\n2000,1,2\n2001,3,\n", [1, 2, 3, None]),
        ("Year;Age 3;X4\n2000;1;2\n2001;3;4\n", [1, 2, 3, 4]),
        ("year,age,value\n2001,4,4\n2000,3,1\n", [1, None, None, 4]),
    ],
)
def test_every_layout(tmp_path, text, expected):
    assert read(tmp_path, text)[0] == expected


def test_fleets_have_effort_and_timing(tmp_path):
    assert read(tmp_path, SURVEYS, fleet="winter") == ([5, 10, None, 7], 0.2)
    assert read(tmp_path, SURVEYS, fleet="IBTS 3") == ([None, None, 5, None], 0.75)
    with pytest.raises(InputError, match=r"`fleet`.*Winter trawl"):
        read(tmp_path, SURVEYS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "1\n1 2\n", "line 3.*2 row"),
        (HEAD + "1\n1 x2\n3 4\n", "line 6.*x2"),
        (HEAD + "7\n1 2\n", "line 5.*code"),
        ("year,age,value\n2000,3,1\n2000,3,2\n", "lines 2 and 3"),
    ],
)
def test_mistakes_are_placed(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_read_command(tmp_path):
    (tmp_path / "survey.dat").write_text(SURVEYS)
    (tmp_path / "cn.dat").write_text(HEAD + "2\n1.5 NA\n")
    (tmp_path / "t.csv").write_text("Title\n Year ;Name;x\n1991.0;=1+1;1,5\n1990;b;-\n")
    assert yearclass(tmp_path, "read", "cn.dat").split()[:3] == [
        "year,age,value",
        "2000,3,1.5",
        "2000,4,",
    ]
    assert yearclass(tmp_path, "read", "survey.dat").startswith(
        "fleet,year,age,value\nWinter trawl,2000,3,5\n"
    )
    assert yearclass(tmp_path, "read", "t.csv") == "year,name,x\n1990,b,\n1991,'=1+1,1.5\n"
    assert "Did you mean 't.csv'" in yearclass(tmp_path, "read", "tt.csv", succeed=False)


@pytest.mark.parametrize("corner", ["Year  Age", "Year/Age", "year\\age"])
def test_a_corner_that_names_both_margins_heads_the_years(tmp_path, corner):
    (path := tmp_path / "f.csv").write_text(f"{corner},1,2\n1990,0.1,0.2\n1991,0.3,0.4\n")
    table = frame_of(read_at_age(Sources(), {"file": str(path)}))
    assert table.to_dict() == {1: {1990: 0.1, 1991: 0.3}, 2: {1990: 0.2, 1991: 0.4}}
