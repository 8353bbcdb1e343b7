"""`for_each`, in memory."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.atlas import simulated_stocks
from tests.figure_checks import problems
from tests.helpers import EXAMPLE
from yearclass import api
from yearclass.api.in_memory import LazyResult
from yearclass.figures.look import Look
from yearclass.figures.plate import finished
from yearclass.stocks.across import _discoveries
from yearclass.stocks.figures import plates
from yearclass.study.in_memory import in_memory
from yearclass.study.load import ORIGIN, study_of

TABLE = simulated_stocks(6)
QUICK = {"recruit_age": 1, "hindcast_years": 2}


def series(table, *columns):
    return {name: {"file": table, "column": name} for name in columns or ("recruits", "spawners")}


def many(table=TABLE, **settings):
    return api.recruitment(**{"for_each": "stock", **QUICK, **series(table), **settings})


def inputs(result):
    """Each stock's input table and settings, with no fit."""
    made = result._analysis.inputs
    batches = (records for name, records in made.items() if name.startswith("batch"))
    return {record["stock"]: record for records in batches for record in records}, made["listing"]


@pytest.fixture(scope="module")
def together():
    return many(
        TABLE.assign(region=np.where(TABLE.stock == "stock 0", "n", "s")), group_by="region"
    )


def test_a_stock_has_the_numbers_of_an_analysis_of_its_own(together, tmp_path):
    TABLE[TABLE.stock == "stock 3"].to_csv(file := tmp_path / "one.csv", index=False)
    analysis = {"method": "recruitment", **QUICK, **series(str(file))}
    study = study_of({ORIGIN: "one", "analyses": {"stock 3": analysis}})
    alone = LazyResult(in_memory(study, "stock 3"), [])
    for name in ("advice", "verdicts", "estimates", "hindcast", "productivity"):
        table = together.tables[name]
        assert table.columns[0] == "stock"
        own = table[table.stock == "stock 3"][alone.tables[name].columns].reset_index(drop=True)
        pd.testing.assert_frame_equal(own, alone.tables[name], check_dtype=False)


def test_the_batches_the_order_of_rows_and_other_stocks_change_nothing(together):
    fewer = many(TABLE[TABLE.stock < "stock 2"].sample(frac=1, random_state=1), batches=1)
    advice = together.tables["advice"]
    assert fewer.tables["advice"].equals(advice[advice.stock < "stock 2"])


def test_groups_of_five_are_pooled_and_verdicts_counted(together):
    pooled, verdicts = together.tables["across_stocks"], together.tables["verdicts"]
    assert pooled.groupby("group").stocks.max().to_dict() == {"all stocks": 6, "s": 5}
    assert (verdicts.false_discovery_rate >= verdicts.p_value - 1e-9).all()
    counts = together.tables["discoveries"].set_index("claim")
    supported = (verdicts.verdict == "supported").groupby(verdicts.claim).sum()
    assert counts.supported.to_dict() == supported.to_dict()
    assert list(counts.false_at_most) == pytest.approx([0.3, 0.3])
    assert not [problem for figure in together.figures.values() for problem in problems(figure)]


def test_a_broken_stock_is_listed_and_the_others_go_on():
    table = TABLE[TABLE.stock < "stock 5"].astype({"recruits": object})
    table = table[(table.stock != "stock 1") | (table.year < 1985)]
    table.loc[(table.stock == "stock 2") & (table.year == 1990), "recruits"] = "lots"
    table.loc[table.stock == "stock 3", "recruits"] = 5
    result = many(pd.concat([table, table[table.stock == "stock 4"][:1]]))
    stocks = result.tables["stocks"].set_index("stock")
    assert list(stocks.status) == ["fitted", *["not fitted"] * 4]
    told = ["needs at least 8", "'lots' is not a number", "does not vary", "appears twice"]
    assert all(words in reason for words, reason in zip(told, stocks.reason[1:], strict=True))
    assert set(result.tables["estimates"].stock) == {"stock 0"}


def test_wide_turned_and_long_tables_give_the_same_inputs():
    table = TABLE.assign(stock=TABLE.stock.str.replace(" ", "-"))
    wide = table.pivot(index="year", columns="stock", values="spawners")
    long = inputs(many(table))[0]
    # R has turned the hyphens of the headings into points.
    for file in (wide.rename(columns=lambda name: name.replace("-", ".")), wide.T):
        own = inputs(many(table, spawners={"file": file, "column": "stock"}))[0]
        assert {s: r["tables"] for s, r in own.items()} == {s: r["tables"] for s, r in long.items()}


def test_a_name_with_other_signs_is_another_stock_if_the_file_has_both():
    table = TABLE[TABLE.stock < "stock 2"].replace({"stock 0": "a.1", "stock 1": "a-1"})
    own, listing = inputs(many(table, **series(table[table.stock == "a.1"], "spawners")))
    assert "spawners" in own["a.1"]["tables"]["data"]
    assert "spawners" not in own["a-1"]["tables"]["data"]
    assert "has no spawners for this stock" in listing["a-1"]["warnings"][0]


def test_one_stocks_numbers_are_read_with_the_whole_files_decimal_mark(tmp_path):
    rows = [f"a;{1990 + i};1,{i}0{i}\nb;{1990 + i};{i + 1},5\n" for i in range(10)]
    (file := tmp_path / "t.csv").write_text("stock;year;recruits\n" + "".join(rows))
    own, _ = inputs(many(spawners=None, **series(str(file), "recruits")))
    assert ",1.101," in own["a"]["tables"]["data"]


