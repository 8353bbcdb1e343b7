"""What the data say about density dependence at a stage, and about a threshold in it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.report.findings import join_words
from yearclass.report.verdict import LEVEL, Claim, Evidence, number, verdict_table
from yearclass.stage_survival.data import DENSITY, Cases
from yearclass.stage_survival.spec import Spec
from yearclass.stage_survival.splits import all_splits
from yearclass.stats.averaged_regression import Errors, Fit, Regression, slope
from yearclass.stats.effect import Effect
from yearclass.stats.search_test import SearchTest
from yearclass.stats.spline import Spline

# Where a series' CV is not given, density dependence must outlast an error this large.
DOUBTED_CV = 0.5
_REPLICATES = 399
_MOST_SPLITS = 300
# Prior SDs, in error SDs: of the jump at a threshold, and of the change in slope per SD of density.
_JUMP_SD, _SWITCH_SD = 4.0, 2.0
# Variances, relative to the errors', that the curved part of a smooth may have.
_CURVATURES = [0.0, 0.5, 6.0]
_SLOPE = "in log survival per unit of log starting abundance"
Judged = tuple[Claim, Evidence]


def verdicts(
    table: pd.DataFrame, specs: list[Spec], cvs: list[float | None], rng: np.random.Generator
) -> pd.DataFrame:
    """`cvs` are those of each stage's starting abundance, where they are known."""
    judged: list[Judged] = []
    for spec, cv in zip(specs, cvs, strict=True):
        cases = Cases.of(table, spec)
        judged.append(_density(cases, spec, cv))
        if spec.interacting:
            judged += _threshold(cases, spec, rng)
    return verdict_table(judged)


def _lines(cases: Cases, names: list[str]) -> np.ndarray:
    centred = [cases.variables[name] - cases.variables[name].mean() for name in names]
    return np.column_stack([np.ones(len(cases.years)), *centred])


def _with_curves(errors: Errors, cases: Cases, groups: list[list[str]], knots: int) -> Errors:
    """A smooth's curved part is a random effect, so its smoothing is averaged over, not chosen."""
    for names in filter(None, groups):
        shape = np.zeros((len(cases.years),) * 2)
        for name in names:
            basis = Spline.through(cases.variables[name], knots).basis(cases.variables[name])
            line, curves = basis[:, :1], basis[:, 1:]
            curves = curves - line @ np.linalg.lstsq(line, curves)[0]
            shape += curves @ curves.T * len(curves) / (np.sum(curves**2) or 1)
        errors = errors.plus(shape, _CURVATURES)
    return errors


def _corrected(fit: Fit, density: np.ndarray, cv: float) -> Effect:
    """The slope freed of error in the starting index, which enters survival with the other sign.

    The share of the index's variance that is error pulls the slope that far towards −1.
    """
    plain, whiten = fit.effect(), fit.model.whiten
    share = math.log1p(cv**2) * np.sum(whiten**2, axis=(1, 2)) / np.sum((whiten @ density) ** 2, 1)
    share = np.minimum(share, 1)
    scales = np.sqrt(plain.scales**2 + 2 * share**2 / plain.freedom)
    return replace(plain, centres=plain.centres + share, scales=scales)


def _slope_evidence(fit: Fit, density: np.ndarray, cv: float) -> Evidence:
    """The test of `_corrected`, with its limits stretched by the index's reliability."""
    corrected = _corrected(fit, density, cv)
    reliability = 1 - float(corrected.weights @ (corrected.centres - fit.effect().centres))
    if reliability < 0.2:
        # An index that is nearly all error sets no limit on either side that it does not exclude.
        rough = Evidence.of(corrected, detectable=math.inf)
        lower = -math.inf if rough.lower < 0 else rough.lower
        return replace(rough, lower=lower, upper=math.inf if rough.upper > 0 else rough.upper)
    return Evidence.of(corrected.times(1 / reliability))


