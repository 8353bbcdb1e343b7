"""Whether cannibals, temperature and crowding shape year classes.

The paper's γ and β cannot be below zero, and with early mortality fixed they must also make mean
survival come out right, so they are above zero whether or not the mechanisms exist. These tests ask
only whether the year classes' sizes vary as each mechanism says. Every mean is free, as is every
sign.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from yearclass.claims.findings import ages_words
from yearclass.claims.verdict import Claim, Evidence, Judged, verdict_table
from yearclass.claims.without_zeros import judge_without_zeros
from yearclass.methods.life_cycle.class_sizes import ClassSizes
from yearclass.methods.life_cycle.data import Observed, Stock
from yearclass.methods.life_cycle.settings import Model
from yearclass.methods.life_cycle.stages import settled_age
from yearclass.stats.averaged_regression import Errors, slope
from yearclass.stats.recruitment_errors import error_structures

_LEAST_CLASSES = 10
# The largest SD of a class's log size at which it counts as known.
_MOST_UNKNOWN = 0.5
_TOO_FEW = f"The catches and surveys fix the size of fewer than {_LEAST_CLASSES} year classes."


@dataclass(frozen=True)
class _Classes:
    """The year classes whose size the data fix."""

    born: np.ndarray
    """Their years of spawning, counted from the stock's first."""
    size: np.ndarray
    variance: np.ndarray

    @classmethod
    def of(cls, sizes: ClassSizes, earliest: int = 0) -> Self:
        logs, born = sizes.log_numbers[0], np.arange(len(sizes.variance)) - sizes.first_age
        kept = (sizes.variance < _MOST_UNKNOWN**2) & (born >= earliest)
        return cls(born, logs, sizes.variance).only(kept)

    def only(self, kept: np.ndarray) -> Self:
        return type(self)(self.born[kept], self.size[kept], self.variance[kept])


def judge(
    data: pd.DataFrame, without_zeros: pd.DataFrame | None, model: Model
) -> dict[str, pd.DataFrame]:
    model = model.with_ages(data)

    def on(table: pd.DataFrame) -> pd.DataFrame:
        return verdicts(Stock.of(table, model.oldest_age), model)

    return {"verdicts": judge_without_zeros(on, data, without_zeros)}


def verdicts(stock: Stock, model: Model) -> pd.DataFrame:
    recruits = ClassSizes.of(stock, model.recruit_age, model.plus_group)
    judged = [_cannibalism(recruits, stock, model)] if model.cannibal_ages else []
    if model.density_dependent_ages:
        age = settled_age(model)
        settled = (
            recruits if age == model.recruit_age else ClassSizes.of(stock, age, model.plus_group)
        )
        judged.append(_crowding(settled, stock, model))
    return verdict_table([*judged, _temperature(recruits, stock, model)])


def _drivers(sizes: ClassSizes, stock: Stock, model: Model) -> dict[str, np.ndarray]:
    """By year of spawning."""
    numbers = np.exp([sizes.at(age + 1) for age in range(model.oldest_age)])
    drivers = {"spawners": np.log(np.sum(numbers * stock.spawning_weight, axis=0))}
    if model.cannibal_ages:
        drivers["cannibals"] = np.log(numbers[np.array(model.cannibal_ages) - 1].sum(axis=0))
    if stock.temperature is not None:
        drivers["temperature"] = stock.temperature[0]
    return drivers


def _early_strength(early: list[Observed], others: np.ndarray, born: np.ndarray) -> np.ndarray:
    """What the early indices add to the other columns, as one column that is zero in their gaps."""
    total, weights = np.zeros(len(born)), np.zeros(len(born))
    for series in early:
        seen = series.seen[born]
        if seen.sum() >= others.shape[1] + 5:
            logs = series.logs[born][seen]
            residuals = logs - others[seen] @ np.linalg.lstsq(others[seen], logs)[0]
            precision = 1 / (residuals.var() or 1)
            total[seen] += precision * residuals
            weights[seen] += precision
    return total / (weights + weights.max() / 2) if weights.any() else total


def _on_recruits(driver: str, sizes: ClassSizes, stock: Stock, model: Model) -> Evidence:
    classes, drivers = _Classes.of(sizes), _drivers(sizes, stock, model)
    if driver == "temperature":
        # An unknown year was given the mean, an anomaly of exactly zero, and is no evidence.
        classes = classes.only(drivers[driver][classes.born] != 0)
    if len(classes.born) < _LEAST_CLASSES:
        return Evidence(remark=_TOO_FEW)
    column = drivers.pop(driver)[classes.born]
    if not np.ptp(column):
        return Evidence(remark="It does not vary among these year classes.")
    others = np.column_stack([np.ones(len(column)), *(v[classes.born] for v in drivers.values())])
    # Only indices from before the driver acts may stand in for a class's earlier fortunes.
    early = [s for s in stock.early if driver == "cannibals" or s.name != "zero_group"]
    fixed = np.column_stack([others, _early_strength(early, others, classes.born)])
    # The cannibals are earlier classes, so a cycle that the errors could not hold would pass for
    # them. Error in the classes' sizes blurs a cycle, and is allowed for too.
    errors = error_structures(classes.born)
    errors = errors.only(errors.partial[:, 1] != 0).plus(np.eye(len(column)), [0, 0.5, 2])
    return Evidence.of(
        slope(fixed, errors, column, classes.size).effect(), converged=sizes.converged
    )


