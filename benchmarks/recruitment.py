"""`recruitment` on real stocks that its prior has not seen, and its speed."""

import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import gmean
from statsmodels.tsa.statespace.structural import UnobservedComponents

from benchmarks.assessed import Stock, ices_stock, ram_cases, ram_stocks, reference, with_earlier
from benchmarks.cohorts import analysis_of
from benchmarks.recruitment_prior import learn
from benchmarks.shipped import configured
from benchmarks.stocks import NAMES, sam_summary
from yearclass import api
from yearclass.methods.recruitment.data import AHEAD, History
from yearclass.methods.recruitment.forecast import forecast
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.prior import Prior
from yearclass.methods.recruitment.rivals import TEN_YEARS, of_draws, rivals
from yearclass.stats.scores import normal_crps
from yearclass.study.schema import schemas

UNSETTLED = schemas()["recruitment"]["properties"]["unsettled"]["default"]
_DRAWS = 1000


@cache
def unseen_prior(half: int) -> Prior:
    return learn([1 - half])


def _cases(stock: Stock, history: History, outcomes: np.ndarray) -> list[dict]:
    logs = forecast(history, unseen_prior(stock.half), np.random.default_rng(1), _DRAWS)[:, -AHEAD:]
    usual, rows = rivals(history, history.now)[TEN_YEARS], []
    unit = np.log(np.nanmean(np.exp(history.logs)))
    for ahead in np.flatnonzero(np.isfinite(outcomes)):
        ours, outcome = of_draws(logs[:, ahead]), outcomes[ahead]
        rows.append(
            {
                "stock": stock.name,
                "ahead": ahead + 1,
                "ours": ours.median - outcome,
                "mean": usual.median - outcome,
                "group": history.given[history.now + ahead] - outcome,
                "crps": normal_crps(ours.median - outcome, ours.upper - ours.lower),
                "mean_crps": normal_crps(usual.median - outcome, usual.upper - usual.lower),
                "forecast_mean": np.exp(ours.log_mean - unit),
                "outcome": np.exp(outcome - unit),
                "spasmodic": np.nanstd(stock.history.logs, ddof=1) > 1,
                "held": ours.lower <= outcome <= ours.upper,
                "counted": any(np.isfinite(i.logs[history.now + ahead]) for i in history.indices),
            }
        )
    return rows


def ram(short: bool = False) -> pd.DataFrame:
    cases = ((stock, *case) for stock in ram_stocks() for case in ram_cases(stock, short))
    return pd.DataFrame(row for case in cases for row in _cases(*case))


def ices(surveys: pd.DataFrame | None = None, earlier: bool = False) -> pd.DataFrame:
    rows, cases = [], reference("vintage-cases")
    cases = cases if surveys is None else cases[cases.stock.isin(surveys.stock)]
    for (name, year), own in cases.groupby(["stock", "assessment_year"]):
        stock = ices_stock(name, year, UNSETTLED, surveys)
        stock = with_earlier(stock) if earlier else stock
        outcomes = np.log(own.set_index("year").outcome.reindex(range(year, year + AHEAD)))
        rows += _cases(stock, stock.history, outcomes.to_numpy())
    return pd.DataFrame(rows)


def line(name: str, cases: pd.DataFrame, rival: str, pooled: bool = True) -> str:
    """The interval comes from resampling whole stocks."""
    squares = (cases[["ours", rival]] ** 2).groupby(cases.stock).sum().to_numpy()

    def ratio(own: np.ndarray) -> np.ndarray:
        if pooled:
            return np.sqrt(own[..., 0].sum(axis=-1) / own[..., 1].sum(axis=-1))
        return np.exp(np.log(own[..., 0] / own[..., 1]).mean(axis=-1) / 2)

    resampled = np.random.default_rng(1).choice(squares, (2000, len(squares)))
    lower, upper = np.quantile(ratio(resampled), [0.025, 0.975])
    return (
        f"| {name} | {len(cases)} in {len(squares)} | {ratio(squares):.3f} "
        f"({lower:.2f}–{upper:.2f}) | {np.mean(squares[:, 0] > squares[:, 1]):.0%} | "
        f"{cases.crps.sum() / cases.mean_crps.sum():.2f} | {cases.held.mean():.1%} | "
        f"{cases.forecast_mean.sum() / cases.outcome.sum():.2f} |"
    )


