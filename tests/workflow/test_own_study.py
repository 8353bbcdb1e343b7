"""A stranger's study: odd names, and the Python interface."""

import re

import numpy as np
import pandas as pd
import pytest

from tests.helpers import EXAMPLE, write_config, yearclass
from yearclass import api


@pytest.mark.slow
def test_names_stay_text(tmp_path):
    name, species, region = (
        "Torsk på $HOME 'a' \"b\" <script>",
        "=sild $x^$ <script>alert(1)</script>",
        "@Å {1}",
    )
    rng, years = np.random.default_rng(0), range(1990, 2005)
    values = {column: rng.lognormal(10, 0.3, 15) for column in ("r", "s", "p")}
    pd.DataFrame({"region": region, "year": years, **values}).to_csv(
        tmp_path / "my <data> $1.csv", index=False
    )
    (tmp_path / "regions.csv").write_text(f"region,spr,area\n{region},5,10000\n")
    r, s, p = ({"file": "my <data> $1.csv", "column": column, "by": "region"} for column in values)
    analysis = {
        "method": "interactions",
        "regions": {"file": "regions.csv"},
        "recruits": r,
        "spawners": s,
        "species": {species: {"biomass": p}},
    }
    write_config(
        tmp_path,
        {name: analysis},
        study="Studie $1 é",
        title="<b>Mine</b>",
        stan={"engine": "stanli"},
    )
    yearclass(tmp_path, "run", name)
    results = tmp_path / "results/Studie $1 é"
    page = (results / "report.html").read_text()
    assert (
        "<script>alert" not in page and "<b>Mine" not in page and "&lt;script&gt;alert(1)" in page
    )
    assert page.count("<script") == 1  # the page's own
    table = pd.read_csv(results / name / "tables/regional_interactions.csv")
    assert set(table.species) == {f"'{species}"} and set(table.region) == {f"'{region}"}


@pytest.mark.slow
def test_the_python_interface(tmp_path):
    stock = pd.read_csv(EXAMPLE / "forecast/stock.csv", comment="#", index_col="year")
    series = {
        "recruits": stock.age4_recruits,
        "juveniles": stock.age1_index,
        "predator": {"file": stock, "column": "flounder_tonnes"},
    }
    result = api.forecast(tmp_path, **series, years=(1981, 2003), preview=True, simulated=True)
    assert (
        result.tables["estimates"]
        .query("model == 'ar_errors' and quantity == 'threshold'")
        .estimate.item()
        == 1991
    )
    assert result.report.exists() and result.figures["forecast"].exists()
    with pytest.raises(api.InputError, match="Did you mean 'years'"):
        api.forecast(tmp_path, **series, yeras=(1981, 2003))
    with pytest.raises(api.InputError, match="at least 15"):
        api.forecast(tmp_path, **series, years=(1981, 1985))


def test_init_writes_every_method_and_overwrites_nothing(tmp_path):
    yearclass(tmp_path, "init", "demo")
    assert (
        len(
            re.findall(
                r"^\w+__record ", yearclass(tmp_path / "demo", "run", "--dry-run"), re.MULTILINE
            )
        )
        >= 6
    )
    (tmp_path / "demo/config.yaml").write_text("mine")
    assert "exists already" in yearclass(tmp_path, "init", "demo", succeed=False)
    assert (tmp_path / "demo/config.yaml").read_text() == "mine"