def test_settings_differ_by_stock_and_a_file_without_the_column_serves_all():
    about = pd.DataFrame(
        {
            "name": ["STOCK 0", "stock 1", "stock 2", "stock 3", "stock 3"],
            "age": [2, 0, 1.5, 1, 2],
            "first": [1990, None, 1980, 1980, 1980],
            "last": 2015,
        }
    )
    given = {"file": about, "by": "name"}
    climate = TABLE[TABLE.stock == "stock 0"].set_index("year").climate
    own, listing = inputs(
        many(
            recruit_age=given | {"column": "age"},
            years=given | {"first": "first", "last": "last"},
            covariates={"climate": climate},
        )
    )
    assert {s: (r["settings"]["recruit_age"], r["settings"]["years"]) for s, r in own.items()} == {
        "stock 0": (2, [1990, 2015]),
        "stock 1": (0, [0, 2015]),
    }
    assert all("covariate,climate" in record["tables"]["data"] for record in own.values())
    assert "not a whole number" in listing["stock 2"]["reason"]
    assert "'2.0' differs from '1.0'" in listing["stock 3"]["reason"]
    assert "gives no `recruit_age`" in listing["stock 4"]["reason"]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"for_each": "stok"}, "no recipe's file has stocks in a column 'stok'. Did you mean"),
        ({"group_by": "sea"}, "At group_by: no recipe's file has the columns"),
        (series(TABLE, "recruits") | {"years": [1900, 1901]}, "None of the 6 stocks can be"),
        ({"for_each": None, "unit": {"file": TABLE, "column": "stock"}}, "Add `for_each`"),
        ({"years": {"file": TABLE, "column": "year"}}, "first"),
    ],
)
def test_a_mistake_that_concerns_every_stock_stops_the_run(settings, words):
    with pytest.raises(api.InputError, match=words):
        many(**settings)


@pytest.mark.slow
def test_cohorts_take_the_surveys_that_each_stock_has():
    def both(name, *stocks):
        table = pd.read_csv(EXAMPLE / f"cohorts/{name}.csv", comment="#")
        return pd.concat([table.assign(sea=stock) for stock in stocks])

    counts = both("series", "a", "b", "c")
    result = api.cohorts(
        for_each="sea",
        surveys={
            "larvae": {"series": {"file": both("series", "a"), "column": "larvae"}},
            "spring": {"index": {"file": both("spring", "a", "b")}, "ages": [1, 1]},
        },
        recruits={"file": counts, "column": "recruits"},
        covariates={"age 1": {"sst": {"file": counts, "column": "summer_sst"}}},
        hindcast_years=1,
    )
    stages = result.tables["stages"].groupby("stock").stage.agg(list).to_dict()
    assert stages == {"a": ["larvae", "age 1", "recruits"], "b": ["age 1", "recruits"]}
    assert "has no surveys for this stock" in result.tables["stocks"].reason[2]
    assert "age 1/covariate/sst" in set(result.tables["discoveries"].claim)


@pytest.mark.parametrize("name", ["index", "series", "sum", "fill"])
def test_a_stock_that_lacks_one_driver_or_survey_keeps_the_others_whatever_its_name(name):
    def of(table, column):
        return {"file": table, "column": column}

    first = TABLE[TABLE.stock == "stock 0"]
    own, _ = inputs(
        many(
            covariates={name: of(first, "spawners"), "climate": of(TABLE, "climate")},
            surveys={
                key: {"series": of(table, "spawners"), "age": 1}
                for key, table in ((name, first), ("trawl", TABLE))
            },
            spawners={"sum": [of(TABLE, "spawners"), of(first, "spawners")]},
        )
    )
    kept = own["stock 1"]["settings"]
    assert ([*kept["covariates"]], [*kept["surveys"]]) == (["climate"], ["trawl"])
    assert kept["spawners"] is None and len(own["stock 0"]["settings"]["surveys"]) == 2


def test_a_count_of_verdicts_names_no_final_stage_that_only_some_stocks_have():
    def counted(*finals):
        said = [f"more than half of its strength at {age} is decided by age 1" for age in finals]
        rows = [("set_by/age 1", "undecided", words, 0.05, 1) for words in said]
        columns = ["claim", "verdict", "statement", "chance", "rate"]
        return _discoveries(pd.DataFrame(rows, columns=columns)).statement.item()

    assert "strength at age 4 is decided by age 1" in counted("age 4", "age 4")
    assert "its final strength is decided by age 1" in counted("age 4", "age 4", "age 3")


def test_pooled_stages_are_drawn_in_the_order_of_life_with_their_own_counts():
    names = ["share/age 10", "share/age 2", "share/larvae", "age 2/density"]
    pooled = pd.DataFrame({"quantity": names, "stocks": [5, 30, 8, 29], "group": "all stocks"})
    pooled = pooled.assign(estimate=0.5, lower=0.4, upper=0.6, low_stock=0.2, high_stock=0.8)
    figure = finished(plates({"across_stocks": pooled})["across_stocks"], [], Look()).figure
    shown = [[text.get_text() for text in axes.get_yticklabels()] for axes in figure.axes]
    assert shown == [["larvae (8)", "age 2 (30)", "age 10 (5)"], ["age 2 (29)"]]
    assert not problems(figure)
