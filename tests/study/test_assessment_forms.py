"""Assessments as their authors keep them: the right file, all of the catch, the right unit."""

import numpy as np
import pandas as pd
import pytest
import yaml

from benchmarks.assessments import start
from benchmarks.lowestoft_stock import AGES, YEARS, text, write_stock
from benchmarks.shipped import configured
from yearclass.commands.from_assessment import write_from
from yearclass.errors import InputError
from yearclass.io.assessments.parts import CATCH
from yearclass.io.assessments.reading import read_assessment


def started(source, methods=None, **options):
    said = write_from(study := source.parent / "study", source, methods, **options)
    return yaml.safe_load((study / "config.yaml").read_text(encoding="utf-8")), " ".join(said)


def values(source, quantity):
    config, _ = started(source, ["life_cycle"])
    data = configured(source.parent / "study", config | {"study": "s"})["data"]
    return data[data.quantity == quantity].value


@pytest.fixture
def source(tmp_path):
    write_stock(tmp_path / "from")
    return tmp_path / "from"


def test_an_index_file_in_another_order_does_not_swap_numbers_and_weights(source):
    (source / "la.dat").write_text(text(1.0, 1))
    order = ["la", "cw", "cn", "sw", "nm", "mo", "pf", "pm"]
    (source / "index.dat").write_text("Cod\n1\n" + "".join(f"{key}.dat\n" for key in order))
    found = read_assessment(source)
    assert found.files[CATCH].name == "cn.dat" and "unusual order" in " ".join(found.notes)


@pytest.mark.parametrize("names", [("lanum.txt", "dinum.txt"), ("cn_00001.dat", "cn_00002.dat")])
def test_a_catch_in_parts_is_summed(source, names):
    (source / "cn.dat").unlink()
    for name, caught in zip(names, (30.0, 12.0), strict=True):
        (source / name).write_text(text(caught, 2))
    assert list(values(source, "landings").unique()) == [42]


def test_two_survey_files_need_a_choice(source):
    (source / "survey.dat").rename(source / "survey_old.dat")
    surveys = (source / "survey_old.dat").read_text()
    (source / "survey_new.dat").write_text(surveys.replace("Autumn", "Winter"))
    with pytest.raises(InputError, match="--use FILE"):
        started(source)
    config, _ = started(source, use=[source / "survey_new.dat"])
    assert "Winter" in config["analyses"]["cohorts"]["surveys"]


def test_weights_in_grams_are_turned_into_kilograms(source):
    (source / "sw.dat").write_text(text(50.0 * AGES**2, 4))
    assert values(source, "weight").max() == pytest.approx(0.05 * 8**2)


def test_the_catch_in_tonnes_settles_the_unit_of_the_numbers(source):
    (source / "cn.dat").write_text(text(2.0, 2))
    tonnes = 2000 * (1.1 * 0.05 * AGES**2).sum()
    head = f"Tonnes\n1 1\n{YEARS[0]} {YEARS[-1]}\n2 8\n5\n"
    (source / "caton.dat").write_text(head + f"{tonnes}\n" * len(YEARS))
    assert list(values(source, "landings").unique()) == [2000]


def test_the_survey_after_the_last_catch_is_used_unless_it_is_turned_off(source):
    for name in ("cn.dat", "mo.dat"):
        lines = (source / name).read_text().replace("1991 2020", "1991 2019").splitlines()
        (source / name).write_text("\n".join(lines[:-1]))
    config, _ = started(source, ["life_cycle"])
    data = configured(source.parent / "study", config)["data"]
    last = data.groupby("quantity").year.max()
    assert (last.landings, last.survey, last.maturity) == (2019, 2020, 2020)
    config["analyses"]["life_cycle"]["last_survey_year"] = False
    released = configured(source.parent / "study", config)
    assert released["data"].year.max() == 2019
    assert "so 2020 is not used" in " ".join(released.inputs["notes"]["notes"])


def add_fleet(source, name, ages):
    _, _, fleets = (source / "survey.dat").read_text().split("\n", 2)
    rows = "".join(f"1 {100 + 7 * (year % 5) + year % 3}\n" for year in YEARS)
    added = f"{name}\n1991 2020\n1 1 0.3 0.4\n{ages}\n{rows}"
    (source / "survey.dat").write_text(f"Simulated data\n103\n{fleets}{added}")


