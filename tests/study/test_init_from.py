from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import yaml

from benchmarks.lowestoft_stock import AGES, YEARS, M, text, write_stock
from benchmarks.shipped import configured
from benchmarks.stocks import NAMES, folder_of
from tests.helpers import yearclass
from yearclass.commands.from_assessment import write_from
from yearclass.errors import InputError
from yearclass.io.assessments.reading import read_assessment
from yearclass.methods.life_cycle.data import Stock
from yearclass.methods.life_cycle.findings import _variability
from yearclass.methods.life_cycle.fitting import fit_stock, process_error
from yearclass.methods.life_cycle.settings import EARLY_STAGES as STAGES
from yearclass.methods.life_cycle.settings import Model
from yearclass.methods.life_cycle.stan_data import stan_data
from yearclass.stats.stan.sampler import Sampler


def config_of(folder):
    return yaml.safe_load((folder / "config.yaml").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "name", ["{}.dat", "COD_{}.dat", "in/put/{}.DAT", "cod{}.txt", "my cod-{}.dat"]
)
def test_the_files_are_found_however_they_are_named(tmp_path, name):
    write_stock(tmp_path, name)
    found = read_assessment(tmp_path)
    parts = dict(zip(found.files, ["cn", "sw", "nm", "mo", "pf", "pm", "survey"], strict=True))
    assert found.files == {part: tmp_path / name.format(key) for part, key in parts.items()}
    assert found.unused == [name.format("cw")]


def test_an_index_file_or_the_second_lines_say_which_file_is_which(tmp_path):
    write_stock(tmp_path)
    order = ["la", "cn", "cw", "sw", "nm", "mo", "pf", "pm", "survey"]
    for i, key in enumerate(order[1:], 1):
        (tmp_path / f"{key}.dat").rename(tmp_path / f"f{i}.dat")
    right = [f"f{i}.dat" for i in (1, 3, 4, 5, 6, 7, 8)]
    assert [path.name for path in read_assessment(tmp_path).files.values()] == right
    (tmp_path / "f3.dat").write_text(text(1.0, 2))
    assert "f1.dat and f3.dat could each be" in read_assessment(tmp_path).lacks("life_cycle")
    names = "".join(f"C:\\vpa\\F{i}.DAT\n" for i in range(10))
    (tmp_path / "index.txt").write_text(f"Cod\n1\n{names}")
    assert [path.name for path in read_assessment(tmp_path).files.values()] == right
    (tmp_path / "f5.dat").unlink()
    assert "names F5.DAT for the maturity" in read_assessment(tmp_path).lacks("life_cycle")


@pytest.mark.parametrize(
    ("file", "change", "words"),
    [
        ("mo.dat", None, r"the maturity \(mo\.dat\)"),
        ("sw.dat", ("2 8", "3 9"), r"sw\.dat has no stock weights at age 2, which .*cn\.dat"),
        (
            "nm.dat",
            ("1991 2020", "1992 2021"),
            r"nm\.dat has no natural mortality at age 2 in 1991",
        ),
        ("mo.dat", ("0.8", "80"), r"mo\.dat, line 6, age 4: 80 is too large"),
        ("cn.dat", ("1991 2020", "1991 2021"), r"cn\.dat, line 3: the header promises 31"),
    ],
)
def test_a_missing_or_contradictory_file_is_named(tmp_path, file, change, words):
    write_stock(source := tmp_path / "from")
    path = source / file
    path.write_text(path.read_text().replace(*change, 1)) if change else path.unlink()
    with pytest.raises(InputError, match=words):
        write_from(tmp_path / "study", source, ["life_cycle"])
    assert not (tmp_path / "study").exists()


def test_only_the_methods_that_the_files_can_feed(tmp_path):
    write_stock(source := tmp_path / "from")
    (source / "survey.dat").unlink()
    assert "`cohorts` needs the surveys" in " ".join(write_from(tmp_path / "a", source, None))
    assert list(config_of(tmp_path / "a")["analyses"]) == ["life_cycle"]
    with pytest.raises(InputError, match="cannot feed `forecast`"):
        write_from(tmp_path / "b", source, ["forecast"])


