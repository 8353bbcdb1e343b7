"""Analyses with much less than the papers' designs still reach a report."""

import json
import re

import pytest

from tests.helpers import EXAMPLE, small_forecast, write_config, yearclass

pytestmark = pytest.mark.slow


def recipe(file, column=None, **more):
    return {"file": str(EXAMPLE / file), **({"column": column} if column else {}), **more}


def test_sparse_designs(tmp_path):
    biology = {name: recipe(f"life_cycle/{name}.csv") for name in ("weight", "maturity")}
    cod = {
        "method": "life_cycle",
        "preset": "paper",
        **biology,
        "years": [1985, 1998],
        "sensitivity": [],
        "sampler": {"warmup": 60, "draws": 50},
    }
    stages = "stage_survival/stages.csv"
    analyses = {
        "landings only": cod
        | {
            "landings": recipe("life_cycle/landings.dat"),
            "cannibal_ages": [],
            "density_dependent_ages": [],
        },
        "survey only": cod
        | {
            "surveys": {"w": {"index": recipe("life_cycle/survey.dat")}},
            "recruit_age": 1,
            "density_dependent_ages": [],
        },
        "stages": {
            "method": "stage_survival",
            "start": recipe(stages, "eggs"),
            "stages": {
                "one covariate": {
                    "survivors": recipe(stages, "age0"),
                    "covariates": {"wind": recipe(stages, "wind_cubed")},
                },
                "none": {"survivors": recipe(stages, "age1"), "age": 1},
            },
        },
        "warm years": small_forecast(
            tmp_path,
            missing_index="leave",
            threshold_variable="sst",
            covariates={"sst": {"file": "stock.csv", "column": "sst_fall"}},
        ),
    }
    write_config(tmp_path, analyses, stan={"engine": "stanli"})
    yearclass(tmp_path, "run")
    page = (tmp_path / "results/s/report.html").read_text()
    assert page.count("<section") == 4 and " nan" not in page
    assert "with sst above" in page and "on the side with more wind" in page
    # Nothing here counts eggs, larvae or the 0-group, so no sentence may give a figure for them.
    for name in ("landings only", "survey only"):
        said = json.loads((tmp_path / "results/s" / name / "findings.json").read_text())
        text = " ".join(said["answer"] + said["paper"])
        assert not re.search(r"\d in (eggs|larvae|the 0-group)|survival of the 0-group", text)
        assert "Nothing observed eggs, larvae" in text
