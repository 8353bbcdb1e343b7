import numpy as np
import pytest

from yearclass.errors import InputError
from yearclass.io.recipes.series import make_positive
from yearclass.io.recipes.sources import Sources


@pytest.fixture
def column(tmp_path):
    def write(values, header="year,x", **recipe):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.csv"
        rows = values.items() if isinstance(values, dict) else values
        path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
        return {"file": str(path), "column": "x", **recipe}

    return write


def values(recipe):
    return {year: reading.value for year, reading in Sources().series(recipe).readings.items()}


def test_factor_shift_and_years(column):
    recipe = column({1990: 1, 1991: 2, 1992: 3}, factor=1000, shift=-3, years=[1988, 2000])
    assert values(recipe) == {1988: 2000, 1989: 3000}


def test_ways_to_combine(column):
    old, new = column({1990: 1, 1991: 2, 1992: 3, 1993: 4}), column({1991: 20, 1993: 40})
    assert values({"sum": [old, new]}) == {1991: 22, 1993: 44}
    assert values({"splice": [old, new]}) == {1990: 1, 1991: 20, 1993: 40}
    assert values({"fill": [new, old]}) == {1990: 1, 1991: 20, 1992: 3, 1993: 40}


def test_groups_and_their_means(column):
    recipe = column([(1990, "a", 1), (1990, "B", 3), (1991, "A", 5), (1991, "c", 7)], "year,site,x")
    assert values(recipe | {"average": True}) == {1990: 2, 1991: 6}
    assert values(recipe | {"mean_over": {"site": ["a", "b"]}}) == {1990: 2, 1991: 5}
    grouped = Sources().grouped(recipe | {"by": "site"})
    assert {name: series.years for name, series in grouped.items()} == {
        "A": [1990, 1991],
        "B": [1990],
        "c": [1991],
    }


def test_winter_belongs_to_the_year_it_ends_in_and_needs_every_month(column):
    rows = [(1990, 12, 1), (1991, 1, 2), (1991, 2, 6), (1991, 7, 99), (1991, 12, 4), (1992, 1, 4)]
    assert values(column(rows, "year,month,x", months=[12, 1, 2])) == {1991: 3}


def test_a_splice_stops_at_other_units_and_at_a_shift(column):
    series = dict(enumerate(np.exp(np.random.default_rng(0).normal(size=30)).round(4), 1960))
    older = column(series)

    def spliced(**mistake):
        return Sources().series({"splice": [older, column(series, years=[1970, 1999], **mistake)]})

    assert spliced().years == list(series)
    with pytest.raises(InputError, match="units"):
        spliced(factor=0.001)
    with pytest.raises(InputError, match="-3 years"):
        spliced(shift=3)


def test_a_year_that_lacks_some_of_twelve_months_is_left_out(column):
    months = [(year, month) for year in (1990, 1991, 1992) for month in range(1, 13)][:-10]
    rows = [(year, month, month) for year, month in months]
    assert values(column(rows, "year,month,x", average=True)) == {1990: 6.5, 1991: 6.5}


def test_zeros_and_negatives(column):
    series = Sources().series(column({1990: 0, 1991: 2}))
    with pytest.raises(InputError, match=r"line 2.*zeros: missing"):
        make_positive(series, "stop", [])
    assert make_positive(series, "missing", []).years == [1991]
    assert list(make_positive(series, 0.5, []).at([1990, 1991])) == [0.5, 2.5]
    with pytest.raises(InputError, match=r"line 3.*negative"):
        make_positive(Sources().series(column({1990: 1, 1991: -2})), "missing", [])
