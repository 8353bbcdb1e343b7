"""The catch options: their risk on simulated stocks, the spawners' revisions, SAM's forecast(),
and growth with ages and options. YEARCLASS_SAM names a checkout of fishfollower/SAM."""

import os
import subprocess
import tracemalloc
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import stdtrit

from benchmarks.assessed import half_of, reference
from benchmarks.catch_stock import plain_year, settings_of, simulated_stock
from benchmarks.cores import on_all_cores
from benchmarks.measure import timed
from benchmarks.shipped import configured
from yearclass import api
from yearclass.commands.from_assessment import write_from
from yearclass.methods.recruitment.catch.population import Population
from yearclass.methods.recruitment.catch.projection import Projection
from yearclass.methods.recruitment.catch.risk import drawn_numbers
from yearclass.methods.recruitment.revised_spawners import FREEDOM, log_revision
from yearclass.study.config_file import read_yaml

_STOCKS, _CV, _FS = 1000, 0.2, [0.2, 0.4, 0.6, 0.9]
_FIT = "stockassessment/tests/nscod/fit.expected.Rdata"


def risks_and_outcomes(number: int) -> list[tuple[float, bool]]:
    """The assessment is wrong about all ages by one factor, whose CV it states."""
    rng = np.random.default_rng([number, 37])
    stock = simulated_stock(rng)
    true = stock["numbers"][-1] * rng.lognormal(0, np.sqrt(np.log1p(_CV**2)))
    true[0] = 1e5 * rng.lognormal(0, 0.5)
    blim = 0.75 * plain_year(stock["numbers"][-1], 0.4, stock)[1]
    settings = settings_of(stock, blim=blim, f=_FS, numbers_cv=_CV)
    settings["recruits"] = settings["recruits"][:-1]
    options = api.recruitment(**settings, unsettled=0, seed=number).tables["catch_options"]
    options = options[options.recruits == "recruitment"].tail(len(_FS))
    numbers, found = [stock["later_recruits"][0], *plain_year(true, 0.4, stock)[2]], []
    for row in options.itertuples():
        f = brentq(lambda f, c=row.catch: plain_year(numbers, f, stock)[0] - c, 0, 50)
        later = [stock["later_recruits"][1], *plain_year(numbers, f, stock)[2]]
        found.append((row.risk, plain_year(later, f, stock)[1] < blim))
    return found


def _risks() -> Iterator[str]:
    yield "| F | Mean risk | Below the limit |"
    yield "|---" * 3 + "|"
    means = np.mean([*on_all_cores(risks_and_outcomes, range(_STOCKS))], axis=0)
    yield from (f"| {f} | {a:.1%} | {b:.1%} |" for f, (a, b) in zip(_FS, means, strict=True))


def learned_scales(cases: pd.DataFrame) -> tuple[float, float]:
    """Those that match the 2.5% and 97.5% points, with each agency given equal weight."""
    weights = 1 / cases.groupby("source").source.transform("size")
    points = np.quantile(cases.revision, [0.025, 0.975], weights=weights, method="inverted_cdf")
    return tuple(np.abs(points) / stdtrit(FREEDOM, 0.975))


def _revisions() -> Iterator[str]:
    """ICES' codes begin with the species. NOAA's stocks are halved by their number."""
    cases = reference("vintage-spawners")
    cases["revision"] = np.log(cases.outcome / cases.spawners)
    halves = cases.stock.map(lambda name: half_of(str(name).split(".")[0]))
    for half in (0, 1):
        limits = log_revision(np.array([0.025, 0.975]), learned_scales(cases[halves != half]))
        cases.loc[halves == half, ["low", "high"]] = limits
    yield "Scales from all stocks: {:.2f} down and {:.2f} up.".format(*learned_scales(cases))
    for source, own in cases.groupby("source"):
        below, held = own.revision < own.low, own.revision.between(own.low, own.high)
        yield f"{source}: {below.mean():.1%} of {len(own)} were below, and {held.mean():.1%} held."


def _cost(ages: int, options: int) -> tuple[float, float]:
    stock = simulated_stock(np.random.default_rng(1), ages=ages)
    settings = settings_of(stock, blim=3e4, numbers_cv=_CV, f=np.linspace(0.01, 1, options))
    tables = api.recruitment(**settings).tables
    tables["advice"]
    tracemalloc.start()
    seconds = timed(lambda: tables["catch_options"])[1]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6


def _beside_sam(folder: Path, seconds: float) -> Iterator[str]:
    if not (checkout := os.environ.get("YEARCLASS_SAM")):
        yield "YEARCLASS_SAM is not set, so SAM was not run."
        return
    script = Path(__file__).with_name("peers") / "sam_forecast.R"
    printed = subprocess.check_output(["Rscript", script, checkout, _FIT], text=True)
    *theirs, their_seconds = map(float, printed.split())
    write_from(folder, Path(checkout) / _FIT, ["recruitment"])
    config = read_yaml(folder / "config.yaml")
    config["analyses"]["recruitment"]["catch_options"] |= {
        "selectivity_years": 1,
        "biology_years": 5,
    }
    job, rng = configured(folder, config), np.random.default_rng(1)
    stock = Population.of(job["population"], True)
    last_ten = job["data"].query("quantity == 'recruits'").value.dropna().tail(10)
    numbers = drawn_numbers(replace(stock, recruits={}), {stock.now: np.ones(4000)}, rng)
    numbers[:, 0] = stock.numbers[0] * rng.lognormal(0, np.sqrt(stock.covariance[0, 0]), 4000)
    recruits = rng.choice(last_ten, (2, 4000))
    numbers = stock.aged(numbers * stock.years[stock.now].survival(0.35), recruits[0])
    drawn = Projection(stock, numbers, recruits[1], {}, {})
    yield "| At F = 0.35 | Ours | SAM's |"
    yield "|---" * 3 + "|"
    outcomes = {"Catch": drawn.catch(0.35), "Spawners after it": drawn.spawners_after(0.35)}
    for (name, ours), sams in zip(outcomes.items(), np.reshape(theirs, (2, 3)), strict=True):
        cells = (np.quantile(ours, [0.5, 0.025, 0.975]), sams)
        yield (
            f"| {name} | "
            + " | ".join("{:,.0f} ({:,.0f}–{:,.0f})".format(*c) for c in cells)
            + " |"
        )
    yield (
        f"SAM takes {their_seconds:.2f} s for one option with 1,000 draws, and ours "
        f"{seconds / their_seconds:.2f} times that for 30 with 4,000."
    )


def run(folder: Path) -> Iterator[str]:
    yield from _revisions()
    costs = {size: _cost(*size) for size in ((10, 30), (10, 30), (100, 30), (10, 300))}
    for (ages, options), (seconds, megabytes) in costs.items():
        yield f"{ages} ages and {options} options: {seconds:.2f} s and {megabytes:.0f} MB."
    yield from _beside_sam(folder, costs[10, 30][0])
    yield from _risks()
