"""Example data: a stock whose productivity halves, as its assessment and one survey see it."""

import numpy as np
import pandas as pd

YEARS, AGES = np.arange(1980, 2028), np.arange(1, 9)
_ASSESSED, _STEP_AT = 2025, 2003
_SD, _PHI, _STEP = 0.45, 0.3, -0.7
_LAST_ERRORS, _OLDER_ERROR = np.array([0.15, 0.25, 0.4]), 0.08
_M, _FMSY = 0.3, 0.3
_WEIGHT = 1.6 * (1 - np.exp(-0.3 * AGES)) ** 3
_MATURITY = np.array([0, 0.3, 0.8, 1, 1, 1, 1, 1])
_SELECTIVITY = np.array([0.1, 0.5, 1, 1, 1, 1, 1, 1])


def _next_year(numbers: np.ndarray, f: float, recruits: float) -> np.ndarray:
    survivors = numbers * np.exp(-_M - f * _SELECTIVITY)
    return np.array([recruits, *survivors[:-2], survivors[-2:].sum()])


def _true_numbers(fishing: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    numbers, error = [4e5 * np.exp(-0.6 * (AGES - 1))], 0.0
    for year, f in zip(YEARS[1:], fishing, strict=False):
        error = _PHI * error + rng.normal(0, _SD * np.sqrt(1 - _PHI**2))
        level = error + (_STEP if year > _STEP_AT else 0)
        spawners = numbers[-1] @ (_WEIGHT * _MATURITY)
        recruits = 7e5 * spawners / (1e5 + spawners) * np.exp(level)
        numbers.append(_next_year(numbers[-1], f, recruits))
    return np.array(numbers)


def _truth(numbers: np.ndarray) -> pd.DataFrame:
    recruits, advised = numbers[-3:, 0], numbers[-2]
    total = _M + _FMSY * _SELECTIVITY
    truth = {f"recruits/{year}": value for year, value in zip(YEARS[-3:], recruits, strict=True)}
    truth["catch/F = Fmsy"] = advised * (1 - _M / total) * -np.expm1(-total) @ _WEIGHT
    truth["spawners_after/F = 0"] = _next_year(advised, 0, recruits[-1]) @ (_WEIGHT * _MATURITY)
    truth |= {"error_sd": _SD, "autocorrelation": _PHI}
    return pd.DataFrame({"model": "recruitment", "quantity": [*truth], "value": truth.values()})


def simulate(rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Recruits are of age 1, in thousands, and weights are in kg. The assessment is wrong about a
    class by the same factor at every age."""
    fishing = 0.45 + 0.3 * np.sin((YEARS - 1980) / 6)
    fishing[YEARS >= _ASSESSED] = fishing[YEARS < _ASSESSED][-3:].mean()
    true, years = _true_numbers(fishing, rng), YEARS[YEARS <= _ASSESSED]
    errors = np.append(np.full(len(years) + len(AGES) - 4, _OLDER_ERROR), _LAST_ERRORS)
    classes = np.subtract.outer(np.arange(len(years)), AGES) + len(AGES)
    assessed = true[: len(years)] * np.exp(rng.normal(0, errors))[classes]
    summary = {"recruits": assessed[:, 0], "recruits_se": assessed[:, 0] * errors[classes[:, 0]]}
    summary["ssb"] = assessed @ (_WEIGHT * _MATURITY)
    index = true[1:, 0] / 2e3 * np.exp(rng.normal(0, 0.35, len(YEARS) - 1))
    survey = pd.DataFrame({"year": YEARS[:-1], "zero_group": index})
    at_age = pd.MultiIndex.from_product([years, AGES], names=["year", "age"]).to_frame(index=False)
    rates = np.outer(np.where(years < _ASSESSED, fishing[: len(years)], np.nan), _SELECTIVITY)
    at_age = at_age.assign(numbers=assessed.ravel(), fishing=rates.ravel())
    at_age = at_age.assign(weight=_WEIGHT[at_age.age - 1], maturity=_MATURITY[at_age.age - 1])
    return {
        "summary.csv": pd.DataFrame({"year": years, **summary}),
        "survey.csv": survey.query("1992 < year < 2025"),
        "at_age.csv": at_age[at_age.year > _ASSESSED - 10],
        "truth.csv": _truth(true),
    }
