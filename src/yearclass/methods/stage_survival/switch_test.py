"""Whether survival through a stage changes at a threshold, and density dependence with it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from yearclass.claims.findings import join_words
from yearclass.claims.verdict import LEVEL, Claim, Evidence, Judged
from yearclass.methods.stage_survival.data import DENSITY, Cases
from yearclass.methods.stage_survival.regressions import SLOPE_UNIT, lines, with_curves
from yearclass.methods.stage_survival.spec import Spec
from yearclass.methods.stage_survival.splits import all_splits
from yearclass.stats.averaged_regression import Errors, Fit, Regression
from yearclass.stats.effect import Effect
from yearclass.stats.search_test import SearchTest

_REPLICATES = 399
_MOST_SPLITS = 300
# The share of years on which two splits agree if they are much the same threshold.
_ALIKE = 0.75
# Prior SDs, in error SDs: of the jump at a threshold, and of the change in slope per SD of density.
_JUMP_SD, _SWITCH_SD = 4.0, 2.0


def threshold_verdicts(cases: Cases, spec: Spec, rng: np.random.Generator) -> Iterator[Judged]:
    sides = all_splits(cases.variables, spec).sides
    sides = sides[:: math.ceil(len(sides) / _MOST_SPLITS)].astype(float)
    density = cases.variables[DENSITY] - cases.variables[DENSITY].mean()
    others = [name for name in spec.covariates if name not in spec.interacting]
    groups = [[DENSITY, *others], *([name] for name in spec.interacting)]
    errors = Errors.first_order(cases.years, np.array([0, 0.5]))
    errors = with_curves(errors, cases, groups, spec.knots)
    fixed = lines(cases, [DENSITY, *spec.covariates])
    candidates = np.stack([sides, sides * density], axis=2)
    sds = [_JUMP_SD, _SWITCH_SD / density.std()]
    rival = Regression(fixed, errors, candidates, sds)
    test = SearchTest.run(Regression(fixed, errors), rival, cases.survival, _REPLICATES, rng)
    fit = rival.fit(cases.survival)
    leading, signs = _orientation(fit, sides, cases, spec)
    where = join_words(spec.interacting)
    side = f"on the side with more {leading}"
    at, difference = "average", fit.effect(0, signs)
    if test.p_value <= LEVEL:
        at, difference = _difference(fit, sides, signs, density)
    survival, beyond = spec.survival, f"beyond a threshold, {side}"
    threshold = Claim(
        f"{spec.name}/threshold",
        f"{survival} changes at a threshold in {where}",
        f"at {at} density, the difference {side}",
        "in log survival",
        0.5,
        "without a threshold, the effects of density and of each covariate would be smooth and "
        "add up; a smooth interaction could pass for one",
        f"more year classes, spread widely in {where}",
        directions=(
            f"at {at} density, {survival} is lower {beyond}",
            f"at {at} density, {survival} is higher {beyond}",
        ),
    )
    yield (
        threshold,
        Evidence.of_search(
            difference,
            test.p_value,
            test.detectable(sides[fit.best], rng),
            remark="P is for a change of level and of slope together.",
            borderline=test.borderline,
        ),
    )
    switch = Claim(
        f"{spec.name}/density_switch",
        f"density dependence {spec.during} differs across a threshold in {where}",
        f"the change of slope {side}",
        SLOPE_UNIT,
        0.3,
        "the starting index is as precise on one side as on the other",
        "more year classes, with high and low densities on both sides",
        directions=(
            f"high density lowers {survival} more {beyond}",
            f"high density lowers {survival} less {beyond}",
        ),
    )
    effect = fit.effect(1, signs)
    p_value, size = max(effect.p_value, test.p_value), Evidence.of(effect).detectable
    borderline = test.borderline and effect.p_value <= LEVEL
    yield switch, Evidence.of_search(effect, p_value, size, borderline=borderline)


def _orientation(fit: Fit, sides: np.ndarray, cases: Cases, spec: Spec) -> tuple[str, np.ndarray]:
    """The covariate that most sets the side, and the sign that turns each split towards more of
    it. A split and its mirror image are the same."""
    alike = np.where(np.mean(sides == sides[fit.best], axis=1) >= 0.5, 1.0, -1.0)
    likely = fit.weights.sum(axis=0) * alike @ sides
    ties = {name: np.corrcoef(likely, cases.variables[name])[0, 1] for name in spec.interacting}
    leading = max(ties, key=lambda name: abs(ties[name]))
    return leading, alike * np.sign(ties[leading])


def _difference(
    fit: Fit, sides: np.ndarray, signs: np.ndarray, density: np.ndarray
) -> tuple[str, Effect]:
    """Across the threshold that was found. One that only tilts the line shows at high or low
    density."""
    agreement = np.mean(sides == sides[fit.best], axis=1)
    alike = np.maximum(agreement, 1 - agreement) >= _ALIKE
    fit = replace(fit, log_weights=np.where(alike, fit.log_weights, -np.inf))
    found = {
        words: fit.sum_of_effects(np.array([1, sds * density.std()]), signs)
        for words, sds in (("average", 0), ("high", 1), ("low", -1))
    }
    clearest = min(found, key=lambda words: found[words].p_value)
    at = clearest if found[clearest].p_value <= LEVEL < found["average"].p_value else "average"
    return at, found[at]
