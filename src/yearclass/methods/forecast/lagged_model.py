"""Model 7 and its variant: earlier recruitment in place of AR errors."""

from dataclasses import dataclass, replace

import numpy as np

from yearclass.methods.forecast.ar_model import aic
from yearclass.methods.forecast.data import LAGS, Cohorts
from yearclass.stats.additive import SIDE, AdditiveFit, Design, Term, fit_additive
from yearclass.stats.estimates import Z95
from yearclass.stats.monotone import make_monotone

LEAST_YEARS = 11
_FORECAST_DRAWS = 4000


@dataclass(frozen=True)
class Form:
    linear_lag: int
    smooth_lag: int
    monotone: bool = False

    @property
    def smooth(self) -> Term:
        return Term(f"lag{self.smooth_lag}", smooth=True)

    def terms(self, threshold: bool) -> list[Term]:
        predator = Term("predator", side=1 if threshold else -1)
        return [Term(), predator, Term("juveniles"), Term(f"lag{self.linear_lag}"), self.smooth]


FORMS = {"lagged": Form(1, 2), "lagged_monotone": Form(2, 3, monotone=True)}


@dataclass(frozen=True)
class LaggedFit:
    form: Form
    threshold: float
    fit: AdditiveFit
    rows: np.ndarray
    profile: np.ndarray
    """AIC at each threshold."""

    @property
    def aic(self) -> float:
        return float(self.profile.min())


def variables(
    cohorts: Cohorts, recruits: np.ndarray, threshold: float = 0
) -> dict[str, np.ndarray]:
    history = np.concatenate([cohorts.earlier, recruits])
    lags = {f"lag{k}": history[LAGS - k : len(history) - k] for k in range(1, LAGS + 1)}
    side = cohorts.above(threshold)
    return {
        "predator": cohorts.predator + 0 * side,
        "juveniles": cohorts.juveniles,
        SIDE: side,
        **lags,
    }


def usable_rows(cohorts: Cohorts, form: Form) -> np.ndarray:
    data = variables(cohorts, cohorts.observed)
    return cohorts.usable & np.isfinite(
        data[f"lag{form.linear_lag}"] + data[f"lag{form.smooth_lag}"]
    )


def at_rows(data: dict[str, np.ndarray], rows: np.ndarray | list[int]) -> dict[str, np.ndarray]:
    return {name: values[rows] for name, values in data.items()}


def fit_without_threshold(cohorts: Cohorts, form: Form, knots: int) -> AdditiveFit:
    rows = usable_rows(cohorts, form)
    data = at_rows(variables(cohorts, cohorts.observed), rows)
    return fit_additive(Design.of(form.terms(False), data, knots), data, cohorts.observed[rows])


def fit_thresholds(
    cohorts: Cohorts, form: Form, knots: int, extra: np.ndarray | None = None
) -> list[AdditiveFit]:
    """A fit at each threshold, with `extra` as one more linear term."""
    rows, terms = usable_rows(cohorts, form), form.terms(True)
    data = at_rows(variables(cohorts, cohorts.observed), rows)
    if extra is not None:
        data["extra"], terms = extra[rows], [*terms, Term("extra")]
    design, fits = Design.of(terms, data, knots), []
    for threshold in cohorts.thresholds():
        data[SIDE] = cohorts.above(threshold)[rows]
        fit = fit_additive(design, data, cohorts.observed[rows])
        fits.append(make_monotone(fit, form.smooth, data) if form.monotone else fit)
    return fits


def select(
    cohorts: Cohorts, form: Form, knots: int, extra: np.ndarray | None = None
) -> LaggedFit | None:
    """The threshold of least AIC, or None if gaps leave too few years with their lags."""
    rows = usable_rows(cohorts, form)
    if rows.sum() < LEAST_YEARS or not cohorts.thresholds().size:
        return None
    fits = fit_thresholds(cohorts, form, knots, extra)
    profile = np.array([aic(fit.log_likelihood, fit.edf) for fit in fits])
    best = profile.argmin()
    return LaggedFit(form, float(cohorts.thresholds()[best]), fits[best], rows, profile)


def run_forward(
    cohorts: Cohorts, fit: AdditiveFit, threshold: float, rows: np.ndarray, errors: np.ndarray
) -> np.ndarray:
    """Series (replicate × year) in which these rows follow the model, each feeding the next."""
    history = np.tile(np.concatenate([cohorts.earlier, cohorts.observed]), (len(errors), 1))
    fixed = variables(cohorts, cohorts.observed, threshold)
    for row, error in zip(np.flatnonzero(rows).tolist(), errors.T, strict=True):
        data = at_rows(fixed, [row] * len(errors))
        data |= {f"lag{k}": history[:, LAGS + row - k] for k in range(1, LAGS + 1)}
        history[:, LAGS + row] = fit.predict(data) + error
    return history[:, LAGS:]


def forecast(cohorts: Cohorts, model: LaggedFit, rng: np.random.Generator) -> dict[str, np.ndarray]:
    """The error-free path, with intervals from simulating the errors; the fit counts as known.

    A class with no index gets no forecast. Later classes need it as a lag, so it takes the past
    indices' mean, and their spread joins its error.
    """
    ahead, seen = np.arange(len(cohorts.years)) >= cohorts.fitted, cohorts.juveniles[model.rows]
    unseen = np.isnan(cohorts.juveniles)
    filled = replace(cohorts, juveniles=np.where(unseen, seen.mean(), cohorts.juveniles))
    (slope,) = model.fit.coefficients[model.fit.columns_of([Term("juveniles")])]
    variance = model.fit.variance + np.where(unseen[ahead], slope**2 * seen.var(ddof=1), 0)
    errors = rng.normal(0, np.sqrt(variance), (_FORECAST_DRAWS, ahead.sum()))
    errors[0] = 0
    paths = run_forward(filled, model.fit, model.threshold, ahead, errors)[:, ahead]
    paths[:, unseen[ahead]] = np.nan
    estimate, sd = paths[0], np.sqrt(np.mean((paths - paths[0]) ** 2, axis=0))
    return {
        "estimate": estimate,
        "lower": estimate - Z95 * sd,
        "upper": estimate + Z95 * sd,
        "se": sd,
    }
