import json
import re
import shutil
import zipfile

import pandas as pd
import pytest

from benchmarks.atlas import simulated_stocks
from tests.browser import browser_page
from tests.helpers import RELEASE, tables_in, write_config, yearclass
from yearclass import api
from yearclass.io.writing.frames import read_frame
from yearclass.report.page import write_report
from yearclass.stocks.settings import batch_of

pytestmark = pytest.mark.slow
HOSTILE = ["=1+1", "../<img src=x onerror=alert(1)>", "Þorskur {a}", "007"]
TABLE = simulated_stocks(7).replace({f"stock {i}": name for i, name in enumerate(HOSTILE)})
TABLE = TABLE[(TABLE.stock != "stock 6") | (TABLE.year < 1984)]
SETTINGS = {"for_each": "stock", "recruit_age": 1, "batches": 3, "hindcast_years": 2}


def recipes(file):
    return {name: {"file": file, "column": name} for name in ("recruits", "spawners")}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("many")
    TABLE.to_csv(folder / "stocks.csv", index=False)
    analysis = {"method": "recruitment", **SETTINGS, **recipes("stocks.csv")}
    write_config(folder, {"sea": analysis}, simulated=True, preview=False)
    yearclass(folder, "run")
    return folder


def test_the_tables_hold_the_fitted_stocks_as_in_memory(finished):
    own = finished / "results/s/sea"
    stocks = read_frame(own / "tables/stocks.csv").set_index("stock")
    assert set(stocks.index) == set(TABLE.stock) and stocks.status["stock 6"] == "not fitted"
    assert "\n'=1+1,fitted" in (own / "tables/stocks.csv").read_text()
    assert {f"stocks/{page.name}" for page in own.glob("stocks/*.html")} == {*stocks.page.dropna()}
    assert all(re.fullmatch(r"stocks/[a-z0-9_]+\.html", page) for page in stocks.page.dropna())
    assert set(read_frame(own / "input.csv").stock) == set(TABLE.stock) - {"stock 6"}
    result = api.recruitment(**SETTINGS, **recipes(TABLE), simulated=True)
    for name in ("advice", "verdicts", "draws", "discoveries"):
        assert read_frame(own / f"tables/{name}.csv").equals(result.tables[name]), name


def test_a_changed_stock_refits_its_batch_alone(finished, tmp_path):
    study = shutil.copytree(finished, tmp_path / "study")
    assert "Nothing to be done" in yearclass(study, "run")
    logs = sorted(study.glob("results/s/sea/logs/batch*"))
    for log in logs:
        log.unlink()
    # A row at the top moves every other stock's lines.
    added = pd.concat([TABLE[TABLE.stock == "007"][:1].assign(year=1979), TABLE])
    added.to_csv(study / "stocks.csv", index=False)
    yearclass(study, "run")
    assert [log.stem for log in logs if log.exists()] == [batch_of("007", 3)]
    before, after = (read_frame(f / "results/s/sea/tables/advice.csv") for f in (finished, study))
    assert set(after.stock[after["mean"] != before["mean"]]) == {"007"}


def test_a_stocks_full_figures_are_made_on_request_and_archived(finished, tmp_path):
    study = shutil.copytree(finished, tmp_path / "study")
    own = study / "results/s/sea"
    assert not [*own.glob("figures/*/")]
    page = own / read_frame(own / "tables/stocks.csv").set_index("stock").page[HOSTILE[1]]
    target = re.search(r'yearclass run "(\S+)"', page.read_text())[1]
    yearclass(study, "run", target)
    assert {"forecast.png", "skill.pdf"} <= {file.name for file in (study / target).iterdir()}
    assert tables_in(study / "results/s") == tables_in(finished / "results/s")
    said = yearclass(study, "run", "results/s/sea/figures/nobody", succeed=False)
    assert "no stock of this name was fitted" in said
    yearclass(study, "run")
    yearclass(study, "archive", "a.zip")
    names = zipfile.ZipFile(study / "a.zip").namelist()
    assert {f"{target}/forecast.png", page.relative_to(study).as_posix()} <= set(names)


def test_the_index_in_a_browser(finished):
    with browser_page(1280, 720) as page:
        events = []
        page.on("request", lambda request: events.append(request.url.partition(":")[0]))
        page.on("dialog", lambda dialog: events.append("dialog"))
        page.on("pageerror", lambda error: events.append(str(error)))
        page.goto((finished / "results/s/report.html").as_uri())

        def column(number):
            return page.locator(f"#index tbody tr:visible td:nth-child({number})").all_inner_texts()

        assert set(column(1)) == set(TABLE.stock) - {"stock 6"}
        assert page.locator("#index svg").count() == 6 and page.locator("#unfitted").is_hidden()
        assert "Simulated data" in page.inner_text("body") and "Across 6 stocks" in page.content()
        for order in (False, True):
            page.get_by_role("button", name="ten-year geometric mean").click()
            assert column(4) == sorted(column(4), key=float, reverse=order)
        page.get_by_role("button", name="Advice: median").click()
        medians = [float(text.split()[1].replace(",", "")) for text in column(3)]
        assert medians == sorted(medians)
        page.fill("#search", "STOCK 6")
        assert page.inner_text("#count").endswith("of 6, and 1 not fitted")
        page.fill("#search", "onerror")
        page.get_by_role("link", name=HOSTILE[1]).click()
        page.go_back()
        assert page.input_value("#search") == "onerror" and column(1) == [HOSTILE[1]]
        assert "Advice: median" in page.inner_text("th[aria-sort=ascending]")
        page.get_by_role("link", name=HOSTILE[1]).click()
        assert page.inner_text("h1") == HOSTILE[1] and page.locator("svg.chart").count() == 3
        assert "Simulated data" in page.locator("figcaption").first.inner_text()
        page.get_by_role("link", name="Back to the index").click()
        page.get_by_role("link", name="Figures, groups, tables and methods").click()
        assert page.locator("img").count() == 2
        for address in page.eval_on_selector_all("a", "all => all.map(a => a.href)"):
            if address.startswith("file:") and "#" not in address:
                assert (finished / address.partition(finished.name + "/")[2]).exists(), address
        assert set(events) <= {"file", "data"}


def test_the_index_of_five_thousand_stocks_is_under_three_megabytes(finished, tmp_path):
    folder = shutil.copytree(finished / "results/s", tmp_path / "s")
    rows = [row for row in json.loads((folder / "sea/index.json").read_text()) if row["page"]]
    (folder / "sea/index.json").write_text(json.dumps((rows * 1000)[:5000]))
    write_report(folder, "s", ["sea"], True, False)
    assert 1e6 < (folder / "report.html").stat().st_size < 3e6


@pytest.mark.parametrize("count", [25, 26])
def test_above_twenty_five_analyses_the_report_is_an_index(count, tmp_path):
    names = [f"stock #{number}" for number in range(count)]
    for name in names:
        shutil.copytree(RELEASE / "ef56d42/stored/classes", tmp_path / name)
    write_report(tmp_path, "s", names, False, False)
    page, pages = (tmp_path / "report.html").read_text(), [*tmp_path.glob("*/report.html")]
    is_index = count > 25
    assert len(pages) == count * is_index and ("<img" in page) != is_index
    assert ('href="./stock%20%230/report.html"' in page) == is_index
    assert all('href="../report.html"' in own.read_text() for own in pages)
