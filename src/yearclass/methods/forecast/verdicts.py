"""What the data say about a change in level, the predator, the index, covariates, a cycle
and curves."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.verdict import (
    LEVEL,
    Claim,
    Evidence,
    Judged,
    rises_or_falls,
    verdict_table,
    withheld,
)
from yearclass.claims.without_zeros import judge_without_zeros
from yearclass.methods.forecast.data import LEAST_YEARS, Cohorts
from yearclass.methods.forecast.settings import Threshold
from yearclass.stats.ar_process import cycle_length, from_partial
from yearclass.stats.averaged_regression import Errors, Fit, Regression, flat_prior
from yearclass.stats.effect import holm
from yearclass.stats.recruitment_errors import SECOND, error_structures
from yearclass.stats.search_test import SearchTest
from yearclass.stats.seed import Seed
from yearclass.stats.spline import Spline

_REPLICATES = 999
_MOST_THRESHOLDS, _LIKELIEST = 40, 5
# The prior SD of a step, in SDs of the errors' innovations.
_STEP_SD = 3.0
_SECOND_WIDTH = SECOND[1] - SECOND[0]
_ERRORS = "the errors are autoregressive, of order 2 at most"
_UNITS = "in log recruits"


class _Series:
    """The years that are fitted, as columns."""

    def __init__(self, cohorts: Cohorts) -> None:
        used = cohorts.usable
        self.years, self.switch = cohorts.years[used], cohorts.switch[used]
        self.spacing = cohorts.spacing
        self.recruits, self.index, self.predator = (
            values[used] - values[used].mean()
            for values in (cohorts.observed, cohorts.juveniles, cohorts.predator)
        )
        self.errors = error_structures(self.years)
        every = cohorts.thresholds()
        steps = (self.switch > every[:, None]).astype(float)
        # A long series is searched on a grid. Estimates also get the likeliest places between its
        # points; a test must not, since its simulated series would have no such help.
        kept = np.arange(len(every)) % math.ceil(len(every) / _MOST_THRESHOLDS) == 0
        self.searched = steps[kept]
        if not kept.all():
            kept[np.argsort(self.step_fit(steps).weights.sum(axis=0))[-_LIKELIEST:]] = True
        self.thresholds, self.steps = every[kept], steps[kept]

    def step_fit(self, steps: np.ndarray) -> Fit:
        model = Regression(self.fixed(self.index), self.errors, steps[..., None], [10 * _STEP_SD])
        return model.fit(self.recruits)

    def fixed(self, *columns: np.ndarray) -> np.ndarray:
        return np.column_stack([np.ones(len(self.years)), *columns])

    def maybe_stepped(self, errors: Errors) -> Regression:
        """With the index, and even odds of no step and of one somewhere."""
        steps = np.vstack([0 * self.years, self.steps])[..., None]
        prior = np.append(len(self.steps), np.ones(len(self.steps)))
        return Regression(self.fixed(self.index), errors, steps, [_STEP_SD], prior)

    def step_test(self, rng: np.random.Generator, *columns: np.ndarray) -> SearchTest:
        fixed = self.fixed(self.index, *columns)
        rival = Regression(fixed, self.errors, self.searched[..., None], [_STEP_SD])
        return SearchTest.run(
            Regression(fixed, self.errors), rival, self.recruits, _REPLICATES, rng
        )

    def beside_step(self, fixed: np.ndarray, columns: np.ndarray) -> Fit:
        """A slope beside no step, a modest one or a huge one, at an unknown threshold.

        `columns` has one row, or a row for each threshold in one or more forms.
        """
        steps = np.resize(self.steps, (max(len(columns), len(self.steps)), len(self.years)))
        sized = np.multiply.outer([0, 1, 10], steps)
        candidates = np.stack(np.broadcast_arrays(sized, columns), axis=3)
        sds = [_STEP_SD, flat_prior(columns)]
        model = Regression(fixed, self.errors, candidates.reshape(-1, len(self.years), 2), sds)
        return model.fit(self.recruits)


def judge(
    data: pd.DataFrame, without_zeros: pd.DataFrame | None, settings: Threshold, seed: Seed
) -> dict[str, pd.DataFrame]:
    def on(table: pd.DataFrame) -> pd.DataFrame:
        rng = seed.rng("forecast.verdicts")
        return verdicts(Cohorts.of(table, settings), settings.threshold_variable, rng)

    return {"verdicts": judge_without_zeros(on, data, without_zeros)}


def verdicts(cohorts: Cohorts, variable: str, rng: np.random.Generator) -> pd.DataFrame:
    """`variable` names the threshold variable. An imputed index is no evidence, and is left out."""
    observed = cohorts.only(~cohorts.imputed)
    if not observed.thresholds().size:
        reason = "the years with an observed index leave no room for a threshold"
        return withheld(_all_claims(cohorts, variable, rng), reason, "more years with an index")
    return _all_claims(observed, variable, rng)


def _all_claims(cohorts: Cohorts, variable: str, rng: np.random.Generator) -> pd.DataFrame:
    series = _Series(cohorts)
    return verdict_table(
        [
            *_steps(series, variable, rng),
            _predator(series, variable),
            _index(series),
            *_covariates(cohorts),
            _cycle(series, rng),
            *_curves(series),
        ]
    )


def _beyond(variable: str, threshold: float) -> str:
    if variable == "year":
        return f"after survey year {threshold:.0f}"
    return f"with {variable} above {threshold:.4g}"


def _steps(series: _Series, variable: str, rng: np.random.Generator) -> Iterator[Judged]:
    centred = series.switch - series.switch.mean()
    tests = [
        series.step_test(rng),
        series.step_test(rng, centred, centred**2),
        series.step_test(rng, series.predator),
    ]
    fit = series.step_fit(series.steps)
    sizes = [test.detectable(series.steps[fit.best], rng) for test in tests]
    place = _beyond(variable, series.thresholds[fit.best])
    measure = f"the step {place}, the likeliest place,"
    along = "over time" if variable == "year" else f"with {variable}"
    level = "the level of recruitment for a given juvenile index"
    change = Claim(
        "change",
        f"{level} changes {along}",
        measure,
        _UNITS,
        0.5,
        f"{_ERRORS}; it does not say whether the change is sudden, or lies in the stock or in "
        "the survey",
        "more year classes, or a more precise juvenile index",
        directions=(f"{level} has fallen", f"{level} has risen")
        if variable == "year"
        else rises_or_falls(level, variable),
    )
    yield (
        change,
        Evidence.of_search(
            fit.effect(), tests[0].p_value, sizes[0], borderline=tests[0].borderline
        ),
    )
    sudden = f"in a sudden step {place}, not by a smooth drift or along with the predator"
    threshold = replace(
        change,
        name="threshold",
        statement=f"{level} changes in a sudden step, not by a smooth drift or along with the "
        "predator",
        directions=(f"{level} falls {sudden}", f"{level} rises {sudden}"),
        assumes="a smooth drift would be about straight or parabolic; a change of survey gear "
        "would look the same as a step in the stock",
        would_settle="more year classes on both sides of the step, or a second juvenile survey",
    )
    worst = int(np.argmax([test.p_value for test in tests]))
    rivals = ["no change", "a smooth drift", "a level that follows the predator"]
    remark = f"The data also fit {rivals[worst]}." if tests[worst].p_value > LEVEL else ""
    yield (
        threshold,
        Evidence.of_search(
            fit.effect(),
            tests[worst].p_value,
            max(sizes),
            remark=remark,
            borderline=tests[worst].borderline,
        ),
    )


def _predator(series: _Series, variable: str) -> Judged:
    """The slope acts in all years, or only past the threshold; centring frees it of the step."""
    means = series.steps @ series.predator / series.steps.sum(axis=1)
    beyond = series.steps * (series.predator - means[:, None])
    forms = np.vstack([np.broadcast_to(series.predator, beyond.shape), beyond])
    fit = series.beside_step(series.fixed(series.index), forms)
    weights = fit.weights.reshape(-1, 2, len(series.steps)).sum(axis=0)
    place = _beyond(variable, series.thresholds[weights[1].argmax()])
    beside, (falls, rises) = (
        "over and above any step in its level",
        rises_or_falls("recruitment", "predator biomass"),
    )
    claim = Claim(
        "predator",
        f"recruitment varies with predator biomass, {beside}",
        f"the slope{'' if weights[0].sum() > 0.5 else f' {place}'}",
        f"{_UNITS} per unit of log predator biomass",
        0.5,
        "nothing else drifts along with the predator; it is an association, not proof of predation",
        "years in which the predator both rises and falls, or diet data",
        directions=(f"{falls}, {beside}", f"{rises}, {beside}"),
    )
    return claim, Evidence.of(fit.effect())


def _index(series: _Series) -> Judged:
    claim = Claim(
        "index",
        "recruitment varies with the juvenile index",
        "the slope",
        f"{_UNITS} per unit of log index",
        0.1,
        "the recruits were estimated without this index, which many assessments do use",
        "more year classes, or a more precise juvenile index",
        directions=rises_or_falls("recruitment", "the juvenile index"),
    )
    return claim, Evidence.of(series.beside_step(series.fixed(), series.index[None]).effect())


def _curves(series: _Series) -> Iterator[Judged]:
    """A predator often trends, so a drift that bends must not pass for a curve in it."""
    time = (series.years - series.years.mean()) / series.years.std()
    lines = [series.index, series.predator]
    for name, words, values, others in (
        ("index", "the log juvenile index", series.index, []),
        ("predator", "log predator biomass", series.predator, [time, time**2]),
    ):
        claim = Claim(
            f"curved/{name}",
            f"log recruitment follows a curve in {words}, and not a line",
            "the typical departure from a line",
            _UNITS,
            0.2,
            "the curve has two bends at most, and no single odd year makes it",
            "more year classes" + ", in which the predator both rises and falls" * bool(others),
        )
        yield claim, _bend(series, values, series.fixed(*lines, *others))


def _bend(series: _Series, values: np.ndarray, fixed: np.ndarray) -> Evidence:
    """Of a spline's two shapes beyond the line, a bow and an S, the one that shows; or else the
    one that is least ruled out."""
    basis = Spline.through(values, 4).basis(values)
    if basis.shape[1] < 3 or len(values) < fixed.shape[1] + 6:
        return Evidence(remark="There are too few distinct values.")
    line = series.fixed(values)
    bends = basis[:, 1:] - line @ np.linalg.lstsq(line, basis[:, 1:])[0]
    shapes = np.linalg.svd(bends, full_matrices=False)[0].T * math.sqrt(len(values))
    shapes *= np.sign(shapes[:, [values.argmax()]])  # positive is upwards at the high end
    found = [Evidence.of(series.beside_step(fixed, shape[None]).effect(), 2) for shape in shapes]
    p_value = min(2 * min(evidence.p_value for evidence in found), 1)
    if p_value <= LEVEL:
        shown = min(found, key=lambda evidence: evidence.p_value)
    else:
        shown = max(found, key=lambda evidence: max(evidence.upper, -evidence.lower))
    return replace(shown, p_value=p_value, remark="P allows for two shapes of curve.")


def _covariates(cohorts: Cohorts) -> Iterator[Judged]:
    count, found = len(cohorts.covariates), {}
    for name, values in cohorts.covariates.items():
        common = cohorts.only(np.isfinite(values))
        used = values[common.usable]
        if len(used) >= LEAST_YEARS - 3 and common.thresholds().size and np.ptp(used):
            series, scaled = _Series(common), (used - used.mean()) / used.std(ddof=1)
            fit = series.beside_step(series.fixed(series.index), scaled[None])
            found[name] = Evidence.of(fit.effect(), count)
    adjusted = dict(zip(found, holm([e.p_value for e in found.values()]), strict=True))
    remark = f"P allows for the {len(found)} covariates screened; the interval does not."
    for name in cohorts.covariates:
        claim = Claim(
            f"covariate/{name}",
            f"recruitment varies with {name}",
            "the slope",
            f"{_UNITS} per SD of {name}",
            0.2,
            "the effect is linear, and no other covariates were tried and dropped",
            f"more year classes with a value of {name}",
            directions=rises_or_falls("recruitment", name),
        )
        if name in found:
            yield (
                claim,
                replace(found[name], p_value=adjusted[name], remark=remark * (len(found) > 1)),
            )
        else:
            yield claim, Evidence(remark="Too few of the fitted years have a value.")


def _cycle(series: _Series, rng: np.random.Generator) -> Judged:
    """AR(2) errors with complex roots, against white noise and AR(1)."""
    partial = series.errors.partial
    phi = from_partial(partial)
    cyclic = phi[:, 0] ** 2 + 4 * phi[:, 1] < 0
    null, rival = (
        series.maybe_stepped(series.errors.only(kept)) for kept in (partial[:, 1] == 0, cyclic)
    )
    test = SearchTest.run(null, rival, series.recruits, _REPLICATES, rng)
    second_order = partial[:, 1] != 0
    weights = series.maybe_stepped(series.errors).fit(series.recruits).log_weights[second_order]
    if test.p_value <= LEVEL:
        weights[~cyclic[second_order]] = -np.inf  # the size of the cycle that the test found
    weights = np.exp(weights - weights.max()).sum(axis=1)
    # Each grid point stands for the cell around it.
    by_second = weights.reshape(-1, len(SECOND)).sum(axis=0) / weights.sum()
    edges = np.append(SECOND, SECOND[-1] + _SECOND_WIDTH) - _SECOND_WIDTH / 2
    estimate, lower, upper = np.interp([0.5, 0.025, 0.975], np.append(0, by_second.cumsum()), edges)
    first = weights @ partial[second_order, 0] / weights.sum()
    period = cycle_length(from_partial(np.array([first, estimate])))
    shown = test.p_value <= LEVEL and series.spacing == 1 and not math.isnan(period)
    claim = Claim(
        "cycle",
        "recruitment swings in cycles that the index does not explain",
        "the errors' second autoregressive coefficient, which a cycle makes negative,",
        "",
        0.3,
        "without a cycle, the errors would be white noise or AR(1)",
        "a series that spans several more cycles",
        sign=-1,
    )
    return claim, Evidence(
        estimate,
        lower,
        min(upper, 0) if test.p_value <= LEVEL else max(upper, 0),
        test.p_value,
        _detectable_cycle(series, test, first, rng),
        searched=True,
        borderline=test.borderline,
        remark=f"A cycle lasts about {number(period)} years." if shown else "",
    )


def _detectable_cycle(
    series: _Series, test: SearchTest, first: float, rng: np.random.Generator
) -> float:
    sizes = np.arange(0.1, 1, 0.1)
    partial = np.column_stack([np.full(len(sizes), first), -sizes])
    covariances = Errors.autoregressive(series.years, partial, np.ones(len(sizes))).covariances
    noise = rng.standard_normal((60, len(series.years)))
    for size, root in zip(sizes, np.linalg.cholesky(covariances), strict=True):
        if test.power(noise @ root.T) >= 0.8:
            return float(size)
    return math.inf
