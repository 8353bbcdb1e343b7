"""From a finished study to a journal's figure, a methods paragraph and a supplement."""

import re
import subprocess
import zipfile

import matplotlib
import pytest
from PIL import Image

from tests.helpers import small_forecast, tables_in, write_config, yearclass
from yearclass.figures.look import Look
from yearclass.figures.plate import Plate, finished
from yearclass.figures.style import log_scale, single, style

pytestmark = pytest.mark.slow
FIGURES = {
    "width_mm": 85,
    "dpi": 300,
    "formats": ["svg", "tiff"],
    "labels": {"Year of recruitment": "Year $t$"},
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """Its data lie outside its folder, and no index is missing in its years."""
    outside = tmp_path_factory.mktemp("outside")
    analysis = small_forecast(
        outside, years=[1983, 1997], horizon=1, first_fit_years=14, ar_order=1
    )
    for name in ("recruits", "juveniles", "predator"):
        analysis[name]["file"] = "../stock.csv"
    (outside / "study").mkdir()
    write_config(outside / "study", {"f": analysis})
    yearclass(outside / "study", "run")
    return outside / "study", analysis


def test_the_methods_say_what_was_done_with_full_references(study):
    page, cited = (
        (study[0] / "results/s" / n).read_text() for n in ("report.html", "references.bib")
    )
    assert "autoregressive errors of order 1" in page and "was imputed" not in page
    assert "417:237–248" in page and "Convergence:" not in page
    assert re.findall(r"@\w+\{(\w+)", cited) == ["molder2021", "zhang2010", "yearclass"]
    assert "Chan, K.-S." in cited


def test_figure_settings_redraw_without_a_refit_and_an_archive_rebuilds(study, tmp_path):
    folder, analysis = study
    results = folder / "results/s"
    fitted = (results / "f/tables/fitted.csv").stat().st_mtime_ns
    write_config(folder, {"f": analysis | {"figures": {"dpi": 200}}}, figures=FIGURES)
    assert "are not current" in yearclass(folder, "archive", "s.zip", succeed=False)
    yearclass(folder, "run")
    assert (results / "f/tables/fitted.csv").stat().st_mtime_ns == fitted
    assert Image.open(results / "f/figures/forecast.tiff").width == round(85 / 25.4 * 200)
    assert "Year $t$" in (results / "f/figures/forecast.svg").read_text()
    pdf = (results / "f/figures/forecast.pdf").read_bytes()
    assert b"/FontFile2" in pdf and b"/Type3" not in pdf

    yearclass(folder, "archive", "s.zip")
    zipfile.ZipFile(folder / "s.zip").extractall(copy := tmp_path / "far/away")
    for table in copy.glob("results/s/f/tables/*"):
        table.unlink()
    yearclass(copy, "run", "--forceall")
    assert tables_in(copy / "results/s") == tables_in(results) != {}
    subprocess.run(["sha256sum", "--quiet", "-c", "SHA256SUMS"], cwd=copy, check=True)
    assert "numpy==" in (copy / "requirements.txt").read_text()


def test_an_archive_replaces_no_other_file(study):
    (study[0] / "mine.zip").write_text("my own")
    assert "Choose another name" in yearclass(study[0], "archive", "mine.zip", succeed=False)


def test_long_numbers_push_no_label_off_a_narrow_figure_at_print_resolution(tmp_path):
    def draw():
        figure, axes = single()
        axes.plot([4e6, 1.1e8])
        axes.set_ylabel("Recruits (thousands)")
        log_scale(axes)
        return Plate(figure, "")

    look = Look(85, 600)
    with matplotlib.rc_context(style(look)):
        finished(draw, [], look).figure.savefig(tmp_path / "figure.png", dpi=look.dpi)
    with Image.open(tmp_path / "figure.png") as picture:
        assert picture.convert("L").crop((0, 0, 2, picture.height)).getextrema() == (255, 255)
