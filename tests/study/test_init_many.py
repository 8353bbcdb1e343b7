"""`init --from` with several assessments, and with tables of many stocks."""

import pandas as pd
import pytest

from benchmarks.atlas import simulated_stocks
from benchmarks.lowestoft_stock import YEARS, write_stock
from tests.helpers import yearclass
from yearclass.commands.from_assessment import start_study
from yearclass.commands.update import update
from yearclass.errors import InputError
from yearclass.io.writing.frames import frame_of_text
from yearclass.study.in_memory import in_memory
from yearclass.study.load import load_study

TABLE = simulated_stocks(3).drop(columns="climate")


def prepared(folder, name, monkeypatch):
    monkeypatch.chdir(folder)
    return in_memory(load_study([folder / "config.yaml"]), name).inputs


def by_stock(made):
    batches = (records for name, records in made.items() if name.startswith("batch"))
    return {r["stock"]: frame_of_text(r["tables"]["data"]) for own in batches for r in own}


@pytest.fixture
def assessments(tmp_path):
    for seed, name in enumerate(["cod: west", "haddock"]):
        (folder := tmp_path / "all" / name).mkdir(parents=True)
        ssb = write_stock(folder, seed=seed)
        recruits = TABLE.recruits[TABLE.stock == f"stock {seed}"][: len(YEARS)].to_numpy()
        summary = pd.DataFrame({"Year": YEARS, "R(age 2)": recruits, "SSB": ssb})
        summary.to_csv(folder / "summary.csv", index=False)
    (tmp_path / "all/minutes").mkdir()
    return tmp_path / "all"


def test_a_folder_of_assessments_gives_each_the_inputs_that_it_has_alone(assessments, monkeypatch):
    root = assessments.parent
    said = start_study(root / "many", [assessments], None)
    assert "Left out" in said[said.index("minutes:") + 1]
    start_study(root / "one", [assessments / "haddock"], None)
    analyses = load_study([root / "many/config.yaml"]).analyses
    assert [own["method"] for own in analyses.values()] == [
        *("recruitment", "cohorts", "life_cycle", "life_cycle")
    ]
    for method in ("recruitment", "cohorts"):
        stocks = by_stock(prepared(root / "many", method, monkeypatch))
        assert set(stocks) == {"cod: west", "haddock"}
        alone = prepared(root / "one", method, monkeypatch)["data"]
        pd.testing.assert_frame_equal(stocks["haddock"], alone)
    alone = prepared(root / "one", "life_cycle", monkeypatch)["data"]
    assert prepared(root / "many", "life_cycle_haddock", monkeypatch)["data"].equals(alone)


def test_an_update_of_one_of_many_stocks_leaves_the_others_rows(assessments, monkeypatch):
    start_study(study := assessments.parent / "many", [assessments], ["recruitment"])
    before = by_stock(prepared(study, "recruitment", monkeypatch))
    summary = pd.read_csv(path := assessments / "haddock/summary.csv")
    summary.loc[summary.index[-1], "R(age 2)"] *= 2
    summary.to_csv(path, index=False)
    with pytest.raises(InputError, match="do not rise and fall"):
        update(assessments / "haddock", stock="cod: west")
    assert "revised values for haddock." in update(assessments / "haddock")[0]
    after = by_stock(prepared(study, "recruitment", monkeypatch))
    assert after["cod: west"].equals(before["cod: west"])
    ratios = (after["haddock"].value / before["haddock"].value).dropna().round(6)
    assert ratios.value_counts()[2] == 1 and set(ratios) == {1, 2}


def test_a_table_updates_its_own_stocks_and_keeps_the_rest(tmp_path, monkeypatch):
    TABLE.to_csv(tmp_path / "old.csv", index=False)
    start_study(tmp_path / "s", [tmp_path / "old.csv"], None)
    before = by_stock(prepared(tmp_path / "s", "recruitment", monkeypatch))
    one = TABLE[TABLE.stock == "stock 1"]
    one.assign(recruits=2 * one.recruits).to_csv(tmp_path / "new.csv", index=False)
    update(tmp_path / "new.csv")
    after = by_stock(prepared(tmp_path / "s", "recruitment", monkeypatch))
    assert [after[stock].equals(before[stock]) for stock in sorted(after)] == [True, False, True]


def test_components_that_ices_does_not_name_are_summed(tmp_path, monkeypatch):
    (table,) = ices(TABLE).values()
    own = table.query("AssessmentYear == 2020 and Purpose == 'Advice'").drop_duplicates()
    merged = own.assign(
        fishstock=own.fishstock.replace("stock 2", "stock 1"), StockDescription="Cod"
    )
    both = pd.concat([merged.assign(AssessmentKey=key) for key in (1, 2)])
    both.to_csv(tmp_path / "sag.csv", index=False)
    start_study(tmp_path / "s", [tmp_path / "sag.csv"], None)
    made = prepared(tmp_path / "s", "recruitment", monkeypatch)
    found = by_stock(made)["stock 1"].query("quantity == 'recruits'").value.dropna()
    total = merged[merged.fishstock == "stock 1"].groupby("year").recruitment.sum()
    assert list(found) == pytest.approx(list(total))
    assert made["listing"]["stock 1"]["description"] == "Cod"


def test_several_paths_and_the_folder_after_one(assessments, monkeypatch):
    root, paths = assessments.parent, ["all/haddock/cn.dat", "all/cod: west"]
    yearclass(root, "init", "two", "--from", *paths, "--method", "cohorts")
    assert set(by_stock(prepared(root / "two", "cohorts", monkeypatch))) == {"cod: west", "haddock"}
    yearclass(root, "init", "--from", paths[0], "one")
    assert "for_each" not in (root / "one/config.yaml").read_text()


def ices(table):
    names = {"stock": "fishstock", "recruits": "recruitment", "spawners": "SSB"}
    own = table.rename(columns=names).assign(
        AssessmentYear=2020, Purpose="Advice", recruitment_age=0
    )
    others = [own.assign(AssessmentYear=2019, SSB=1.0), own.assign(Purpose="Bench"), own[:3]]
    return {"sag.csv": pd.concat([own, *others])}


def ram(table):
    names = {"stock": "stockid", "year": "tsyear", "recruits": "R-E00", "spawners": "SSB-MT"}
    own = table.rename(columns=names).melt(["stockid", "tsyear"], None, "tsid", "tsvalue")
    return {
        "timeseries.csv": own.mask((own == "R-E00").mul(own.stockid == "stock 1", axis=0), "R-E03")
    }


def wide(table):
    return {
        name: table.pivot(index="year", columns="stock", values=column).reset_index()
        for name, column in (("all_ssb.csv", "spawners"), ("all_rec.csv", "recruits"))
    }


@pytest.mark.parametrize("form", [ices, ram, wide])
def test_tables_of_many_stocks(form, tmp_path, monkeypatch):
    for name, table in (files := form(TABLE)).items():
        table.to_csv(tmp_path / name, index=False)
    start_study(tmp_path / "s", [tmp_path / name for name in files], None)
    stocks = by_stock(prepared(tmp_path / "s", "recruitment", monkeypatch))
    assert len(stocks) == 3
    for stock, data in stocks.items():
        for quantity in ("recruits", "spawners"):
            given = TABLE[quantity][TABLE.stock == stock]
            assert list(data.value[data.quantity == quantity].dropna()) == list(given)
    with pytest.raises(InputError, match="cannot feed `cohorts`"):
        start_study(tmp_path / "t", [tmp_path / name for name in files], ["cohorts"])