@pytest.mark.parametrize("name", NAMES)
def test_each_assessed_stock_passes_its_checks(tmp_path, mirror, name):
    write_from(tmp_path, folder_of(name), None)
    analyses = config_of(tmp_path)["analyses"]
    assert list(analyses) == ["recruitment", "cohorts", "life_cycle"]
    for key, analysis in analyses.items():
        assert len(configured(tmp_path, {"analyses": {key: analysis}})["data"]) > 60


def test_outer_ages_that_are_hardly_ever_caught_are_not_fished(tmp_path):
    write_stock(source := tmp_path / "from")
    caught = np.full((len(YEARS), len(AGES)), 50.0)
    caught[:, 0] = caught[2:, -1] = 0
    (source / "cn.dat").write_text(text(caught, 2))
    assert "F at ages 2, 8." in " ".join(write_from(tmp_path, source, ["life_cycle"]))
    job = configured(tmp_path, config_of(tmp_path) | {"study": "s"})
    stock, model = Stock.of(job["data"], 7), Model.of(job.settings).with_ages(job["data"])
    assert (model.recruit_age, model.oldest_age) == (3, 7)
    landed = job["data"].query("quantity == 'landings'")
    assert landed.value.sum() == caught.sum()
    estimates = pd.DataFrame({"estimate": 1.0}, ["log_variance/age 2"])
    assert "same survival from age 1 to 3" in _variability(estimates, stock, model)
    crowded = replace(model, density_dependent_ages=[2])
    assert "same survival" not in _variability(estimates, stock, crowded)


def test_landings_with_their_own_plus_group(tmp_path):
    write_stock(tmp_path / "from")
    write_from(tmp_path, tmp_path / "from", ["life_cycle"])
    pd.DataFrame(50.0, YEARS, ["2", "3", "4", "5+"]).rename_axis("year").to_csv(tmp_path / "c.csv")
    analysis = config_of(tmp_path)["analyses"]["life_cycle"] | {
        "landings": {"file": "c.csv"},
        "oldest_age": 8,
    }
    stock = Stock.of(configured(tmp_path, {"analyses": {"a": analysis}})["data"], 8)
    assert [list(stock.ages_in(s)) for s in stock.landings] == [[2], [3], [4], [5, 6, 7, 8]]


@pytest.mark.slow
def test_unreported_deaths_are_found_at_their_own_ages(tmp_path):
    rise = np.linspace(-0.2, 0.6, len(YEARS))
    write_stock(tmp_path / "from", unreported=np.outer(rise, AGES >= 6))
    write_from(tmp_path, tmp_path / "from", ["life_cycle"])
    config = config_of(tmp_path)
    config["analyses"]["life_cycle"]["surveys"]["Autumn"]["index"]["plus_group"] = True
    job = configured(tmp_path, config | {"study": "s"})
    stock, sampler = Stock.of(job["data"], 8), Sampler("life_cycle", **job.settings["sampler"])
    posterior = fit_stock(stock, Model.of(job.settings).with_ages(job["data"]), sampler, 1, "main")
    trends = np.polyfit(rise, np.median(process_error(posterior.joined()), axis=0).T, 1)[0]
    assert posterior.converged
    # The true trends are -1 and 0, and each age should be nearer to its own.
    assert list(trends < -0.5) == list(AGES >= 6), trends