@pytest.mark.parametrize(
    ("name", "ages", "quantity"),
    [
        ("Eggs", "-1 -1", "spawners_biomass"),
        ("LPUE", "-1 -1", "stock_biomass"),
        ("Fry", "0 0", "early"),
    ],
)
def test_the_life_cycle_gets_indices_of_biomass_and_of_age_0(source, name, ages, quantity):
    add_fleet(source, name, ages)
    assert list(values(source, quantity)[:2]) == [109, 114]


def test_an_index_without_ages_that_may_be_no_biomass_is_left_out(source):
    add_fleet(source, "FIDX", "-1 -1")
    config, said = started(source)
    assert "biomass_surveys" not in config["analyses"]["life_cycle"]
    assert "survey FIDX, which has no ages" in said


def test_cohorts_gets_the_settled_recruits_by_class_and_f(source):
    years = pd.Index(YEARS, name="Year")
    (source / "output").mkdir()
    pd.DataFrame({"Rec": 1.0 * YEARS}, years).to_csv(source / "output/summary.csv")
    pd.DataFrame(0.3, years, AGES).to_csv(source / "output/fatage.csv")
    data = configured(source.parent / "study", started(source, ["cohorts"])[0])["data"]
    recruits = data[data.quantity == "recruits"]
    assert (recruits.value == recruits.year_class + 2).all() and recruits.value.max() == 2017
    assert data.fished.max() == pytest.approx(0.3 * 3.8)  # ages 2 to 4, and to the autumn of 5


def test_mature_fish_that_weigh_nothing_take_the_other_years_weight(source):
    weights = np.outer(np.ones(len(YEARS)), 0.05 * AGES**2)
    weights[4, -1] = weights[:, 0] = 0
    (source / "sw.dat").write_text(text(weights, 4))
    config, _ = started(source, ["life_cycle"])
    job = configured(source.parent / "study", config)
    assert "age 8: mature fish weigh nothing in 1995" in " ".join(job.inputs["notes"]["notes"])
    oldest = job["data"].query("quantity == 'weight' and age == 8")
    assert list(oldest.value) == pytest.approx([3.2] * len(YEARS))


def test_a_survey_that_is_listed_twice_counts_once(source):
    _, _, fleets = (source / "survey.dat").read_text().split("\n", 2)
    again = fleets[fleets.index("Autumn") :].replace("Autumn", "Autumn again")
    (source / "survey.dat").write_text(f"Simulated data\n103\n{fleets}{again}")
    config, said = started(source)
    assert list(config["analyses"]["cohorts"]["surveys"]) == ["Spring: $1", "Autumn"]
    assert "Autumn again, which repeats" in said


def test_results_are_found_apart_and_their_projections_do_not_date_the_assessment(source):
    years = pd.Index(range(1991, 2024), name="Year")
    summary = pd.DataFrame({"Recruitment": np.arange(1000.0, 1033), "SSB": 5e4}, years)
    (source / "output").mkdir()
    summary.to_csv(source / "output/summary.csv")
    analysis = started(source)[0]["analyses"]["recruitment"]
    assert (analysis["assessment_year"], analysis["recruit_age"]) == (2021, 2)


@pytest.mark.parametrize(
    "name", ["wide_bw", "asap_gbyt", "rdat_gom_cod", "flr_ple4", "flr_cod", "flr_her4"]
)
def test_recruits_and_spawners_are_those_that_r_reads(tmp_path, mirror, name):
    assert float(start(name, tmp_path)["difference"]) < 1e-4


@pytest.mark.parametrize("name", ["tafcsv_cod", "tcsai_had", "ss_hake", "canmack"])
def test_other_forms_reach_their_inputs(tmp_path, mirror, name):
    assert set(start(name, tmp_path)) & {"recruitment", "life_cycle"}


def test_an_asap_run_in_millions_is_given_no_unit(tmp_path, mirror):
    start("rdat_herring", tmp_path)
    config = yaml.safe_load((tmp_path / "config.yaml").read_text(encoding="utf-8"))
    assert "unit" not in config["analyses"]["recruitment"]
