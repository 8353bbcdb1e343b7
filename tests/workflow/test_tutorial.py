"""The tutorial word for word, and the pages that go on from it."""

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

import pytest

from yearclass.bundle import ROOT

# In place of curl: copies the file of that address from the mirror.

pytestmark = pytest.mark.slow
CURL = """#!{python}
import os, shutil, sys, urllib.parse
*_, target, address = sys.argv
place = urllib.parse.unquote(urllib.parse.urlsplit(address).path)
copies = (folder + place for folder in os.environ["YEARCLASS_MIRROR"].split(os.pathsep))
shutil.copyfile(next(filter(os.path.exists, copies)), target)
"""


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
def study(mirror, installed, tmp_path_factory):
    """A copy of the report is kept after each block of commands."""
    folder, tools = tmp_path_factory.mktemp("tutorial"), tmp_path_factory.mktemp("tools")
    (tools / "curl").write_text(CURL.format(python=sys.executable))
    (tools / "curl").chmod(0o755)
    keep = "[ ! -f results/study/report.html ] || cat results/study/report.html >> ../seen.html\n"
    run(["bash", "-ec", keep.join(blocks("tutorial.md", "sh")) + keep], folder, tools, installed)
    return folder / "whiting"


def test_the_report_says_what_the_tutorial_quotes(study):
    seen = html.unescape((study.parent / "seen.html").read_text(encoding="utf-8"))
    quotes = re.findall(r"^> (.*)", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.MULTILINE)
    assert len(quotes) == 4 and not [quote for quote in quotes if quote not in seen]
    assert "data/wind.xlsx" in zipfile.ZipFile(study / "supplement.zip").namelist()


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


def test_the_page_for_python_users(study):
    code = "".join(blocks("python.md", "python")) + "print(result)"
    assert "billion" in run([sys.executable, "-c", code], study)
    assert (study / "forecast.svg").exists()
