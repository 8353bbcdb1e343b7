import re

import numpy as np
import pandas as pd
import pytest
import yaml

from benchmarks.shipped import configured
from scripts.write_config_reference import config_reference
from yearclass.bundle import ROOT
from yearclass.study.schema import schemas


def test_the_config_reference_is_current():
    assert (ROOT / "docs/config.md").read_text() == config_reference()


def test_every_link_leads_somewhere():
    for page in [*ROOT.glob("*.md"), ROOT / "config/README.md", *ROOT.glob("docs/**/*.md")]:
        for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
            assert (page.parent / link).exists(), f"{page}: {link}"


def keys_in(rule):
    if isinstance(rule, list):
        return set().union(*map(keys_in, rule))
    if not isinstance(rule, dict):
        return set()
    return set(rule.get("properties", ())) | keys_in(list(rule.values()))


def test_every_key_of_the_schemas_is_in_the_reference():
    listed = re.findall(r"^\| `([^`]+)`", (ROOT / "docs/config.md").read_text(), re.MULTILINE)
    named = {key.split(".")[-1] for key in listed}
    assert keys_in(list(schemas().values())) - named <= {"method"}


@pytest.mark.parametrize("page", ["tutorial.md", "research.md"])
def test_each_way_in_is_at_most_3000_words(page):
    words = (ROOT / "README.md").read_text().split() + (ROOT / "docs" / page).read_text().split()
    assert len(words) <= 3000


def test_the_recipes_run(tmp_path):
    rng, years = np.random.default_rng(1), np.arange(1990, 2026)
    strength = rng.lognormal(8, 0.6, len(years))

    def noisy(values):
        return values * rng.lognormal(0, 0.2, len(years))

    sheet = {"Year": years, "Age 1 fish": strength, "Mature biomass": noisy(1e4)}
    pd.DataFrame(sheet).to_excel(tmp_path / "cod.xlsx", sheet_name="Results", index=False)
    broods = {"returns": strength, "escapement": noisy(1e3), "jacks": noisy(strength / 20)}
    pd.DataFrame({"brood year": years, **broods}).to_csv(tmp_path / "brood.csv", index=False)
    for name in ("spring", "autumn"):
        ages = {age: noisy(np.roll(strength, age)) for age in (1, 2, 3)}
        pd.DataFrame({"year": years, **ages}).to_csv(tmp_path / f"{name}.csv", index=False)
    pd.DataFrame({"year": years, "cv": 0.2}).to_csv(tmp_path / "spring_cv.csv", index=False)
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.DOTALL)
    jobs = [configured(tmp_path, yaml.safe_load(block)) for block in blocks]
    assert [job.inputs["notes"]["warnings"] for job in jobs] == [[], [], []]
    assert jobs[1]["advice_sheet"].year[0] == 2026 and set(jobs[2]["data"].cv) == {0.2, 0.3}
