"""Whether adult survival varies, and with what, given that detectability may vary too."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline
from scipy.special import ndtr

from yearclass.claims.verdict import Claim, Evidence, Judged, rises_or_falls, verdict_table
from yearclass.claims.without_zeros import judge_without_zeros
from yearclass.methods.adult_survival.data import DENSITIES, Surveys
from yearclass.methods.adult_survival.detectability import COEFFICIENTS, YEAR_SD, Filter, Optimum
from yearclass.methods.adult_survival.settings import Roles
from yearclass.stats.effect import Effect, holm

_ASSUMES = (
    "sites are closed, and detectability is independent from year to year and of the covariates"
)
_REMEDY = "more years, marked fish, or a second way of counting that measures detectability"
# Year SDs at which the likelihood is profiled.
_PROFILE = np.array([0, 0.02, 0.05, 0.08, 0.12, 0.17, 0.24, 0.33, 0.45, 0.6, 0.85, 1.2])
_LEAST_FREEDOM = 3


def judge(
    data: pd.DataFrame, without_zeros: pd.DataFrame | None, error: pd.DataFrame, settings: Roles
) -> dict[str, pd.DataFrame]:
    def on(table: pd.DataFrame) -> pd.DataFrame:
        return verdicts(Surveys.of_tables(table, error, settings.next_year))

    return {"verdicts": judge_without_zeros(on, data, without_zeros)}


def verdicts(surveys: Surveys) -> pd.DataFrame:
    return verdict_table([_varying(surveys), *_covariates(surveys)])


def _varying(surveys: Surveys) -> Judged:
    claim = Claim(
        "varying_survival",
        "adult survival varies between years, at all sites together",
        "its SD",
        "in log survival",
        0.1,
        _ASSUMES,
        _REMEDY,
        sign=1,
    )
    model = Filter(surveys, [])
    profile: list[Optimum] = []
    for sd in _PROFILE:
        start = (profile[-1].parameters if profile else model.start()).copy()
        start[YEAR_SD] = sd
        profile.append(model.maximise(start, YEAR_SD))
        if profile[-1].log_density < max(point.log_density for point in profile) - 4:
            break
    sds = np.linspace(0, _PROFILE[len(profile) - 1], 400)
    heights = [point.log_density for point in profile]
    curve = CubicSpline(_PROFILE[: len(profile)], heights, bc_type=((1, 0), "not-a-knot"))(sds)
    deviance = 2 * (curve.max() - curve)
    # An SD cannot be negative, so its test and its lower limit are one-sided.
    p_value = float(ndtr(-math.sqrt(deviance[0])))
    lower, upper = sds[deviance < 1.645**2].min(), sds[deviance < 1.96**2].max()
    estimate = sds[curve.argmax()]
    # The variance's error, from the upper limit. It grows with the variance, hence the margin.
    error = (upper**2 - estimate**2) / 1.96
    return claim, Evidence(
        estimate,
        lower,
        math.inf if upper == _PROFILE[-1] else upper,
        p_value,
        math.sqrt((1.645 + 0.84) * error),
        converged=all(point.converged for point in profile),
    )


def _covariates(surveys: Surveys) -> Iterator[Judged]:
    names = surveys.candidates
    model = Filter(surveys, names)
    # Years are what a covariate that all sites share is judged on.
    freedom = int(np.isfinite(model.adults[1:]).any(axis=1).sum()) - 1 - len(names)
    if freedom < _LEAST_FREEDOM:
        remark = f"There are too few years to weigh {len(names)} candidates."
        yield from ((_claim(surveys, name), Evidence(remark=remark)) for name in names)
        return
    optimum = model.maximise(model.start())
    covariance = model.covariance(optimum) if optimum.converged else None
    if covariance is None:
        yield from ((_claim(surveys, name), Evidence(converged=False)) for name in names)
        return
    # Maximum likelihood takes no account of the years that the coefficients use up.
    errors = np.sqrt(np.diag(covariance) * (freedom + 1 + len(names)) / freedom)[COEFFICIENTS:]
    found = [
        Evidence.of(Effect.of(estimate, error, freedom), len(names))
        for estimate, error in zip(optimum.parameters[COEFFICIENTS:], errors, strict=True)
    ]
    remark = f"P allows for the {len(names)} candidates; the interval does not."
    for name, evidence, p_value in zip(names, found, holm([e.p_value for e in found]), strict=True):
        yield _claim(surveys, name), replace(evidence, p_value=p_value, remark=remark)


def _claim(surveys: Surveys, name: str) -> Claim:
    if name in DENSITIES:
        words = scale = f"the density of {name}"
    else:
        words = surveys.words(name)
        scale = f"log {surveys.source(name)}"
    return Claim(
        f"covariate/{name}",
        f"adult survival varies with {words}",
        "the slope",
        f"in log survival per SD of {scale}",
        0.1,
        _ASSUMES,
        _REMEDY,
        directions=rises_or_falls("adult survival", words),
    )
