"""From a user's tables to the one that is fitted: nothing may go wrong in silence."""

import math

import numpy as np
import pandas as pd
import pytest

from benchmarks.shipped import configured, shipped
from tests.helpers import EXAMPLE
from yearclass.errors import InputError

AT_AGE = {2: (0.4, 0.3), 3: (0.9, 0.8), 4: (1.5, 1)}
# Survivors × weight × maturity, with a geometric series for the plus group.
SPR = 0.4 * 0.3 + math.exp(-0.2) * 0.9 * 0.8 + math.exp(-0.4) * 1.5 / (1 - math.exp(-0.2))


def pelagics(folder, regions, ages=AT_AGE, plus="4", herring=None, **settings):
    rng, years = np.random.default_rng(1), np.arange(1990, 2010)
    stock = pd.concat(
        pd.DataFrame(rng.lognormal(11, 0.3, (20, 3)), columns=["r", "s", "h"]).assign(
            region=name, year=years
        )
        for name in ("A", "Outer Bank")
    )
    stock["h"] = stock.h if herring is None else stock.h.mask(stock.year < 1993, herring)
    stock.to_csv(folder / "stock.csv", index=False)
    (folder / "regions.csv").write_text(regions)
    rows = [f"Outer Bank,{plus if a == 4 else a},{w},{m},0.2\n" for a, (w, m) in ages.items()]
    (folder / "ages.csv").write_text("region,age,weight,maturity,mortality\n" + "".join(rows))
    series = {name: {"file": "stock.csv", "column": name, "by": "region"} for name in "rsh"}
    analysis = {
        "method": "interactions",
        "regions": {"file": "regions.csv"},
        "at_age": {"file": "ages.csv"},
        "recruits": series["r"],
        "spawners": series["s"],
        "species": {"herring": {"biomass": series["h"]}},
    }
    return configured(folder, {"analyses": {"a": analysis | settings}})


def warnings_of(job):
    return " ".join(job.inputs["notes"]["warnings"])


@pytest.mark.parametrize("plus", ["4", "4+", "+gp"])
@pytest.mark.parametrize(
    "rows", ["A,6,1e5,2\nOuter Bank,,1e5,2\n", "Outer Bank,NA,1e5,2\nA,6,1e5,2\nSource: a report\n"]
)
def test_spr_starts_at_the_recruit_age_and_keeps_its_plus_group(tmp_path, rows, plus):
    job = pelagics(tmp_path, f"region,spr,area,recruit_age\n{rows}", {1: (0.1, 0)} | AT_AGE, plus)
    scaling = job["scaling"].set_index("region").loc["Outer Bank"]
    assert (scaling.spr, scaling.spr_ages) == (pytest.approx(SPR), "2 to 4+")


def test_ages_that_start_above_the_recruit_age_stop(tmp_path):
    with pytest.raises(InputError, match="counted at age 1"):
        pelagics(tmp_path, "region,spr,area,recruit_age\nA,6,1e5,1\nOuter Bank,,1e5,1\n")


@pytest.mark.parametrize(
    ("heading", "area"),
    [
        ("pelagic area (km2)", 5e4),
        ("Pelagic.area km²", 5e4),
        ("pelagic area (nm2)", 1e5),
        ("pel_area", 1e5),
    ],
)
def test_a_region_column_is_understood_or_named_in_a_warning(tmp_path, heading, area):
    job = pelagics(tmp_path, f"region,spr,area,{heading}\nA,6,1e5,5e4\nOuter Bank,6,1e5,5e4\n")
    assert set(job["scaling"].pelagic_area) == {area}
    assert (f"'{heading}' is taken as a covariate" in warnings_of(job)) == (area == 1e5)


def test_zeros_of_the_other_species_follow_the_setting(tmp_path):
    regions = "region,spr,area\nA,6,1e5\nOuter Bank,6,1e5\n"
    blank = pelagics(tmp_path, regions, herring=np.nan)["data"]
    assert pelagics(tmp_path, regions, herring=0, zeros="missing")["data"].equals(blank)
    for zeros in ("stop", 0.5):
        with pytest.raises(InputError, match=r"stock.csv, line 2.*zero in 1990–1992.*zero_is_abs"):
            pelagics(tmp_path, regions, herring=0, zeros=zeros)
    absent = {"biomass": {"file": "stock.csv", "column": "h", "by": "region"}}
    absent["zero_is_absence"] = True
    fitted = pelagics(tmp_path, regions, herring=0, species={"herring": absent})["data"]
    assert list(fitted.year_class[fitted.pelagic == 0]) == [1990, 1991, 1992] * 2


def test_areas_from_bathymetry_are_those_of_a_sphere(tmp_path):
    east, north = np.meshgrid(np.arange(-0.95, 5, 0.1), np.arange(49.05, 55, 0.1))
    grid = {"lon": east.ravel(), "lat": north.ravel(), "z": -100 * east.ravel()}
    pd.DataFrame(grid).round(2).to_csv(tmp_path / "floor.csv", index=False)
    corners = "".join(f"A,{x},{y}\n" for x, y in ((-1, 50), (4, 50), (4, 54), (-1, 54)))
    (tmp_path / "outlines.csv").write_text(f"region,longitude,latitude\n{corners}")
    files = {
        "outlines": {"file": "outlines.csv"},
        "bathymetry": {"file": "floor.csv", "column": "z"},
    }
    job = pelagics(tmp_path, "region,spr,area\nA,6,\nOuter Bank,6,1e5\n", **files)
    degree = 6371**2 * math.radians(1) * (math.sin(math.radians(54)) - math.sin(math.radians(50)))
    found = job["scaling"].iloc[0]
    assert (found.area, found.pelagic_area) == pytest.approx((3 * degree, 2 * degree), rel=1e-3)


@pytest.mark.parametrize("already_scaled", [False, True])
def test_repeat_surveys_take_the_counts_factor_once(tmp_path, already_scaled):
    repeats = pd.read_csv(EXAMPLE / "adult_survival/repeats.csv", comment="#")
    repeats[["adults", "juveniles"]] *= 0.01 if already_scaled else 1
    repeats.to_csv(tmp_path / "repeats.csv", index=False)
    scaled = shipped(
        "quick",
        "surfperch_survival",
        adults={"factor": 0.01},
        juveniles={"factor": 0.01},
        observation_error={"repeats": {"file": str(tmp_path / "repeats.csv")}},
    )
    plain = shipped("quick", "surfperch_survival")["observation_error"]
    assert np.allclose(scaled["observation_error"], 0.01 * plain)


@pytest.mark.parametrize(
    ("name", "changes", "said"),
    [
        ("pollock_forecast", {"predator": {"factor": 1e-6}}, "`factor: 1000000`"),
        ("cod_life_cycle", {"temperature": {"factor": 100}}, "cannot be a water temperature"),
        ("herring_cohorts", {"surveys": {"0-group": {"stage": "eggs"}}}, "larvae, then eggs"),
    ],
)
def test_a_unit_or_an_order_that_changes_the_answer_gets_a_warning(name, changes, said):
    assert said in warnings_of(shipped("quick", name, **changes))
    assert said not in warnings_of(shipped("quick", name))
