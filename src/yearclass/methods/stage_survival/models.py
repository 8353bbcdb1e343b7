"""The additive (eqn 1), continuous-interaction (eqn 2) and threshold (eqn 3) models of a stage.

    additive:   X' - X = b + g(X) + sum of f[i](E[i]) + error
    threshold:  X' - X = b[k] + g[k](X) + sum of f[i](E[i]) + error
                k = 1 if E[2] > a0 + a1 E[1], and otherwise 2

X and X' are log abundance at the stage's start and end, E the covariates, and g and f smooths.
"""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.special import fdtrc

from yearclass.methods.stage_survival.data import DENSITY, Cases
from yearclass.methods.stage_survival.spec import Spec
from yearclass.methods.stage_survival.splits import Line, all_splits
from yearclass.stats.additive import SIDE, AdditiveFit, Data, Design, Term, fit_additive

OUTLIER = "<outlier>"
# GCVs this close are equal, and the earlier candidate wins whatever the rounding.
_TIE = 1e-7


def product_name(covariate: str) -> str:
    return f"<density> × {covariate}"


@dataclass(frozen=True)
class Model:
    fit: AdditiveFit
    line: Line | None = None
    splits: int = 0
    shifts: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """The least value and SD that standardise each variable of a product term."""

    def expand(self, variables: Data) -> dict[str, np.ndarray]:
        """The variables, with the products and the side of the line that follow from them."""
        data = dict(variables) | _products(variables, self.shifts)
        return data | {SIDE: self.line.above(variables)} if self.line else data

    def predict(self, variables: Data) -> np.ndarray:
        return self.fit.predict(self.expand(variables))


def _products(variables: Data, shifts: Mapping[str, tuple[float, float]]) -> dict[str, np.ndarray]:
    shifted = {name: (variables[name] - least) / sd for name, (least, sd) in shifts.items()}
    return {product_name(n): shifted[DENSITY] * v for n, v in shifted.items() if n != DENSITY}


def _smooths(names: list[str], cases: Cases) -> list[Term]:
    outlier = [Term(OUTLIER)] if OUTLIER in cases.variables else []
    return [*(Term(name, smooth=True) for name in names), *outlier]


def _fit(terms: list[Term], data: Data, cases: Cases, spec: Spec) -> AdditiveFit:
    return fit_additive(Design.of(terms, data, spec.knots), data, cases.survival)


def additive(cases: Cases, spec: Spec) -> Model:
    terms = [Term(), *_smooths([DENSITY, *spec.covariates], cases)]
    return Model(_fit(terms, cases.variables, cases, spec))


def without_density(cases: Cases, spec: Spec) -> Model:
    return Model(_fit([Term(), *_smooths(spec.covariates, cases)], cases.variables, cases, spec))


def continuous(cases: Cases, spec: Spec) -> Model:
    """Each product of density and an interacting covariate is absent, linear or smooth, by GCV."""
    shifts = {
        name: (cases.variables[name].min(), cases.variables[name].std(ddof=1) or 1.0)
        for name in (DENSITY, *spec.interacting)
    }
    data = cases.variables | _products(cases.variables, shifts)
    base = [Term(), *_smooths([DENSITY, *spec.covariates], cases)]
    options = [[None, Term(product_name(n)), Term(product_name(n), True)] for n in spec.interacting]
    chosen = [[term for term in terms if term] for terms in itertools.product(*options)][1:]
    fits = [_fit([*base, *terms], data, cases, spec) for terms in chosen]
    return Model(fits[_first_best(np.array([fit.gcv for fit in fits]))], shifts=shifts)


def _first_best(scores: np.ndarray) -> int:
    return int(np.argmax(scores <= scores.min() * (1 + _TIE)))


def regime_terms(side: int) -> list[Term]:
    return [Term(side=side), Term(DENSITY, True, side)]


def threshold(cases: Cases, spec: Spec) -> Model:
    """Each regime has its own intercept and density smooth; the line is the one of least GCV."""
    if spec.shared == "gcv":
        return _with_shared_by_gcv(cases, spec)
    terms = [*regime_terms(0), *regime_terms(1), *_smooths(spec.shared, cases)]
    design, splits = (
        Design.of(terms, cases.variables, spec.knots),
        all_splits(cases.variables, spec),
    )
    if not len(splits.sides):  # with tied covariates, leaving a year out can remove the last split
        return additive(cases, spec)
    best = _first_best(design.gcv_of_splits(cases.variables, cases.survival, splits.sides))
    fit = fit_additive(design, cases.variables | {SIDE: splits.sides[best]}, cases.survival)
    return Model(fit, splits.line(best), len(splits.sides))


def _with_shared_by_gcv(cases: Cases, spec: Spec) -> Model:
    """The paper's first step. Covariates join one by one while GCV falls, each with a new search
    for the line."""
    shared: list[str] = []
    best = threshold(cases, replace(spec, shared=shared))
    while left := [name for name in spec.covariates if name not in shared]:
        tried = [best, *(threshold(cases, replace(spec, shared=[*shared, n])) for n in left)]
        if not (winner := _first_best(np.array([model.fit.gcv for model in tried]))):
            break
        best, shared = tried[winner], [*shared, left[winner - 1]]
    return best


Fitter = Callable[[Cases, Spec], Model]
FITTERS: dict[str, Fitter] = {
    "gam": additive,
    "cgam": continuous,
    "tgam": threshold,
    "gam_no_density": without_density,
}


def density_dependence_p(cases: Cases, spec: Spec) -> float:
    return density_p(additive(cases, spec), cases, spec)


def density_p(model: Model, cases: Cases, spec: Spec, side: int = -1) -> float:
    """An approximate F test of a density smooth, holding the other terms' smoothing and any
    line."""
    full, density, data = model.fit, Term(DENSITY, True, side), model.expand(cases.variables)
    design = Design.of([t for t in full.design.terms if t != density], data, spec.knots)
    reduced = fit_additive(design, data, cases.survival, full.ridge[~full.columns_of([density])])
    freedom = max(full.edf - reduced.edf, 1.0)
    ratio = max(reduced.rss - full.rss, 0) / freedom / full.variance
    return float(fdtrc(freedom, full.residual_df, ratio))


def with_outlier(cases: Cases, year: int) -> Cases:
    return replace(
        cases, variables=cases.variables | {OUTLIER: (cases.years == year).astype(float)}
    )