def skill() -> Iterator[str]:
    yield "| Test | Cases in stocks | RMSE ratio | Lost | CRPS over the mean's | Held | Mean |"
    yield "|---" * 7 + "|"
    cases = ices()
    yield line("ICES, the assessment year, over the group's", cases[cases.ahead == 1], "group")
    yield line("ICES, a year on, over the ten-year mean", cases[cases.ahead == 2], "mean")
    yield line("ICES, both years, over the ten-year mean", cases, "mean")
    cases = ices(earlier=True).query("ahead == 1")
    yield line("ICES with earlier assessments, over the group's", cases, "group")
    cases = ices(reference("vintage-surveys")).query("ahead == 1 and counted")
    yield line("ICES with a survey of the class, over the group's", cases, "group")
    for ahead, own in (cases := ram()).groupby("ahead"):
        yield line(f"RAM Legacy, {ahead} ahead, over the ten-year mean", own, "mean", False)
    yield line("RAM Legacy, all three", cases, "mean", False)
    yield line("RAM Legacy, log SD above 1", cases[cases.spasmodic], "mean", False)
    yield line("RAM Legacy, cut to 8–12 classes", ram(short=True), "mean", False)


def against_cohorts(folder: Path) -> Iterator[str]:
    """The same classes, each after its last survey, with recruits known up to three classes
    before."""
    ratios = {}
    for name in NAMES:
        analysis, age = analysis_of(name), sam_summary(name)[1]
        past = configured(folder, {"analyses": {name: analysis}})["hindcast"]
        past = past[(past.model == "cohorts") & (past.after == past.after.iloc[-1])]
        first, last = (year + age for year in analysis["recruits"].pop("years"))
        analysis["recruits"].pop("shift")
        ours = analysis | {"method": "recruitment", "recruit_age": age, "years": [first, last]}
        history = History.of(configured(folder, {"analyses": {name: ours}})["data"], 0)
        errors = []
        for case in past.itertuples():
            place = case.year_class + age - history.years[0]
            # The class is the last of the advice, and the surveys run to the year of its last.
            then = history.as_of(place - 2)
            indices = [
                replace(
                    new,
                    logs=np.where(
                        np.arange(place + 1) + old.delay <= place + 1, old.logs[: place + 1], np.nan
                    ),
                )
                for old, new in zip(history.indices, then.indices, strict=True)
            ]
            logs = forecast(replace(then, indices=indices), PRIOR, np.random.default_rng(1), _DRAWS)
            errors.append(np.median(logs[:, -1]) - case.observed)
        ratios[name] = np.sqrt(
            np.mean(np.square(errors)) / np.mean((past.estimate - past.observed) ** 2)
        )
    listed = ", ".join(f"{name} {ratio:.2f}" for name, ratio in ratios.items())
    yield f"With surveys, RMSE over that of `cohorts`: {gmean([*ratios.values()]):.3f} ({listed})."


def _cpu_seconds(work: Callable[[], object]) -> float:
    work()
    started = time.process_time()
    for _ in range(5):
        work()
    return (time.process_time() - started) / 5


def speed() -> Iterator[str]:
    for count in (50, 500):
        rng, years = np.random.default_rng(count), range(2025 - count, 2025)
        recruits, spawners = (pd.Series(rng.lognormal(10, 0.5, count), years) for _ in range(2))
        settings = {"recruits": recruits, "spawners": spawners, "recruit_age": 0}
        ours = _cpu_seconds(lambda s=settings: api.recruitment(**s).tables["advice"])
        logs = np.log([recruits, spawners])
        peer = UnobservedComponents(logs[0], "random walk", autoregressive=1, exog=logs[1])
        with warnings.catch_warnings(action="ignore"):
            theirs = _cpu_seconds(
                lambda p=peer: p.fit(disp=False).forecast(AHEAD, exog=[10] * AHEAD)
            )
        yield (
            f"The advice for {count} classes takes {ours:.2f} CPU-seconds: {ours / theirs:.1f} "
            "times statsmodels' fit of one model with a drifting level, AR(1) errors and "
            "spawners."
        )


def run(folder: Path) -> Iterator[str]:
    yield from skill()
    yield from against_cohorts(folder)
    yield from speed()
