import re
import subprocess
import sys

import pandas as pd
import pytest
import xarray

from benchmarks.shipped import shipped
from tests.browser import browser_page
from tests.figure_checks import problems
from yearclass.api.in_memory import LazyResult
from yearclass.bundle import ROOT
from yearclass.figures.look import Look
from yearclass.figures.plate import finished
from yearclass.io.writing.atomic import read_json
from yearclass.io.writing.frames import read_frame

pytestmark = pytest.mark.slow
ANALYSES = [
    "haddock_recruitment",
    "herring_cohorts",
    "pollock_forecast",
    "cod_pelagics",
    "pollock_stages",
    "cod_life_cycle",
    "surfperch_survival",
    "buffering",
]


UNPRINTED = """[...document.querySelectorAll('section table')]
    .map(table => table.closest('details') ?? table.parentElement)
    .filter(fold => ![...fold.querySelectorAll('table, .in-print')].some(e => e.checkVisibility()))
    .map(fold => fold.firstElementChild.textContent)"""


def snakemake(folder, *arguments):
    start = [
        sys.executable,
        "-m",
        "snakemake",
        "--configfile",
        ROOT / "config/quick.yaml",
        "--snakefile",
        ROOT / "Snakefile",
    ]
    done = subprocess.run([*start, *arguments], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quick")
    snakemake(folder)
    return folder


@pytest.mark.parametrize("name", ANALYSES)
def test_every_analysis_keeps_the_contract_and_says_it_is_simulated(folder, name):
    results = folder / "results/quick" / name
    assert (results / "provenance.json").exists() and any((results / "fits").iterdir())
    assert list(pd.read_csv(results / "tables/estimates.csv"))[:5] == [
        "model",
        "quantity",
        "estimate",
        "lower",
        "upper",
    ]
    assert (
        {p.stem for p in results.glob("figures/*.png")}
        == {p.stem for p in results.glob("figures/*.pdf")}
        != set()
    )
    for path in [results / "input.csv", *results.glob("tables/*.csv")]:
        column = "note" if path.stem == "comparison" else "label"
        assert (
            pd.read_csv(path)[column].astype(str).str.contains("simulated data; preview").all()
        ), path


@pytest.mark.parametrize("name", ANALYSES)
def test_in_memory_gives_the_workflows_numbers_and_words(folder, name):
    results = folder / "results/quick" / name
    analysis = shipped("quick", name, figures={"width_mm": 170})
    result = LazyResult(analysis, ["simulated data", "preview"])
    assert set(result.tables) == {path.stem for path in results.glob("tables/*.csv")}
    for table, found in result.tables.items():
        saved = read_frame(results / f"tables/{table}.csv")
        pd.testing.assert_frame_equal(
            found, saved, rtol=1e-9, check_dtype=len(saved) > 0, obj=table
        )
    findings = read_json(results / "findings.json")
    assert (result.answer, result.paper) == (findings["answer"], findings["paper"])
    assert list(result.figures) == list(read_json(results / "figures/captions.json"))
    # The fits are at hand here, so the figures are checked too: all at 170 mm, the first at 85.
    narrow = finished(next(iter(analysis.plates().values())), result.labels, Look(85)).figure
    found = {key: problems(f) for key, f in {**result.figures, "narrow": narrow}.items()}
    assert not {key: faults for key, faults in found.items() if faults}


def test_the_example_builds_every_target_that_the_papers_page_names(folder):
    targets = re.findall(
        r"`(\w+/(?:tables|figures)/[\w.]+)`", (ROOT / "docs/papers.md").read_text()
    )
    assert len(targets) > 60
    assert [t for t in targets if not (folder / "results/quick" / t).is_file()] == []


def test_every_parameter_is_in_the_estimates_and_draws_carry_their_names(folder):
    results = folder / "results/quick"
    estimates = pd.read_csv(results / "cod_pelagics/tables/estimates.csv")
    estimates = estimates.set_index(["model", "quantity"]).estimate["herring/h3.3"]
    with xarray.open_dataset(results / "cod_pelagics/fits/herring/hierarchical/h3.3.nc") as fit:
        own = fit.coefficients.sel(coefficients_1="NS", coefficients_2="productivity")
        assert float(own.mean()) == pytest.approx(estimates["productivity/NS"])
        assert float(fit.phi.sel(phi_1="ICE").mean()) == pytest.approx(estimates["phi/ICE"])
    with xarray.open_dataset(results / "cod_life_cycle/fits/main.nc") as fit:
        assert fit.log_numbers.sel(log_numbers_1=9, log_numbers_2=2012).dims == ("chain", "draw")


def test_all_72_fits_are_there_and_short_chains_are_flagged(folder):
    results = folder / "results/quick"
    models = pd.read_csv(results / "cod_pelagics/tables/model_comparison.csv")
    assert models.groupby("species").size().to_dict() == {
        "herring": 24,
        "mackerel": 24,
        "sprat": 12,
        "capelin": 12,
    }
    assert not pd.read_csv(results / "cod_life_cycle/tables/ssb.csv").converged.any()
    comparison = pd.read_csv(results / "comparison.csv")
    assert list(comparison) == [
        "analysis",
        "quantity",
        "published",
        "estimate",
        "lower",
        "upper",
        "note",
    ]
    assert (
        comparison.note[comparison.analysis == "cod_life_cycle"].str.contains("NOT CONVERGED").all()
    )
    page = (results / "report.html").read_text()
    assert page.index("Not converged in Cod life cycle") < page.index("<section")


def test_the_report_in_a_browser(folder):
    with browser_page(375, 700) as page:
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((folder / "results/quick/report.html").as_uri())
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
        assert (
            len(widths) == len(list(folder.glob("results/quick/*/figures/*.png")))
            and min(widths) > 0
        )
        assert all(url.startswith(("file:", "data:")) for url in requests)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        for link in page.evaluate("[...document.links].map(link => link.getAttribute('href'))"):
            if link[0] == "#":
                assert page.locator(link).count(), link
            elif not link.startswith("data:"):
                assert (folder / "results/quick" / link).is_file(), link
        offered = page.evaluate("[...document.links].map(link => link.download).filter(Boolean)")
        tables = {f"{p.parts[-3]}_{p.name}": p for p in folder.glob("results/quick/*/tables/*.csv")}
        filled = {name for name, path in tables.items() if len(pd.read_csv(path))}
        filled.add(workbook := "haddock_recruitment_advice.xlsx")
        assert filled <= set(offered) <= {*tables, workbook} and len(set(offered)) == len(offered)
        with page.expect_download() as download:
            page.locator("a[download='herring_cohorts_stages.csv']").click()
        stages = folder / "results/quick/herring_cohorts/tables/stages.csv"
        assert download.value.path().read_bytes() == stages.read_bytes()
        text = page.inner_text("body")
        assert not re.findall(
            r"`|Model [67]|ar_errors|[hu]3\.3|\b\d\.\d+e[+-]\d|\bnan\b|None\b", text
        )

        # Printed, every table is there or says where it is.
        page.reload()
        page.emulate_media(media="print")
        page.set_viewport_size({"width": 720, "height": 1000})
        assert page.evaluate(UNPRINTED) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 720
        page.emulate_media(media="screen")
        page.set_viewport_size({"width": 375, "height": 700})
        beside = page.locator("a[href^='./']").all_text_contents()
        assert beside and all("beside this page" in words for words in beside)
        picture = page.locator("img:visible").first
        picture.click()
        assert page.locator("dialog img").bounding_box()["width"] > 2 * 375
        page.keyboard.press("Escape")
        assert "sampled fits failed the check" in page.locator("nav").inner_text()
        assert "gamma: per billion" in text.replace("γ", "gamma") and "✘ no" in text

        page.reload()
        assert page.locator("nav .answer").count() == len(ANALYSES)
        assert (
            "of a year class's strength at recruitment is decided"
            in page.locator("nav").inner_text()
        )
        # Without a preview's notices, every answer is on a laptop's first screen.
        page.set_viewport_size({"width": 1366, "height": 650})
        page.evaluate("document.querySelectorAll('.alarm, h1 + p + p').forEach(e => e.remove())")
        assert page.evaluate("document.querySelector('nav').getBoundingClientRect().bottom") < 650
        assert "Georges Bank" in text and not re.findall(r"food_next|eggs_to_age0", text)
        assert page.locator("section a[href='#summary']").count() == len(ANALYSES)
        assert "Pollock, stage by stage" in text
        assert page.locator("img:visible").count() <= 2 * len(ANALYSES)
        page.emulate_media(media="print")
        assert page.locator("img:visible").count() == len(widths)


def test_snakemakes_own_report(folder):
    snakemake(folder, "--report", "all.html")
    assert "sensitivity.png" in (folder / "all.html").read_text()


def test_targets_on_request(folder):
    results = folder / "results/quick/cod_life_cycle"
    assert not (results / "fits/peel_1.nc").exists()
    snakemake(folder, "cod_life_cycle_retrospective", "cod_life_cycle_projection")
    last_years = pd.read_csv(results / "tables/retrospective.csv").groupby("peel").year.max()
    assert list(last_years) == list(range(2012, 2006, -1))
    assert pd.read_csv(results / "tables/mohns_rho.csv").mohns_rho.abs().max() < 1
    assert set(pd.read_csv(results / "tables/projection.csv").f) == {0, 0.2, 0.4, 0.6}
    page = (folder / "results/quick/report.html").read_text()
    assert "<h3>Retrospective</h3>" in page and "<h3>Projection</h3>" in page
    assert "cod_life_cycle" not in snakemake(folder)
    assert "Nothing to be done" in snakemake(folder)
