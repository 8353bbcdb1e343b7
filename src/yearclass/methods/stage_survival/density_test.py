"""Whether survival through a stage depends on density, given that the starting index has error."""

import math
from dataclasses import replace

import numpy as np

from yearclass.claims.digits import number
from yearclass.claims.verdict import LEVEL, Claim, Evidence, Judged
from yearclass.methods.stage_survival.data import DENSITY, Cases
from yearclass.methods.stage_survival.regressions import PHIS, SLOPE_UNIT, lines, with_curves
from yearclass.methods.stage_survival.spec import Spec
from yearclass.stats.averaged_regression import Errors, Fit, slope
from yearclass.stats.effect import Effect


def density_verdict(cases: Cases, spec: Spec, cv: float | None) -> Judged:
    density = cases.variables[DENSITY] - cases.variables[DENSITY].mean()
    errors = Errors.first_order(cases.years, PHIS)
    errors = with_curves(errors, cases, [spec.covariates], spec.knots)
    fixed = lines(cases, spec.covariates)
    fit = slope(fixed, errors, density, cases.survival)
    assumes = "both indices are proportional to abundance"
    if cv is None:
        evidence = _without_cv(
            fit, slope(fixed, errors, density + cases.survival, density), density
        )
        remedy = "the CV of the starting index (`start_cv`, `survivors_cv`), or more year classes"
    else:
        evidence = _slope_evidence(fit, density, cv)
        assumes += f", and the starting one has a CV of {cv:g}"
        remedy = "more year classes, or a more precise starting index"
    survival = spec.survival
    claim = Claim(
        f"{spec.name}/density",
        f"{survival} depends on starting abundance",
        "the slope, uncorrected," if cv is None else "the slope, corrected for error in the index,",
        SLOPE_UNIT,
        0.2,
        assumes,
        remedy,
        directions=(
            f"{survival} falls as starting abundance rises (compensation)",
            f"{survival} rises with starting abundance (depensation)",
        ),
    )
    return claim, evidence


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


def _without_cv(fit: Fit, reverse: Fit, density: np.ndarray) -> Evidence:
    """The interval holds for an error of any size.

    Error pulls the slope of log survivors on the index towards zero, but not past it. At the other
    extreme all scatter is error, and the slope is the inverse of the index's on log survivors.
    """
    exact, back = _slope_evidence(fit, density, 0), Evidence.of(reverse.effect())
    lower, upper, p_value = exact.lower, exact.upper, exact.p_value
    if exact.upper < -1:  # more at the start leave fewer at the end, which no error can cause
        lower = min(lower, 1 / back.upper - 1) if back.upper < 0 else -math.inf
        p_value = _shifted(fit.effect(), 1).p_value
    else:
        lower = lower if lower > -1 else -math.inf
        upper = max(upper, 1 / back.lower - 1) if back.lower > 0 else math.inf
        if exact.estimate < 0:
            beyond = _shifted(reverse.effect(), -1).p_value if back.estimate > 1 else 1.0
            p_value = max(p_value, beyond)
    remark = ""
    if exact.p_value <= LEVEL and exact.estimate < 0:
        remark = "No error in the starting index would explain the slope away."
        if p_value > LEVEL:
            remark = (
                f"A CV of {number(_enough_error(fit, density))} in the starting index would "
                "explain the slope away, and nothing rules that out."
            )
    return Evidence(exact.estimate, lower, upper, p_value, remark=remark)


def _shifted(effect: Effect, by: float) -> Effect:
    return replace(effect, centres=effect.centres + by)


def _enough_error(fit: Fit, density: np.ndarray) -> float:
    """The least CV at which the slope is no longer significant."""
    for cv in np.geomspace(0.02, 1000, 220):
        effect = _corrected(fit, density, cv)
        if effect.p_value > LEVEL or effect.weights @ effect.centres > 0:
            break
    return float(cv)
