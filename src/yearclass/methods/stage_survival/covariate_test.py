"""Whether survival through a stage rises or falls with each of its covariates."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from yearclass.claims.findings import log_of
from yearclass.claims.verdict import Claim, Evidence, Judged, rises_or_falls
from yearclass.methods.stage_survival.data import DENSITY, Cases
from yearclass.methods.stage_survival.regressions import PHIS, lines, with_curves
from yearclass.methods.stage_survival.spec import Spec
from yearclass.stats.averaged_regression import Errors, slope
from yearclass.stats.effect import holm

_SIZE_PER_SD = 0.2
# The P below which a covariate counts as tied to the starting abundance.
_TIED = 0.1
# A covariate with less of its variance left than this, beside the other terms, is not tested.
_LEAST_OWN_VARIANCE = 0.01


def covariate_verdicts(stages: Sequence[tuple[Cases, Spec]]) -> Iterator[Judged]:
    """All the stages' covariates share one level."""
    tried = [(cases, spec, name) for cases, spec in stages for name in spec.covariates]
    found = [_evidence(*each, len(tried)) for each in tried]
    adjusted = holm(list(np.nan_to_num([evidence.p_value for evidence in found], nan=1)))
    remark = f"P allows for the {len(tried)} covariates tried; the interval does not."
    for each, evidence, p_value in zip(tried, found, adjusted, strict=True):
        if not np.isnan(evidence.p_value):
            evidence = replace(evidence, p_value=p_value, remark=remark * (len(tried) > 1))
        yield _claim(*each), evidence


def _claim(cases: Cases, spec: Spec, name: str) -> Claim:
    survival = spec.survival
    return Claim(
        f"{spec.name}/covariate/{name}",
        f"{survival} rises or falls with {name}",
        "the slope",
        f"in log survival per unit of {log_of(name) if name in spec.logged else name}",
        float(f"{_SIZE_PER_SD / cases.variables[name].std(ddof=1):.2g}"),
        "the effect keeps one direction and is no part of a long trend, and no other covariates "
        "were tried and dropped; an association need not be a cause",
        f"more year classes, with wide swings of {name}",
        directions=rises_or_falls(survival, name),
    )


def _evidence(cases: Cases, spec: Spec, name: str, tried: int) -> Evidence:
    """Beside a trend, density and the other covariates."""
    column, density = cases.variables[name], cases.variables[DENSITY]
    others = [other for other in spec.covariates if other != name]
    rest = np.column_stack([lines(cases, others), cases.years - cases.years.mean()])
    fixed = np.column_stack([rest, density - density.mean()])
    own = column - fixed @ np.linalg.lstsq(fixed, column)[0]
    if own.var() < _LEAST_OWN_VARIANCE * column.var():
        return Evidence(remark="It cannot be told from a steady trend and the other terms.")
    plain = Errors.first_order(cases.years, PHIS)
    errors = with_curves(plain, cases, [[DENSITY, *others]], spec.knots)
    evidence = Evidence.of(slope(fixed, errors, column, cases.survival).effect(), tried)
    if slope(rest, plain, column, density).effect().p_value > _TIED:
        return evidence
    # Beside a noisy index, what acts on the starting abundance seems to act on survival too.
    apart = Evidence.of(slope(rest, errors, column, cases.survival).effect(), tried)
    agree = evidence.estimate * apart.estimate > 0
    return replace(
        evidence,
        lower=min(evidence.lower, apart.lower),
        upper=max(evidence.upper, apart.upper),
        p_value=max(evidence.p_value, apart.p_value) if agree else 1.0,
        detectable=max(evidence.detectable, apart.detectable),
    )
