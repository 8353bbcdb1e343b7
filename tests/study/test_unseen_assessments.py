"""Made-up assessments, each with one thing that real ones have and that was once misread."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import yearclass
from yearclass.commands.from_assessment import start_study
from yearclass.commands.update import update
from yearclass.errors import InputError
from yearclass.io.assessments.contents import Facts
from yearclass.io.assessments.headings import age_in, meaning, unit_in
from yearclass.io.assessments.naming import telling
from yearclass.io.recipes.sources import Sources
from yearclass.study.config_file import read_yaml
from yearclass.study.in_memory import in_memory
from yearclass.study.load import load_study

CASES = Path(__file__).with_name("cases")
SYNTHESIS, FIT = [26230.2, 27325.7, 52592.9], [40163.2, 34850.9, 76394.6]


@pytest.fixture
def case(tmp_path, monkeypatch):
    def enter(name):
        monkeypatch.chdir(shutil.copytree(CASES / name, tmp_path / name))

    return enter


def started(*paths, methods=None, **options):
    said = start_study(Path("s"), [*map(Path, paths)], methods, **options)
    return read_yaml(Path("s/config.yaml"))["analyses"], "\n".join(said)


def summary():
    return pd.read_csv("s/data/summary.csv", index_col="year")


def job(name="recruitment", folder="s"):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        return in_memory(load_study([Path("config.yaml")]), name)


@pytest.mark.parametrize(
    ("name", "path", "last", "age", "year"),
    [
        ("ss-3.30.16", "run", SYNTHESIS, 0, 2025),
        ("ss-gzip", "run", SYNTHESIS, 0, 2025),
        ("ss-gzip", "run/Report.sso.gz", SYNTHESIS, 0, 2025),
        ("ss-short-report", "run", SYNTHESIS, 0, 2025),
        ("ss-seasons-twice", "run", SYNTHESIS, 0, 2025),
        ("ss-errors-unread", "with_summary", [*SYNTHESIS[:2], 9000], 0, 2025),
        ("ss-settles-at-age-1", "run", [77238.2, *SYNTHESIS[:2]], 1, 2025),
        ("table-beside-catch", "results/summary.csv", SYNTHESIS, 1, 2025),
        ("not-lowestoft", "run", SYNTHESIS, 1, 2025),
        ("assessment-year-early", "stock.rds", FIT, 3, 2024),
        ("sam-aux-twice", "fit.rds", FIT, 1, 2024),
        ("r-base-namespace", "base/fit.rds", FIT, 1, 2024),
        ("r-base-namespace", "package/fit.rds", FIT, 1, 2024),
        ("fit-beside-inputs", "stock", FIT, 1, 2024),
        ("taf-report-copies", "stock", FIT, 1, 2024),
        ("taf-seasons", "stock", FIT, 1, 2024),
        ("taf-seasons", "stock/output/summary.csv", FIT, 1, 2024),
        ("lowestoft-name-endings", "data", FIT, 1, 2024),
        ("flr-stockr", "stock", [67777, 208462, 112737], 1, 2020),
        ("several-sam-fits-in-one-file", "retro.rds", [83289, 247520, 132061], 1, 2025),
        ("init-one-stock-taken-for-many", "cod_recruits.csv", [29643, 48697, 41958], 1, 2025),
        ("init-one-stock-taken-for-many", "plain.csv", [29643, 48697, 41958], 1, 2025),
        ("init-summary-projections", "summary.csv", [53926, 45032, 26473], 1, 2024),
    ],
)
def test_the_last_recruits_their_age_and_the_advice_year(case, name, path, last, age, year):
    case(name)
    analyses, said = started(path)
    own = analyses["recruitment"]
    assert list(summary().recruits.dropna()[-3:]) == pytest.approx(last, rel=2e-5)
    assert (own["recruit_age"], own["assessment_year"]) == (age, year)
    assert said.endswith(f"{year}–{year + 2}") and "spawners" in own
    assert job()["origin"].understood.iloc[-1] == f"{year}–{year + 2}"


def test_recruits_on_the_models_own_curve_are_no_data(case):
    case("ss-fixed-years")
    assert "1960–2002: on the model's own curve" in started("run")[1]
    assert list(job()["verdicts"].verdict) == ["undecided", "undecided"]
    case("ss-last-years-on-curve")
    started("run")
    assert list(job()["provisional"].query("assumed").year) == [2022, 2023, 2024]


def test_a_retrospective_run_needs_its_year(case):
    case("ss-retrospective")
    with pytest.raises(InputError, match=r"retrospective run.*--assessment-year"):
        started("run")
    started("run", facts=Facts(assessment_year=2020))
    assert summary().index[-1] == 2019


@pytest.mark.parametrize(
    ("name", "path", "settings"),
    [
        ("ss-weights-in-grams", "run", {"unit": "millions"}),
        ("sag-unit", "graphs.csv", {"unit": "thousands", "stock": "aaa.27.1"}),
        ("sag-one-stock", "graphs.csv", {"unit": "thousands", "assessment_year": 2020}),
        ("init-ignores-columns", "one.csv", {"unit": "millions", "assessment_year": 2022}),
        ("init-ignores-columns", "many.csv", {"unit": "millions", "recruit_age": 1}),
    ],
)
def test_what_the_files_state_is_kept(case, name, path, settings):
    case(name)
    own = started(path)[0]["recruitment"]
    assert settings.items() <= own.items() and "spawners" in own


def test_a_report_and_its_summary_give_the_same_errors(case):
    case("ss-errors-unread")
    started("with_report")
    from_report = summary()
    shutil.rmtree("s")
    started("with_summary")
    pd.testing.assert_frame_equal(from_report, summary())
    assert from_report.se.notna().all()


def test_the_options_give_what_the_files_lack(case):
    case("table-without-age")
    with pytest.raises(InputError, match=r"^summary.csv does not give .* `--recruit-age AGE`"):
        started("summary.csv")
    facts = ["--recruit-age", "2", "--assessment-year", "2024", "--unit", "millions"]
    yearclass(".", "init", "s", "--from", "summary.csv", *facts, "--name", "Herring: $1")
    own = read_yaml(Path("s/config.yaml"))["analyses"]["recruitment"]
    assert [own[key] for key in ("recruit_age", "assessment_year", "unit")] == [2, 2024, "millions"]
    assert own["stock"] == "Herring: $1" and "autumn" in Path("s/data/origin.csv").read_text()


@pytest.mark.parametrize(
    ("name", "path", "words"),
    [
        ("sam-sum-fleet", "stock", "the catch, ages 1–6, 2000–2019"),
        ("sam-same-survey-name", "stock", "Trawl, ages 1–4, 2000–2009"),
        ("sam-fsb", "fit.rds", "Trawlers, an index of fishable biomass"),
        ("flr-index-biomass", "stock", "biomass index Egg survey SSB"),
        ("flr-partial-index", "stock", "not used: LAI-North"),
        ("asap-fecundity-option", "stock", "`life_cycle` cannot run. In run.dat, the table of"),
    ],
)
def test_no_series_is_dropped_or_mistaken(case, name, path, words):
    case(name)
    assert words in started(path)[1]


@pytest.mark.parametrize("name", ["sam-survey-plus-group", "flr-survey-plus-group"])
def test_a_surveys_plus_group_is_no_year_class(case, name):
    case(name)
    analyses, _ = started("stock")
    assert analyses["life_cycle"]["surveys"]["Trawl"]["index"]["plus_group"]
    assert analyses["cohorts"]["surveys"]["Trawl"]["ages"] == [1, 3]
    assert {"spawners", "fishing"} <= analyses["cohorts"].keys()


def test_a_fits_own_settings_are_followed(case):
    case("sam-biomass-timing")
    assert started("stock")[0]["life_cycle"]["biomass_surveys"]["Acoustic"]["timing"] == 0.75
    case("sam-catch-multiplier")
    started("stock")
    assert pd.read_csv("s/data/catch_numbers.csv", index_col=0).loc[2005, "1"] == pytest.approx(
        30620
    )
    case("flr-harvest-rate")
    assert "catch_options" not in started("stock.rds")[0]["recruitment"]
    assert list(summary().ssb[-3:]) == pytest.approx([10388, 9687, 9382], abs=0.5)
    case("several-sam-fits-in-one-file")
    started("retro.rds")
    assert list(job()["revisions"].assessment_year) == [2023, 2024]


def test_no_stock_gets_anothers_data(case):
    case("init-takes-neighbours-results")
    started("work/cod", "work/haddock", methods=["recruitment"])
    first = pd.read_csv("s/data/recruitment/recruits.csv").query("year == 2005")
    assert list(first.value) == [45006, 896597]
    case("one-stocks-spawners-serve-all")
    with pytest.raises(InputError, match=r"same spawners\. Its column 'stockid'"):
        job("many", ".")


def test_a_stock_without_its_row_of_settings_is_not_fitted(case):
    case("by-stock-setting-unmatched")
    settings = {"method": "recruitment", "for_each": "stock", "recruit_age": 1}
    settings["recruits"] = {"file": "series.csv", "column": "recruits"}
    settings["assessment_year"] = {"file": "stocks.csv", "column": "year"}
    Path("config.yaml").write_text(f"format: 2\nanalyses: {{a: {settings}}}")
    assert "Did you mean 'Sor herring'" in job("a", ".").inputs["listing"]["Sør herring"]["reason"]


@pytest.mark.parametrize(
    ("file", "names"),
    [
        ("regions.csv", ["cod", "haddock", "sprat"]),
        ("stocks.csv", ["cod", "haddock", "sprat"]),
        ("ages.csv", ["GB", "GM"]),
        ("hash.csv", ["#1", "#2", "c"]),
    ],
)
def test_a_table_of_stocks_keeps_every_row(case, file, names):
    case("stocks-table-misread")
    assert [*dict.fromkeys(row.cells[0] for row in Sources().table({"file": file}).rows)] == names


def test_a_copy_reads_as_its_original(case):
    case("init-escapes-dashes")
    started("all.csv")
    recipe = {"column": "ssb", "where": {"stock": "cod"}}
    old, new = (Sources().series({"file": f, **recipe}) for f in ("all.csv", "s/data/stocks.csv"))
    assert list(old.at(old.years)) == list(new.at(old.years))


def test_slips_in_a_survey_are_named(case):
    case("survey-slips-silent")
    with pytest.raises(InputError, match="line 11, age 3: the year 1001"):
        job("year", ".")
    assert "at age 2 in 2006" in job("unit", ".").inputs["notes"]["warnings"][0]


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("name", "path", "words"),
    [
        ("update-overwrites-other-stock", "cod2024", "several stocks .*--stock"),
        ("update-wrong-stock", "sprat.csv", "are of spr.27.22-32"),
        ("update-recruit-age", "new", "of age 3, and the study's of age 1"),
    ],
)
def test_an_update_that_would_harm_the_study_changes_nothing(case, name, path, words):
    case(name)
    before = contents()
    with pytest.raises(InputError, match=words):
        update(Path(path))
    assert contents() == before


def test_an_update_keeps_what_is_the_users(case):
    case("update-overwrites-other-stock")
    haddock = Path("data/haddock.csv").read_bytes()
    with pytest.raises(InputError, match="as if of another stock"):
        update(Path("cod2024"), stock="haddock")
    update(Path("cod2024"), stock="cod")
    years = [own["assessment_year"] for own in read_yaml(Path("config.yaml"))["analyses"].values()]
    assert years == [2024, 2023] and Path("data/haddock.csv").read_bytes() == haddock
    case("update-drops-own-columns")
    before = pd.read_csv("data/summary.csv").sst
    update(Path("cod2024"))
    assert pd.read_csv("data/summary.csv").sst.dropna().equals(before)
    case("update-breaks-anchored-config")
    update(Path("cod2024"))
    assert "assessment_year: &now 2024" in Path("config.yaml").read_text()


def test_an_update_keeps_a_corrected_year_and_says_why_the_catch_moved(case, monkeypatch):
    case("update-keeps-old-advice-year")
    started("fit2024.rds", methods=["recruitment"], facts=Facts(assessment_year=2025))
    monkeypatch.chdir("s")
    said = " ".join(update(Path("../fit2025.rds")))
    assert "was 2025, and is now 2026" in said and "from new recruits" in said


@pytest.mark.slow
def test_an_archive_shows_no_folder_of_its_author(case, tmp_path):
    case("archive-leaks-path")
    private = Path("private/all.csv").resolve()
    Path("study/config.yaml").write_text(
        Path("study/template.yaml").read_text().replace("PATH", str(private))
    )
    yearclass("study", "run")
    stock = (
        pd.read_csv("study/results/study/many/tables/stocks.csv").query("status == 'fitted'").stock
    )
    yearclass("study", "run", f"results/study/many/figures/{stock.iloc[0]}")
    yearclass("study", "archive", "../a.zip")
    shutil.unpack_archive("a.zip", unpacked := tmp_path / "x")
    files = [path for path in unpacked.rglob("*") if path.is_file()]
    assert not [path for path in files if str(private.parent).encode() in path.read_bytes()]
    table = (unpacked / "results/study/many/tables/stocks.csv").read_bytes()
    yearclass(unpacked, "run", "--forceall")
    assert (unpacked / "results/study/many/tables/stocks.csv").read_bytes() == table


@given(
    st.sampled_from(["R", "Rec", "Recruits", "Recruitment"]),
    st.sampled_from([" age {}", "(age {})", "_age{}", " at age {}", " (Age {})"]),
    st.integers(0, 12),
    st.sampled_from([("", None), (" (millions)", "millions"), (" [1000s]", "thousands")]),
    st.sampled_from([str.lower, str.upper, str]),
)
def test_the_recruits_heading_however_it_is_written(name, age_words, age, unit, letters):
    heading = letters(name + age_words.format(age) + unit[0])
    assert (meaning(heading), age_in(heading), unit_in(heading)) == ("recruits", age, unit[1])


@pytest.mark.parametrize(
    ("heading", "meant"),
    [
        ("SSB (t)", "ssb"),
        ("Low_SSB", "ssb_lower"),
        ("Rec_hi", "upper"),
        ("R/SSB", None),
        ("TSB", None),
    ],
)
def test_other_headings(heading, meant):
    assert meaning(heading) == meant


@pytest.mark.parametrize(
    ("part", "name"),
    [("run", ""), ("cod2024", "cod"), ("cod.27.1-2", "cod.27.1-2"), ("2024_data", "")],
)
def test_a_name_has_no_year_and_no_word_like_run(part, name):
    assert telling(part) == name
