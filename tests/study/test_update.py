"""From one year's assessment to the next."""

import re

import numpy as np
import pandas as pd
import pytest

from benchmarks.lowestoft_stock import text, write_stock
from tests.helpers import yearclass
from yearclass.commands import update as updating
from yearclass.commands.from_assessment import write_from
from yearclass.errors import InputError
from yearclass.io.recipes.sources import Sources
from yearclass.study.load import load_study


def write_summary(folder, last, scale=1.0):
    recruits = np.random.default_rng(1).lognormal(8, 0.4, 40).round()[: last - 1990]
    recruits[2019 - 1991] = 3000 if last == 2020 else 6000
    table = pd.DataFrame({"Year": range(1991, last + 1), "R(age 1)": scale * recruits})
    folder.mkdir(exist_ok=True)
    table.to_csv(folder / "summary.csv", index=False)
    return folder


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture
def study(tmp_path, monkeypatch):
    write_from(folder := tmp_path / "study", write_summary(tmp_path / "old", 2020), None)
    config = folder / "config.yaml"
    config.write_text(config.read_text() + "    unsettled: 1 # my choice\nsimulated: true\n")
    monkeypatch.chdir(folder)
    return folder


@pytest.mark.slow
def test_the_next_report_opens_with_what_changed(study, tmp_path):
    yearclass(study, "run")
    old = contents(study)
    yearclass(study, "update", str(write_summary(tmp_path / "new", 2021)))
    kept = contents(study / "previous/1")
    assert all(old[path] == data for path, data in kept.items() if path.name != "changes.json")
    assert {"config.yaml", "summary.csv", "advice.csv", "report.html"} <= {p.name for p in kept}
    before = (study / "previous/1/config.yaml").read_text()
    added = re.subn(r"    earlier: .*\n", "", (study / "config.yaml").read_text())
    assert added == (before.replace("year: 2021", "year: 2022"), 1)
    yearclass(study, "run")
    revisions = pd.read_csv(study / "results/study/recruitment/tables/revisions.csv")
    assert revisions.assessment_year.tolist() == [2021]
    page = (study / "results/study/report.html").read_text(encoding="utf-8")
    opening = page[page.index("Since the last assessment") : page.index("<section")]
    assert "new in 2021; 1 of 30 values revised, most of all that of 2019, from 3,000" in opening
    assert "the recruits of 2021 were forecast at" in opening and "of 2022 were" not in opening
    assert "has these data already" in yearclass(study, "update", str(tmp_path / "new"))


@pytest.mark.parametrize(
    ("scale", "words"), [(np.r_[-1, np.ones(30)], "is negative"), (1000, "another unit")]
)
def test_bad_files_change_nothing(study, tmp_path, scale, words):
    old = contents(study)
    with pytest.raises(InputError, match=words):
        updating.update(write_summary(tmp_path / "new", 2021, scale))
    assert contents(study) == old


def test_a_stopped_update_goes_on_from_the_old_study(study, tmp_path, monkeypatch):
    old, new = contents(study), write_summary(tmp_path / "new", 2021)
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(updating, "write_json", lambda *_: 1 / 0)
        updating.update(new)
    assert "Recruits: new in 2021" in " ".join(updating.update(new))
    assert old.items() <= contents(study / "previous/1").items()
    assert not (study / "previous/2").exists()


def test_files_go_by_their_role_and_a_recipe_of_the_users_own_is_left(tmp_path, monkeypatch):
    write_stock(tmp_path / "old")
    write_stock(tmp_path / "new", "cod21_{}.dat", seed=2)
    write_from(study := tmp_path / "study", tmp_path / "old", ["life_cycle"])
    monkeypatch.chdir(study)
    (study / "mine.dat").write_text(mine := text(0.3, 5))
    config = study / "config.yaml"
    config.write_text(config.read_text().replace("data/nm.dat", "mine.dat"))
    with pytest.raises(InputError, match="as if of another stock"):
        updating.update(tmp_path / "new")
    said = " ".join(updating.update(tmp_path / "new", force=True))
    assert (study / "data/cn.dat").read_text() == (tmp_path / "new/cod21_cn.dat").read_text()
    assert (study / "mine.dat").read_text() == mine
    assert "natural_mortality has a recipe of your own" in said


def test_a_workbook_gives_way_to_a_plain_table_and_the_title_follows_the_year(study, tmp_path):
    pd.read_csv(study / "data/summary.csv").to_excel(study / "data/own.xlsx", index=False)
    config = study / "config.yaml"
    text = config.read_text().replace("data/summary.csv", "data/own.xlsx")
    config.write_text(re.sub(r"(?m)^title: .*", "title: Cod in 2021", text))
    workbook = (study / "data/own.xlsx").read_bytes()
    updating.update(write_summary(tmp_path / "new", 2021))
    new = load_study([config])
    assert Sources().series(new.analyses["recruitment"]["recruits"]).years[-1] == 2021
    assert new.title == "Cod in 2022" and (study / "data/own.xlsx").read_bytes() == workbook
