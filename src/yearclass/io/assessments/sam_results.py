"""What a SAM fit estimated."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.special import expit

from yearclass.io.assessments.parts import by_year_and_age, weighted
from yearclass.io.assessments.results import Results, States
from yearclass.io.formats.r_objects import RValue, numbers

Fit = Mapping[str, RValue]
_BIOLOGY = {
    "weight": "stockMeanWeight",
    "natural_mortality": "natMor",
    "maturity": "propMat",
    "f_before_spawning": "propF",
    "m_before_spawning": "propM",
}
_MODELLED = {
    "weight": ("logSW", np.exp),
    "natural_mortality": ("logNM", np.exp),
    "maturity": ("logitMO", expit),
}
"""Where the fit keeps a table that it smooths, and so uses in place of the data."""


def _years(fit: Fit) -> np.ndarray:
    return numbers(fit["data"].elements["years"]).astype(int)


def _first_age(fit: Fit) -> int:
    return int(numbers(fit["conf"].elements["minAge"])[0])


def _frame(fit: Fit, values: np.ndarray) -> pd.DataFrame:
    return by_year_and_age(values, _years(fit)[0], _first_age(fit))


def sam_results(fit: Fit, source: str) -> Results:
    report = fit["sdrep"].elements
    kinds = np.array(report["value"].attribute("names"))
    values, cvs = np.exp(numbers(report["value"])), np.sqrt(np.expm1(numbers(report["sd"]) ** 2))
    by_year = {
        "recruits": values[kinds == "logR"],
        "ssb": values[kinds == "logssb"],
        "se": (values * cvs)[kinds == "logR"],
        "ssb_cv": cvs[kinds == "logssb"],
    }
    results = Results(source, pd.DataFrame(by_year, _years(fit)), _first_age(fit))
    last = results.by_year.recruits.tail(2)
    if len(last) == 2 and np.isclose(last.iloc[0], last.iloc[1], rtol=1e-5):
        results.set_aside(last.index[1:], "carried forward by the model, with no data")
    return results


def biology(fit: Fit) -> dict[str, pd.DataFrame]:
    data, states, found = fit["data"].elements, fit["pl"].elements, {}
    for key, name in _BIOLOGY.items():
        values = numbers(data[name])
        own, natural = _MODELLED.get(key, ("", np.exp))
        if own in states and states[own].values:
            values = natural(numbers(states[own]))
        found[key] = _frame(fit, values.mean(axis=2) if values.ndim > 2 else values)
    return found


def sam_states(fit: Fit, source: str, last_catch: int | None) -> States:
    conf, states = fit["conf"].elements, fit["pl"].elements
    # Each fleet's ages point to a row of logF, or with -1 to none.
    rates = np.vstack([np.exp(numbers(states["logF"])), np.zeros(len(_years(fit)))])
    keys = numbers(conf["keyLogFsta"]).astype(int)
    # After the last catch, F only follows its random walk.
    fleets = [_frame(fit, rates[own].T).loc[:last_catch] for own in keys if own.max() >= 0]
    numbers_ = _frame(fit, np.exp(numbers(states["logN"])).T)
    tables = {"numbers": numbers_, "fishing": sum(fleets), **biology(fit), **_catch(fit, fleets)}
    found = States(source, tables, covariance=_covariance(fit, numbers_.columns))
    if "fbarRange" in conf:
        first, last = numbers(conf["fbarRange"]).astype(int).tolist()
        found.f_ages = first, last
    if "maxAgePlusGroup" in conf:
        found.plus_group = bool(numbers(conf["maxAgePlusGroup"])[0])
    return found


def _catch(fit: Fit, fleets: list[pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """Over the fleets, each in proportion to its F."""
    data, states = fit["data"].elements, fit["pl"].elements

    def by_fleet(values: np.ndarray) -> list[pd.DataFrame]:
        own = np.moveaxis(np.atleast_3d(values), 2, 0)
        return [_frame(fit, own[min(fleet, len(own) - 1)]) for fleet in range(len(fleets))]

    if "catchMeanWeight" not in data:
        return {}
    is_modelled = "logCW" in states and bool(states["logCW"].values)
    weights = np.exp(numbers(states["logCW"])) if is_modelled else numbers(data["catchMeanWeight"])
    found = {"catch_weight": weighted(by_fleet(weights), fleets)}
    if {"landFrac", "landMeanWeight"} <= data.keys():
        shares = by_fleet(numbers(data["landFrac"]))
        landed = [share * f for share, f in zip(shares, fleets, strict=True)]
        found["landed_share"] = weighted(shares, fleets)
        found["landings_weight"] = weighted(by_fleet(numbers(data["landMeanWeight"])), landed)
    return found


def _covariance(fit: Fit, ages: pd.Index) -> pd.DataFrame | None:
    """The last year's log numbers come first, and then its log F."""
    if "covY" not in (report := fit["sdrep"].elements):
        return None
    matrix = numbers(report["covY"])[: len(ages), : len(ages)]
    return pd.DataFrame(matrix, ages, ages) if np.isfinite(matrix).all() else None
