"""What a reader is told, on data where the truth is known."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.calibration import cod_stock, forecast
from benchmarks.calibration.interactions import CAPELIN
from benchmarks.calibration.interactions import simulated_table as regions_table
from benchmarks.calibration.life_cycle import PAPER
from benchmarks.calibration.stage_survival import SPEC, simulated_table
from yearclass.claims.findings import PaperTest, ages_words, disagreements, join_few
from yearclass.claims.verdict import Claim, Evidence, reported, verdict_table
from yearclass.methods.cohorts.set_by import headline
from yearclass.methods.interactions.verdicts import verdicts as interaction_verdicts
from yearclass.methods.life_cycle.data import Stock
from yearclass.methods.life_cycle.verdicts import verdicts as life_cycle_verdicts
from yearclass.methods.stage_survival.verdicts import verdicts as stage_verdicts

CLAIM = Claim("c", "x acts", "the slope", "per y", 0.5, "z holds", "more years")


def judge(claim=CLAIM, **evidence):
    return verdict_table([(claim, Evidence(**evidence))]).iloc[0]


def test_each_verdict_says_what_it_should():
    supported = judge(estimate=-1, lower=-1.5, upper=-0.5, p_value=0.0001, detectable=0.7)
    assert supported.finding == (
        "Supported: x acts. The slope is −1 per y (95% interval −1.5 to −0.5; P < 0.001). This "
        "assumes that z holds."
    )
    ruled_out = judge(estimate=0, lower=-0.2, upper=0.2, p_value=1, detectable=0.3)
    assert ruled_out.verdict == "not supported" and "size 0.5 or more" in ruled_out.finding
    open_ = judge(estimate=0, lower=-2, upper=2, p_value=1, detectable=2.8)
    assert open_.verdict == "undecided" and "2.8" in open_.finding and "more years" in open_.finding
    assert open_.finding.endswith("The test assumes that z holds.")


def test_an_unconverged_fit_or_the_wrong_sign_supports_nothing():
    strong = {"estimate": 1, "lower": 0.8, "upper": 1.2, "p_value": 1e-9, "detectable": 0.3}
    failed = judge(**strong, converged=False)
    assert failed.verdict == "undecided" and "NOT CONVERGED" in failed.finding
    assert judge(replace(CLAIM, sign=-1), **strong).verdict == "not supported"


@given(
    st.floats(-1e6, 1e6),
    *[st.one_of(st.floats(0, 1e6), st.just(math.inf))] * 3,
    st.floats(0, 1),
)
def test_no_sentence_shows_a_computers_number(estimate, below, above, detectable, p_value):
    row = judge(
        estimate=estimate,
        lower=estimate - below,
        upper=estimate + above,
        p_value=p_value,
        detectable=detectable,
    )
    assert not re.search(r"\bnan\b|\binf\b|\de[-+]\d", row.finding)


def test_a_disagreement_is_explained_and_an_agreement_is_not():
    table = verdict_table([(CLAIM, Evidence(0, -2, 2, 1, 2.8))])
    found = PaperTest("an effect", True, "it is hasty", "it is slow")
    assert disagreements(table, {"c": found}) == [
        "Only the paper's test finds an effect: it is hasty."
    ]
    assert not disagreements(table, {"c": found._replace(found=False)})


def density_verdict(table, cv=None):
    spec = replace(SPEC, interacting=[])
    return stage_verdicts(table, [spec], [cv], np.random.default_rng(0)).iloc[0]


@pytest.mark.parametrize(
    ("slope", "cv", "word"),
    [(-1.0, 0, "compensation"), (-1.6, None, "compensation"), (1.0, None, "depensation")],
)
def test_the_density_sentence_gives_the_sign(slope, cv, word):
    row = density_verdict(simulated_table(np.random.default_rng(0), 40, density=slope), cv)
    assert row.verdict == "supported" and f"({word})" in row.finding
    assert row.lower < slope < row.upper and row.lower * row.upper > 0


@pytest.mark.parametrize("true_cv", [0.45, 2])
def test_the_cv_that_explains_a_slope_away_is_the_one_that_made_it(true_cv):
    row = density_verdict(simulated_table(np.random.default_rng(0), 120, cv=true_cv))
    cv = float(re.search(r"A CV of (\S+) in the starting index", row.finding)[1])
    assert row.verdict == "undecided" and true_cv / 3 < cv <= 1.1 * true_cv
    assert "`start_cv`" in row.finding


def test_a_supported_finding_gives_its_direction_and_no_interval_across_zero():
    claim = replace(CLAIM, directions=("x lowers y", "x raises y"))
    row = judge(claim, estimate=-1, lower=-3, upper=0.5, p_value=0.01)
    assert row.finding.startswith("Supported: x lowers y. The test gives P = 0.010")
    assert "interval" not in row.finding and math.isnan(row.upper)
    assert judge(claim, estimate=1, lower=-3, upper=5, p_value=0.5).statement == "x acts"


def test_the_stage_headline_keeps_its_caveats():
    def stage(name, **evidence):
        claim = replace(CLAIM, name=f"set_by/{name}", sign=1)
        return claim, Evidence(**evidence)

    table = verdict_table(
        [
            stage("eggs", estimate=0.1, lower=0, upper=0.3, p_value=1),
            stage("age 0", estimate=0.6, lower=0.3, upper=0.8, p_value=0.5),
            stage("age 1", estimate=0.8, lower=0.51, upper=0.9, p_value=0.045, borderline=True),
        ]
    )
    assert headline(table, "age 4") == (
        "More than half of a year class's strength at age 4 is decided by age 1: 80% (95% interval "
        "51–90%). The verdict is borderline. Whether that is so by age 0 is undecided. Less than "
        "half of a year class's strength at age 4 is decided by the stage 'eggs': 10% (95% "
        "interval 0–30%)."
    )


def test_the_predators_slope_is_a_slope_in_any_unit(monkeypatch):
    seen = []
    monkeypatch.setattr(forecast, "verdicts", lambda cohorts, *rest: seen.append(cohorts))
    forecast.trial(np.random.default_rng(0), 999, "step", -2, predator=1, swings=0.6)
    monkeypatch.undo()
    tonnes, kilotonnes = (
        forecast.verdicts(
            replace(seen[0], predator=seen[0].predator - shift), "year", np.random.default_rng(0)
        )
        .set_index("claim")
        .loc["predator"]
        for shift in (0, np.log(1000))
    )
    assert tonnes.finding == kilotonnes.finding and 0 < tonnes.lower < 1 < tonnes.upper


def test_copies_of_a_region_add_no_evidence():
    table = regions_table(np.random.default_rng(0), CAPELIN, 0).query("region == '0.0'")
    copies = table.loc[table.index.repeat(6)].assign(region=np.tile(list("abcdef"), len(table)))
    one, many = (interaction_verdicts(t).iloc[0] for t in (table, copies))
    assert many.upper - many.lower == pytest.approx(one.upper - one.lower, rel=0.1)


def test_life_cycle_verdicts_ignore_the_assumed_durations_and_say_what_is_missing():
    table, _ = cod_stock.simulate(np.random.default_rng(0), cod_stock.Effects())
    stock = Stock.of(table[~table.quantity.isin(["survey", "temperature"])], 9)
    usual, short = (life_cycle_verdicts(stock, PAPER.variant(r)) for r in ("", "short_egg_stage"))
    assert usual.equals(short)
    assert "No survey counts fish younger than age 4" in usual.finding[1]
    assert "No temperature series" in usual.finding[2]
    assert reported(usual) == [usual.finding[0]]


def test_lists_name_a_last_one_and_count_the_rest():
    assert join_few([*"abcd"], 3) == "a, b, c and d"
    assert join_few([*"abcde"], 3) == "a, b, c and 2 more"
    assert [ages_words(ages) for ages in ([], [1], [4, 3])] == ["", "age 1", "ages 3 and 4"]


def test_a_stage_and_a_logged_covariate_read_as_words():
    table = simulated_table(np.random.default_rng(0)).assign(stage="eggs_to_age0")
    spec = replace(
        SPEC, name="eggs_to_age0", covariates=["log food"], logged=["log food"], interacting=[]
    )
    table = table.rename(columns={"a": "log food"})
    said = " ".join(stage_verdicts(table, [spec], [None], np.random.default_rng(0)).finding)
    assert "survival from eggs to age 0" in said and "per unit of log food" in said