def _cannibalism(sizes: ClassSizes, stock: Stock, model: Model) -> Judged:
    ages = ages_words(model.cannibal_ages)
    claim = Claim(
        "cannibalism",
        f"year classes are weaker when fish of {ages} abound in their first year, as "
        "cannibalism would make them",
        "the slope",
        f"in log numbers at age {model.recruit_age} per unit of log older fish",
        0.2,
        "any cycle of recruitment's own is autoregressive of order 2, and nothing else ties year "
        "classes to those older fish; competition could look the same",
        "more years with few and with many older fish, a precise 0-group index, or stomach data",
        sign=-1,
    )
    return claim, _on_recruits("cannibals", sizes, stock, model)


def _temperature(sizes: ClassSizes, stock: Stock, model: Model) -> Judged:
    evidence, remedy = (
        Evidence(remark="No temperature series was given.", has_data=False),
        "a temperature series",
    )
    if stock.temperature is not None:
        evidence = _on_recruits("temperature", sizes, stock, model)
        remedy = "more years, or precise indices of eggs and larvae"
    claim = Claim(
        "temperature",
        "year-class strength varies with temperature in the larval stage",
        "the slope",
        f"in log numbers at age {model.recruit_age} per °C",
        0.2,
        "the effect is linear; it does not show at which early stage temperature acts",
        remedy,
        directions=(
            "year classes are weaker when their larval stage is warm",
            "year classes are stronger when their larval stage is warm",
        ),
    )
    return claim, evidence


def _crowding(sizes: ClassSizes, stock: Stock, model: Model) -> Judged:
    """Crowding narrows the gap between strong and weak classes, so a survey of the young should
    vary more than their later numbers do. Its error is in the response here, and biases nothing."""
    last, crowded = settled_age(model), np.array(model.density_dependent_ages)
    claim = Claim(
        "juvenile_density",
        f"crowding evens out year classes between ages {crowded.min()} and {last}",
        "the slope",
        "in log survival per unit of log abundance",
        # Variation in survival that has nothing to do with density would hide it.
        math.nan,
        "survey indices of the young are proportional to their numbers",
        f"a longer or more precise survey of fish younger than age {crowded.max() + 1}",
        sign=-1,
    )
    young = [series for series in stock.indices if series.age <= crowded.max()]
    if not young:
        return claim, Evidence(
            remark=f"No survey counts fish younger than age {crowded.max() + 1}.", has_data=False
        )
    classes = _Classes.of(sizes, earliest=-crowded.max())
    parts = [part for series in young if (part := _excess(series, classes, crowded)) is not None]
    if not parts:
        return claim, Evidence(remark=_TOO_FEW)
    rows = pd.concat(parts, keys=range(len(parts)), names=["series"]).reset_index()
    fixed, column = pd.get_dummies(rows.series).to_numpy(float), rows.column.to_numpy()
    excess = Evidence.of(
        slope(fixed, _survey_errors(rows), column, rows.excess.to_numpy()).effect()
    )
    estimate, upper, lower = (
        1 / (1 + value) - 1 if value > -1 else math.inf
        for value in (excess.estimate, excess.lower, excess.upper)
    )
    detectable = 1 - 1 / (1 + excess.detectable)
    return claim, Evidence(
        estimate, lower, upper, excess.p_value, detectable, converged=sizes.converged
    )


def _excess(series: Observed, classes: _Classes, crowded: np.ndarray) -> pd.DataFrame | None:
    """How far a survey's index lies beyond each class's later size."""
    years = classes.born + series.age
    seen = (years >= 0) & series.seen[years]
    if seen.sum() < _LEAST_CLASSES:
        return None
    size = classes.size[seen] - classes.size[seen].mean()
    # Estimated sizes vary more than the true ones, which would hide crowding.
    size *= max(1 - np.median(classes.variance[seen]) / size.var(), 0.5)
    excess = series.logs[years[seen]] - size
    residuals = excess - np.polyval(np.polyfit(size, excess, 1), size)
    return pd.DataFrame(
        {
            "fleet": series.name,
            "year": years[seen],
            "born": classes.born[seen],
            "excess": excess,
            "column": size * np.mean(crowded >= series.age),
            "sd": residuals.std() or 1.0,
        }
    )


def _survey_errors(rows: pd.DataFrame) -> Errors:
    """AR(1) within a series, with effects that a survey's year or a year class shares."""
    same = {
        name: np.equal.outer(*[rows[name].to_numpy()] * 2)
        for name in ("series", "fleet", "year", "born")
    }
    own = Errors.first_order(rows.year.to_numpy(), np.array([0, 0.3, 0.6, 0.85]))
    sd = rows.sd.to_numpy() / rows.sd.mean()
    errors = replace(own, covariances=own.covariances * same["series"] * np.outer(sd, sd))
    return errors.plus(1.0 * (same["fleet"] & same["year"]), [0, 0.3, 1]).plus(
        1.0 * same["born"], [0, 0.3, 1]
    )
