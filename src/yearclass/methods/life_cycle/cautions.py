"""Warnings about a fit that has converged and may still mislead."""

import numpy as np
import pandas as pd

from yearclass.claims.findings import caution, interval, join_words
from yearclass.methods.life_cycle.settings import RUN_NAMES, Model
from yearclass.steps.results import Results

_MOST_RATIO = 1.2
_MOST_CATCH_ERROR = 0.5
_MOST_TREND = np.log(2)


def odd_checks(checks: pd.DataFrame) -> pd.DataFrame:
    return checks[(checks.p_value < 0.01) | (checks.p_value > 0.99)]


def cautions(results: Results, model: Model, has_scale: bool = True) -> list[str]:
    """Without landings the stock has no scale to compare with an assessment's."""
    limits = [
        f"The posterior of {p.parameter} nears its uniform prior's limit. Raise priors > "
        f"{p.near_limit}."
        for p in results["parameters"].dropna(subset="near_limit").itertuples()
    ]
    return [
        *(_against_assessment(results["ssb"]) if has_scale else ()),
        *_scale(results["sensitivity_ssb"], model),
        *_misfit(results),
        *_impossible_survival(results["natural_survival"]),
        *limits,
    ]


def _against_assessment(ssb: pd.DataFrame) -> list[str]:
    """The typical year counts, and so does the last, on which advice rests."""
    both = ssb.dropna(subset="assessment")
    if both.empty:
        return []
    ratios = both.estimate / both.assessment
    typical, last = ratios.median(), ratios.iloc[-1]
    if max(abs(typical - 1), abs(last - 1)) <= _MOST_RATIO - 1:
        return []
    return [
        "Spawning biomass differs from the assessment's by more than a fifth: it is typically "
        f"{typical:.2f} times as large, and {last:.2f} times in {both.year.iloc[-1]}. Find the "
        f"cause before you quote either.{caution(both.converged.all())}"
    ]


def _impossible_survival(survival: pd.DataFrame) -> list[str]:
    above = survival[survival.lower > 1]
    if above.empty:
        return []
    most = above.iloc[above.estimate.argmax()]
    return [
        "The model adds fish that its own cohorts cannot supply: survival without fishing is "
        f"clearly above 1 in {len(above)} of {len(survival)} combinations of age and year. "
        f"At age {most.age} in {most.year} it is {interval(most, '.2f')}. "
        "Immigration, errors in the catches or a change in a survey could each cause this. Treat "
        "the stock's size and F with care, and do not quote the process error as natural "
        f"mortality.{caution(above.converged.all())}"
    ]


def _scale(ssb: pd.DataFrame, model: Model) -> list[str]:
    wide = ssb.pivot(index="year", columns="model", values="estimate")
    warnings = []
    for run in ("tied_f", "constant_selectivity", "constant_survival"):
        ratio = (wide["main"] / wide[run]).median() if run in wide else 1
        if not 1 / _MOST_RATIO < ratio < _MOST_RATIO:
            flag = caution(ssb.converged[ssb.model.isin(["main", run])].all())
            warnings.append(
                f"The stock's size depends on an assumption: spawning biomass is typically "
                f"{ratio:.2f} times what it is with {RUN_NAMES[run]}.{flag}"
                + " Assessors tie it: set `oldest_f: tied`."
                * (run == "tied_f")
            )
    if model.oldest_f == "free" and "tied_f" not in wide and model.recruit_age < model.oldest_age:
        warnings.append(
            "F at the oldest age is free, which can inflate the stock several times over, and no "
            "run checks it. Add `tied_f` to `sensitivity`, or set `oldest_f: tied`."
        )
    return warnings


def _misfit(results: Results) -> list[str]:
    checks, fits, faults = results["predictive_checks"], results["series_fits"], []
    if len(odd := odd_checks(checks)) > max(0.1 * len(checks), 1):
        faults.append(f"misses patterns in {odd.series.nunique()} series")
    fits = fits[fits.age > 0].assign(error=lambda rows: np.log(rows.observed / rows.estimate))
    landed = fits[fits.series == "landings"]
    # Weighted by catch, so that the rare ages' large errors do not count.
    error = (
        np.sqrt(
            np.average(
                landed.error**2,
                weights=landed.observed / landed.groupby("year")["observed"].transform("sum"),
            )
        )
        if len(landed)
        else 0
    )
    if error > _MOST_CATCH_ERROR:
        faults.append(f"typically misses the main ages' catches by a factor of {np.exp(error):.1f}")
    for name, rows in fits[fits.series != "landings"].groupby("series", sort=False):
        yearly = rows.groupby("year").error.mean()
        if len(yearly) >= 10:
            slope, cov = np.polyfit(yearly.index - yearly.index[0], yearly, 1, cov=True)
            change = slope[0] * (yearly.index[-1] - yearly.index[0])
            if abs(change) > _MOST_TREND and abs(slope[0]) > 3 * np.sqrt(cov[0, 0]):
                faults.append(
                    f"drifts from the survey {name} by a factor of {np.exp(abs(change)):.1f}"
                )
    return [
        f"The fit is poor: the model {join_words(faults)}. Its biomass may be biased, and its "
        "intervals are probably too narrow. See the residuals."
    ] * bool(faults)
