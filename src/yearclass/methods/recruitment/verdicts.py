"""Whether recruitment goes with spawners or drivers, and whether productivity has changed."""

from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.verdict import LEVEL, Claim, Evidence, Judged, verdict_table
from yearclass.claims.without_zeros import judge_without_zeros
from yearclass.drivers.verdicts import driver_verdicts
from yearclass.methods.recruitment.average import LEAST_REGIME, step_places
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.drivers import question
from yearclass.methods.recruitment.feedback import Bias, feedback_bias
from yearclass.methods.recruitment.settings import Model
from yearclass.stats.averaged_regression import Errors, Regression, flat_prior
from yearclass.stats.effect import Effect
from yearclass.stats.search_test import SearchTest
from yearclass.stats.seed import Seed

LEAST_YEARS = 12
_REPLICATES, _MOST_STEPS, _STEP_SD = 999, 30, 3.0
# An assessment knows least of its first and last classes, and pulls them towards its own curve.
_FIRST, _LAST = 5, 4
_KNOTS = (0.25, 0.5, 0.75)
_TOO_FEW = f"The test needs {LEAST_YEARS} settled classes"


def judge(
    data: pd.DataFrame, without_zeros: pd.DataFrame | None, settings: Model, seed: Seed
) -> dict[str, pd.DataFrame]:
    def on(table: pd.DataFrame) -> pd.DataFrame:
        return verdicts(History.of(table, settings.unsettled), seed.rng("recruitment.verdicts"))

    return {"verdicts": judge_without_zeros(on, data, without_zeros)}


def verdicts(history: History, rng: np.random.Generator) -> pd.DataFrame:
    drivers = driver_verdicts([question(history)], len(history.drivers))
    return verdict_table([judge_spawners(history), _regime(history, rng), *drivers])


def own_errors(years: np.ndarray) -> Errors:
    """AR(2), up to the persistence of a series that an assessment has smoothed."""
    firsts, seconds = np.sin(np.linspace(-0.5, 1.3, 10)), (-0.7, -0.5, -0.25, 0, 0.25)
    partial = np.array([(first, second) for first in firsts for second in seconds])
    return Errors.autoregressive(years, partial, 1 + 3.0 * (partial[:, 1] == 0))


def spawner_places(history: History) -> np.ndarray:
    """Of the classes on which the spawners are tested."""
    known = np.flatnonzero(np.isfinite(history.logs))
    used = known[_FIRST : np.searchsorted(known, min(history.settled, known[-1] + 1 - _LAST))]
    return used[np.isfinite(history.spawners[used])]


def judge_spawners(history: History) -> Judged:
    claim = Claim(
        "spawners",
        "recruitment rises with spawners",
        "the slope",
        "in log recruits per unit of log spawners",
        0.3,
        "the assessment has not drawn its recruits towards a curve of its own, beyond the first "
        "and last few, which are left out",
        "more years, in which fishing has moved the spawners both up and down",
        sign=1,
    )
    if not history.has_spawners:
        return claim, Evidence(has_data=bool(np.isfinite(history.spawners).any()))
    used = spawner_places(history)
    if len(used) < LEAST_YEARS or not min(
        np.ptp(history.spawners[used]), np.ptp(history.logs[used])
    ):
        return claim, Evidence(
            remark=f"{_TOO_FEW} with spawners, apart from the first and last few."
        )
    effect, bias = fitted_slope(history)
    fitted = Evidence.of(effect)
    mended = Evidence.of(
        replace(effect, centres=effect.centres - bias.at_zero).times(1 / bias.response)
    )
    # The bias is itself estimated, so a slope must stand clear of zero with and without it.
    return claim, replace(
        mended,
        p_value=max(mended.p_value, fitted.p_value),
        lower=fitted.lower if fitted.lower < 0 < mended.lower else mended.lower,
    )


def fitted_slope(history: History) -> tuple[Effect, Bias]:
    """On log spawners, with its bias. A fixed seed makes that a property of the data alone."""
    used = spawner_places(history)
    model = Regression(np.ones((len(used), 1)), own_errors(history.years[used]))
    spawners = history.spawners[used] - history.spawners[used].mean()
    with_slope = model.offering(spawners[None, :, None], [flat_prior(spawners)], np.ones(1))
    bias = feedback_bias(history, used, model, np.random.default_rng(0))
    return with_slope.fit(history.logs[used]).effect(), bias


def _regime(history: History, rng: np.random.Generator) -> Judged:
    used = np.flatnonzero(np.isfinite(history.logs[: history.settled]))
    paired = used[np.isfinite(history.spawners[used])]
    curved = history.has_spawners and len(paired) >= max(LEAST_YEARS, 0.6 * len(used))
    used = paired if curved else used
    what = "productivity" if curved else "the level of recruitment"
    logs, classes = history.logs[used], history.years[used] - history.lag
    if len(used) < LEAST_YEARS or not np.ptp(logs):
        return _regime_claim(what, None), Evidence(remark=f"{_TOO_FEW}.")
    fixed = _any_curve(history.spawners[used]) if curved else np.ones((len(used), 1))
    places, errors = step_places(len(used), _MOST_STEPS), own_errors(classes)

    def stepping(places: np.ndarray, sd: float) -> Regression:
        return Regression(
            fixed, errors, 1.0 * (np.arange(len(used)) >= places[:, None])[..., None], [sd]
        )

    test = SearchTest.run(
        Regression(fixed, errors), stepping(places, _STEP_SD), logs, _REPLICATES, rng
    )
    # A long series is tested on a grid, and the year is then sought between its points.
    best, apart = places[test.rival.fit(logs).best], np.diff(places, prepend=places[0]).max()
    near = np.arange(max(best - apart, LEAST_REGIME), min(best + apart, places[-1]) + 1)
    places = np.union1d(places, near)
    fit = stepping(places, 10 * _STEP_SD).fit(logs)
    detectable = test.detectable(fit.model.candidates[fit.best, :, 0], rng)
    evidence = Evidence.of_search(
        fit.effect(), test.p_value, detectable, borderline=test.borderline
    )
    if test.p_value <= LEVEL:
        shares = fit.weights.sum(axis=0).cumsum()
        first, last = classes[places[np.searchsorted(shares, [0.025, 0.975])]]
        recruits = "recruits for given spawners" if curved else "recruits"
        times = number(float(np.exp(evidence.estimate)))
        remark = f"At the best estimate, {recruits} have since been {times} times what they were."
        if first < last:
            remark += f" The year is uncertain: {first} to {last}."
        evidence = replace(evidence, remark=remark)
    return _regime_claim(what, int(classes[places[fit.best]])), evidence


def _any_curve(spawners: np.ndarray) -> np.ndarray:
    """Columns for a curve that may bend down at high spawners, and at low ones too. A stock that
    is fished down passes once along its curve, so any bend that these lack looks like a step."""
    scaled = (spawners - spawners.min()) / (np.ptp(spawners) or 1)
    bends = [np.maximum(scaled - knot, 0) for knot in _KNOTS]
    return np.column_stack([np.ones(len(scaled)), scaled, *bends])


def _regime_claim(what: str, year: int | None) -> Claim:
    return Claim(
        "regime",
        f"{what} has changed",
        f"the step at the {year} class, the likeliest place,",
        "in log recruits",
        0.5,
        "without a change, the errors would be autoregressive, of order 2 at most; it does not say "
        "whether the change was sudden, or lies in the stock or in the assessment",
        "more year classes, with like spawners before and after",
        directions=(
            f"{what} fell at about the {year} class",
            f"{what} rose at about the {year} class",
        ),
    )