def _density(cases: Cases, spec: Spec, cv: float | None) -> Judged:
    density = cases.variables[DENSITY] - cases.variables[DENSITY].mean()
    errors = Errors.first_order(cases.years, np.linspace(-0.4, 0.8, 7))
    errors = _with_curves(errors, cases, [spec.covariates], spec.knots)
    fit = slope(_lines(cases, spec.covariates), errors, density, cases.survival)
    if cv is None:
        evidence = _without_cv(fit, density)
        error = f"a CV of at most {DOUBTED_CV:g}"
        remedy = "the CV of the starting index (`start_cv`, `survivors_cv`), or more year classes"
    else:
        evidence, error = _slope_evidence(fit, density, cv), f"a CV of {cv:g}"
        remedy = "more year classes, or a more precise starting index"
    direction = "depends on starting abundance"
    if evidence.p_value <= LEVEL:
        direction = (
            "falls as starting abundance rises (compensation)"
            if evidence.estimate < 0
            else "rises with starting abundance (depensation)"
        )
    claim = Claim(
        f"{spec.name}/density",
        f"survival through {spec.words} {direction}",
        "the slope, uncorrected," if cv is None else "the slope, corrected for error in the index,",
        _SLOPE,
        0.2,
        f"both indices are proportional to abundance, and the starting one has {error}",
        remedy,
    )
    return claim, evidence


def _without_cv(fit: Fit, density: np.ndarray) -> Evidence:
    """The interval holds for any CV up to the doubted one."""
    exact, noisy = (_slope_evidence(fit, density, cv) for cv in (0, DOUBTED_CV))
    same_side = exact.estimate * noisy.estimate > 0
    remark = ""
    if exact.p_value <= LEVEL and exact.estimate < 0:
        enough = (
            cv
            for cv in np.arange(0.05, 3, 0.05)
            if (effect := _corrected(fit, density, cv)).p_value > LEVEL
            or effect.weights @ effect.centres > 0
        )
        cv = next(enough, None)
        remark = (
            f"A CV of {number(cv)} in the starting index would explain the slope away."
            if cv
            else "No error in the starting index would explain the slope away."
        )
    return Evidence(
        exact.estimate,
        min(exact.lower, noisy.lower),
        max(exact.upper, noisy.upper),
        max(exact.p_value, noisy.p_value) if same_side else 1.0,
        noisy.detectable,
        remark=remark,
    )


def _threshold(cases: Cases, spec: Spec, rng: np.random.Generator) -> Iterator[Judged]:
    sides = all_splits(cases.variables, spec).sides
    sides = sides[:: math.ceil(len(sides) / _MOST_SPLITS)].astype(float)
    density = cases.variables[DENSITY] - cases.variables[DENSITY].mean()
    others = [name for name in spec.covariates if name not in spec.interacting]
    groups = [[DENSITY, *others], *([name] for name in spec.interacting)]
    errors = Errors.first_order(cases.years, np.array([0, 0.5]))
    errors = _with_curves(errors, cases, groups, spec.knots)
    fixed = _lines(cases, [DENSITY, *spec.covariates])
    candidates = np.stack([sides, sides * density], axis=2)
    sds = [_JUMP_SD, _SWITCH_SD / density.std()]
    rival = Regression(fixed, errors, candidates, sds)
    test = SearchTest.run(Regression(fixed, errors), rival, cases.survival, _REPLICATES, rng)
    fit = rival.fit(cases.survival)
    # A split and its mirror image are the same; "above" is as for the likeliest one.
    signs = np.where(np.mean(sides == sides[fit.best], axis=1) >= 0.5, 1.0, -1.0)
    where = join_words(spec.interacting)
    above = f"on the side with more {spec.interacting[-1]}"
    threshold = Claim(
        f"{spec.name}/threshold",
        f"survival through {spec.words} changes at a threshold in {where}",
        f"at average density, the difference {above}",
        "in log survival",
        0.5,
        "without a threshold, the effects of density and of each covariate would be smooth and "
        "add up; a smooth interaction could pass for one",
        f"more year classes, spread widely in {where}",
    )
    detectable = test.detectable(sides[fit.best], rng)
    joint = "P is for that difference and a change of slope together."
    yield (
        threshold,
        Evidence.of_search(fit.effect(0, signs), test.p_value, detectable, remark=joint),
    )
    switch = Claim(
        f"{spec.name}/density_switch",
        f"density dependence in {spec.words} differs across a threshold in {where}",
        f"the change of slope {above}",
        _SLOPE,
        0.3,
        "the starting index is as precise on one side as on the other",
        "more year classes, with high and low densities on both sides",
    )
    effect = fit.effect(1, signs)
    p_value, size = max(effect.p_value, test.p_value), Evidence.of(effect).detectable
    yield switch, Evidence.of_search(effect, p_value, size)
