"""The manual's two ways in word for word, and the pages that go on from them."""

import html
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from tests.page_checks import check_one_stocks_page
from yearclass.bundle import ROOT

pytestmark = pytest.mark.slow
# In place of curl: copies the file of that address from the mirror. Saved SAM fits hold code, so a
# mirror may lack them, and then a made-up fit of that year stands in.
CURL = """#!{python}
import os, shutil, sys, urllib.parse
*_, target, address = sys.argv
place = urllib.parse.unquote(urllib.parse.urlsplit(address).path)
copies = [folder + place for folder in os.environ["YEARCLASS_MIRROR"].split(os.pathsep)]
copies.append("{made_up}/" + os.path.basename(target).replace(".RData", ".rds"))
shutil.copyfile(next(filter(os.path.exists, copies)), target)
"""
MADE_UP = ROOT / "tests/study/cases/update-keeps-old-advice-year"


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def run(command, folder, *first):
    path = os.pathsep.join([*map(str, first), str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The wheel goes into an environment of its own, which borrows only the dependencies."""
    folder = tmp_path_factory.mktemp("installed")
    run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder / "dist"], ROOT)
    venv.create(folder / "env")
    python, (wheel,) = folder / "env/bin/python", (folder / "dist").glob("*.whl")
    pip = [sys.executable, "-m", "pip", "--python", python]
    run([*pip, "install", "--no-deps", "--no-index", wheel], folder)
    (packages,) = (folder / "env").glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    where = run([python, "-c", "import yearclass.bundle as b; print(b.ROOT)"], folder)
    assert where.startswith(str(packages))
    return python.parent


@pytest.fixture(scope="module")
def follow(mirror, installed, tmp_path_factory):
    """Runs blocks of commands in an empty folder, and keeps a copy of the report after each."""
    tools = tmp_path_factory.mktemp("tools")
    (tools / "curl").write_text(CURL.format(python=sys.executable, made_up=MADE_UP))
    (tools / "curl").chmod(0o755)
    keep = "[ ! -f results/study/report.html ] || cat results/study/report.html >> ../seen.html\n"

    def commands(blocks_):
        folder = tmp_path_factory.mktemp("manual")
        run(["bash", "-ec", keep.join(blocks_) + keep], folder, tools, installed)
        return folder / "whiting"

    return commands


@pytest.fixture(scope="module")
def study(follow):
    return follow(blocks("research.md", "sh"))


def unquoted(page, study):
    seen = html.unescape((study.parent / "seen.html").read_text(encoding="utf-8"))
    quotes = re.findall(r"^> (.*)", (ROOT / "docs" / page).read_text("utf-8"), re.MULTILINE)
    assert len(quotes) > 1
    return [quote for quote in quotes if quote.removesuffix("…") not in seen]


def test_the_researchers_way(study):
    assert unquoted("research.md", study) == []
    assert "data/wind.xlsx" in zipfile.ZipFile(study / "supplement.zip").namelist()


def test_the_assessors_way(follow):
    start, *rest = blocks("tutorial.md", "sh")
    assert blocks("../README.md", "sh")[0].split("\n")[1] in start
    study = follow([start, *rest])
    options = pd.read_csv(study / "previous/1/results/study/recruitment/tables/catch_options.csv")
    own = options.query("recruits == 'own' and basis == 'F = Fmsy'").catch.item()
    assert "The advised catch was" in (study / "results/study/report.html").read_text("utf-8")
    if (study.parent / "fit2024.RData").read_bytes() != (MADE_UP / "fit2024.rds").read_bytes():
        assert unquoted("tutorial.md", study) == [] and own == pytest.approx(1_447_054, rel=1e-5)
    check_one_stocks_page(study / "results/study/report.html")


def test_the_last_releases_tutorial_still_runs(follow):
    study = follow([(ROOT / "tests/release/e791280/tutorial.sh").read_text()])
    assert (study / "supplement.zip").exists()
    assert pd.read_csv(study / "results/study/recruitment/tables/advice_sheet.csv").year[0] == 2025


def test_the_page_for_r_users(study):
    if not shutil.which("Rscript"):
        assert not os.environ.get("CI")
        pytest.skip("R is not installed")
    checks = """
    sheet <- read.csv("results/study/recruitment/tables/advice_sheet.csv")
    stopifnot(abs(apply(recruits, 1, median) / sheet$recruits - 1) < 0.01)
    stages <- read.csv("results/study/cohorts/tables/stages.csv")
    stopifnot(abs(apply(share, 1, median) - head(stages$share, -1)) < 1e-4)
    """
    (study / "page.R").write_text("".join(blocks("r.md", "r")) + checks)
    assert "covariate/wind stress curl" in run(["Rscript", "page.R"], study)


def test_flr_takes_the_draws(study):
    if (
        not shutil.which("Rscript")
        or subprocess.run(["Rscript", "-e", "library(FLasher)"], capture_output=True).returncode
    ):
        pytest.skip("FLasher is not installed")
    start = """
    library(FLasher); data(ple4)
    draws <- read.csv("results/study/recruitment/tables/draws.csv")
    recruits <- xtabs(recruits ~ year + draw, draws)
    recruits <- recruits[, 1:20]; stock <- ple4; rownames(recruits) <- dims(stock)$maxyear + 1:3
    """
    check = "stopifnot(abs(c(rec(future)[, rownames(recruits)]) / c(recruits) - 1) < 1e-6)"
    (study / "flr.R").write_text(start + "".join(blocks("r.md", "R")) + check)
    run(["Rscript", "flr.R"], study)


def test_the_page_for_python_users(study):
    code = "".join(blocks("python.md", "python")) + "print(result)"
    assert "billion" in run([sys.executable, "-c", code], study)
    assert (study / "forecast.svg").exists()