@pytest.mark.slow
def test_from_a_folder_to_a_report_that_recovers_the_simulated_biomass(tmp_path):
    true = write_stock(tmp_path / "from", "HAD_{}.dat")
    said = yearclass(tmp_path, "init", "study", "--from", "from")
    assert "Age 8 is a plus group" in said and "The last age of Autumn is a single age" in said
    study, results = tmp_path / "study", tmp_path / "study/results/study"
    config = config_of(study)
    config["analyses"]["life_cycle"]["surveys"]["Autumn"]["index"]["plus_group"] = True
    config["analyses"]["life_cycle"]["sensitivity"] = []
    config["analyses"]["cohorts"]["hindcast_years"] = 2
    (study / "config.yaml").write_text(yaml.safe_dump(config | {"simulated": True}))
    yearclass(study, "run", "all", "life_cycle_projection")
    ssb = pd.read_csv(results / "life_cycle/tables/ssb.csv")
    assert ssb.converged.all()
    assert np.mean((ssb.lower < true) & (true < ssb.upper)) > 0.85
    stages = pd.read_csv(results / "life_cycle/tables/abundance.csv").stage
    assert list(stages.unique()) == ["ssb", *(f"age {age}" for age in range(2, 9))]
    quantities = " ".join(pd.read_csv(results / "life_cycle/tables/estimates.csv").quantity)
    errors = pd.read_csv(results / "life_cycle/tables/process_errors.csv")
    own = errors[errors.quantity.str.startswith("survival/")]
    assert own.quantity.nunique() == 7 and ((own.lower < 0) & (own.upper > 0)).all()
    assert "zero_group" not in quantities and "eggs" not in quantities and "age 1" not in quantities
    page = (results / "report.html").read_text(encoding="utf-8")
    survival = pd.read_csv(results / "life_cycle/tables/natural_survival.csv")
    assert np.mean((survival.lower < np.exp(-M)) & (np.exp(-M) < survival.upper)) > 0.85
    assert "The model adds fish" not in page
    assert "The fit is poor" not in page and "<h3>Projection</h3>" in page


def by_hand(folder, **settings):
    """The life cycle of the files in `folder`, from a config that gives no model setting."""
    files = {"landings": "cn", "weight": "sw", "maturity": "mo", "natural_mortality": "nm"}
    recipes = {key: {"file": f"{name}.dat"} for key, name in files.items()}
    analysis = {"method": "life_cycle", **recipes, **settings}
    return configured(folder, {"format": 2, "analyses": {"a": analysis}})


def test_a_config_written_by_hand_gets_the_model_that_init_does(tmp_path):
    write_stock(source := tmp_path / "from")
    write_from(tmp_path, source, ["life_cycle"])
    jobs = by_hand(source), configured(tmp_path, config_of(tmp_path) | {"study": "s"})
    own, drafted = (Model.of(job.settings).with_ages(job["data"]) for job in jobs)
    assert own == drafted and jobs[0].settings["sampler"] == jobs[1].settings["sampler"]
    assert (own.recruit_age, own.oldest_age, own.plus_group, own.oldest_f) == (2, 8, True, "tied")
    assert not own.fixed_early_life and not own.cannibal_ages


def test_early_life_that_is_given_is_used(tmp_path):
    write_stock(tmp_path)
    series = pd.DataFrame(np.random.default_rng(1).lognormal(size=(len(YEARS), 3)), YEARS, STAGES)
    series.rename_axis("year").to_csv(tmp_path / "early.csv")
    job = by_hand(tmp_path, **{stage: {"file": "early.csv", "column": stage} for stage in STAGES})
    data = stan_data(Stock.of(job["data"], 8), Model.of(job.settings).with_ages(job["data"]))
    assert data["log_early"] == pytest.approx(np.log(series.to_numpy().T))
    assert Model.of(by_hand(tmp_path, early_life={"egg_days": 10}).settings).fixed_early_life


@pytest.mark.parametrize(("at_age_0", "stops"), [(20, False), (400, True)])
def test_a_heavy_catch_at_age_0_stops_the_life_cycle(tmp_path, at_age_0, stops):
    write_stock(tmp_path)
    caught = pd.DataFrame(50.0, YEARS, AGES).assign(**{"0": at_age_0})
    caught.rename_axis("year").to_csv(tmp_path / "catch.csv")
    landings = {"file": "catch.csv"}
    if stops:
        with pytest.raises(InputError, match=r"catch\.csv: 53% of the fish are caught at age 0"):
            by_hand(tmp_path, landings=landings)
    job = by_hand(tmp_path, landings=landings, catch_at_age_0="leave_out" if stops else "stop")
    assert set(job["data"].query("quantity == 'landings'").age) == set(AGES)
