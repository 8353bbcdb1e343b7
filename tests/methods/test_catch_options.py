"""The short-term forecast, against a plain second implementation and a working group's table."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.catch import risks_and_outcomes
from benchmarks.catch_stock import NOW, plain_year, settings_of, simulated_stock
from yearclass import api
from yearclass.errors import InputError
from yearclass.methods.recruitment.catch.changes import Advised, catch_changes
from yearclass.methods.recruitment.catch.population import Population, Year
from yearclass.methods.recruitment.catch.projection import Projection

OWN = {NOW + 1: 9e4, NOW + 2: 1.3e5}
STOCK = simulated_stock(np.random.default_rng(1))


def tables(stock=STOCK, others=None, **choices):
    return api.recruitment(**settings_of(stock, **choices) | (others or {})).tables


def own_rows(found):
    return found["catch_options"].query("recruits == 'own'").set_index("basis")


def spawners_of(stock):
    values = [plain_year(numbers, 0.4, stock)[1] for numbers in stock["numbers"][:-1]]
    return pd.Series(values, range(NOW - 40, NOW))


@settings(max_examples=6)
@given(st.integers(0, 99), st.sampled_from([0, 3]), st.sampled_from([0, 0.5]), st.floats(0.01, 2))
def test_the_equations_are_those_of_a_plain_forecast_with_two_fleets(seed, age, spawning, f):
    stock = simulated_stock(np.random.default_rng(seed), age, spawning=spawning, fleets=2)
    row = own_rows(tables(stock, f=[f], own_recruits=OWN)).iloc[-1]
    numbers = [OWN[NOW + 1], *plain_year(stock["numbers"][-1], 0.4, stock)[2]]
    catch, during, survivors = plain_year(numbers, f, stock)
    after = plain_year([OWN[NOW + 2], *survivors], f, stock)[1]
    assert [row.catch, row.spawners, row.spawners_after] == pytest.approx([catch, during, after])


def test_blue_whitings_table_of_2024(reference):
    given_, table = (pd.read_csv(reference / f"catch-{n}.csv") for n in ("input", "options"))
    by_age, none = {key: given_[key].to_numpy() for key in given_}, np.zeros(len(given_))
    weights = dict.fromkeys(("weight", "catch_weight", "landed_weight"), by_age["weight"])
    rates = {key: by_age[key] for key in ("maturity", "natural_mortality", "selectivity")}
    year = Year(**weights, **rates, f_before_spawning=none, m_before_spawning=none)
    years = dict.fromkeys((2024, 2025, 2026), year)
    stock = Population(by_age["age"], none, np.diag(none), years, {}, 0, {}, {})
    projection = Projection(stock, by_age["numbers"], by_age["numbers"][0], {}, {})
    assert projection.catch(table.f.to_numpy()) == pytest.approx(table.catch, rel=0.005, abs=10)
    assert projection.spawners_after(table.f.to_numpy()) == pytest.approx(
        table.ssb_after, rel=0.005
    )


def test_each_option_meets_its_target_or_says_that_it_cannot():
    choices = {"fmsy": 0.3, "btrigger": 9e5, "blim": 1e4, "catch": [2e4, 1e9]}
    found = tables(own_recruits=OWN, assessment_year_catch=3e4, **choices)
    rows = own_rows(found)
    assert rows.f["MSY approach"] == pytest.approx(0.3 * rows.spawners["MSY approach"] / 9e5)
    assert rows.spawners_after[f"SSB ({NOW + 2}) = Blim"] == pytest.approx(1e4)
    assert rows.catch[f"Catch ({NOW + 1}) = catch ({NOW})"] == pytest.approx(3e4)
    assert list(rows.note.dropna().index) == [f"SSB ({NOW + 2}) = Btrigger", rows.index[-1]]
    curves, shares = found["catch_curves"], found["contributions"]
    assert curves.risk.is_monotonic_increasing and curves.risk_revised.mean() > curves.risk.mean()
    assert list(shares[["catch_share", "spawners_share"]].sum()) == pytest.approx([1, 1])
    assert list(shares.status[:6]) == ["forecast"] * 2 + ["provisional"] * 3 + ["settled"]


def test_landings_and_discards_are_apart():
    rows = tables(landed_share=0.8)["catch_options"].dropna(subset="f")
    assert list(rows.landings) == pytest.approx(list(4 * rows.discards))


def test_projected_spawners_are_the_later_parents():
    others = {"spawners": spawners_of(STOCK)}
    result = api.recruitment(**settings_of(STOCK) | others)
    assert f"Spawners in {NOW}–{NOW + 1} are those projected" in " ".join(result.answer)
    row = result.tables["provisional_spawners"].iloc[0]
    assert row.lower < row.estimate == pytest.approx(others["spawners"][NOW - 1])


def test_the_risk_is_how_often_the_limit_is_crossed():
    risks, crossed = np.array([risks_and_outcomes(number)[2] for number in range(30)]).T
    assert abs(np.sum(crossed - risks)) < 3 * np.sqrt(np.sum(risks * (1 - risks)))
    assert risks[crossed == 1].mean() > risks[crossed == 0].mean()


@pytest.mark.parametrize(
    ("key", "change", "words"),
    [
        ("numbers", lambda t: t.iloc[:, 1:], "has ages 2–8, and the recruits are of age 1"),
        ("numbers", lambda t: t / 1000, "0.001 times the recruits"),
        ("numbers", lambda t: t[:-2], f"end in {NOW - 2}, and the catch options need them"),
        ("fishing", lambda t: t[:-1], f"F at every age end in {NOW - 2}"),
        ("weight", lambda t: t * 1000, "`catch_weight` is 0.001.* times the stock's weights"),
        ("maturity", lambda t: t / 2, "numbers × weights × maturity give spawners of"),
        ("maturity", lambda t: t * 100, "is above 1, which `maturity` cannot be"),
        ("f_ages", lambda _: [5, 12], "f_ages: the numbers have ages 1–8"),
        ("blim", lambda _: 40, "blim: 40 is far from the stock's biomass"),
        ("own_recruits", lambda _: {NOW + 1: 1e5}, f"no recruits in {NOW + 2}"),
        ("assessment_year_catch", lambda _: 1e6, "the stock cannot give 1,000,000"),
    ],
)
def test_tables_that_do_not_fit_stop(key, change, words):
    spawners = spawners_of(STOCK)
    spawners[NOW] = plain_year(STOCK["numbers"][-1], 0.4, STOCK)[1]
    changed = change(settings_of(STOCK)["catch_options"].get(key))
    with pytest.raises(InputError, match=words):
        tables(others={"spawners": spawners}, **{key: changed})


def test_among_many_stocks_one_without_ages_has_no_options():
    own = settings_of(STOCK)
    choices = {
        key: {"file": value.assign(stock="a").reset_index()} if hasattr(value, "iloc") else value
        for key, value in own["catch_options"].items()
    }
    both = pd.concat(dict.fromkeys("ab", own["recruits"]), names=["stock"]).rename("r")
    recruits = {"file": both.reset_index(), "column": "r"}
    found = api.recruitment(
        **own | {"recruits": recruits, "catch_options": choices}, for_each="stock"
    ).tables
    assert set(found["advice"].stock) == {"a", "b"} and set(found["catch_options"].stock) == {"a"}


def test_a_change_in_the_advised_catch_goes_to_its_cause():
    def advised(weight=1.0, older=1.0):
        ones = np.ones(4)
        year = Year(ones, weight * ones, ones, ones, 0.2 * ones, 0 * ones, 0 * ones, ones)
        stock = Population(
            np.arange(4), ones, np.eye(4), dict.fromkeys(range(3), year), {}, 0, {}, {}
        )
        return Advised(Projection(stock, np.array([1, 1, older, older]), 1, {}, {}), 0.3)

    changes = catch_changes(advised(), advised(weight=2, older=3))
    each = 0.6 * (1 - np.exp(-0.5))
    assert [*changes.values()] == pytest.approx([0, 4 * each, 0, 8 * each, 0, 0])


def test_a_young_plus_group_is_split_into_its_unsettled_and_settled_classes():
    stock = simulated_stock(np.random.default_rng(3), ages=4)
    shares = api.recruitment(**settings_of(stock), unsettled=3).tables["contributions"]
    assert list(shares.year_class[-2:]) == [NOW - 3, NOW - 4]
    assert list(shares.status[-2:]) == ["provisional", "settled"]
    assert shares.catch_share.sum() == pytest.approx(1)
    # The class that joins is revised a little, since it is provisional.
    joining, older = stock["numbers"][-1, -2:]
    assert shares.catch_share.iloc[-2] / shares.catch_share.iloc[-1] == pytest.approx(
        joining / older, rel=0.3
    )
