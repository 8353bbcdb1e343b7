"""Stock Synthesis's stock at age, where one sex, area and season make it a plain table."""

import re

import numpy as np
import pandas as pd

from yearclass.io.assessments.parts import weighted
from yearclass.io.assessments.results import Results, States
from yearclass.io.formats.stock_synthesis import Report

_DIVISIONS = {
    "Area": "areas",
    "Sex": "sexes",
    "Gender": "sexes",
    "Seas": "seasons",
    "Morph": "morphs",
}
_YEARS = 10


def add_states(results: Results, report: Report) -> None:
    numbers = report.block("NUMBERS_AT_AGE", "Beg/Mid")
    several = [
        name for key, name in _DIVISIONS.items() if key in numbers and numbers[key].nunique() > 1
    ]
    if several:
        results.no_states = f"The run has several {several[0]}, which are not projected apart."
        return
    try:
        results.states = _states(results, report, numbers)
    except (KeyError, AttributeError, ValueError, IndexError):
        results.no_states = f"{results.source} lacks numbers, F or weights at age by year."
        return
    if (basis := re.search(r"for_ages_unweighted_(\d+)_(\d+)", report.text)) and not results.age:
        results.states.f_ages = int(basis[1]), int(basis[2])
    results.notes.append(
        "For the catch options, `weight` is the run's spawning output per fish, which holds its "
        "maturity. The run's own Fmsy is an estimate, and is not taken as the agreed one."
    )


def _states(results: Results, report: Report, rows: pd.DataFrame) -> States:
    last = results.last_catch or 0
    years = pd.RangeIndex(last - _YEARS + 1, last + 1)

    def by_age(own: pd.DataFrame) -> pd.DataFrame:
        ages = [name for name in own if name.isdecimal() and int(name) >= (results.age or 0)]
        own = own.drop_duplicates("Yr", keep="last")
        return own[ages].astype(float).set_axis(own.Yr.astype(int)).rename(columns=int)

    def in_force(own: pd.DataFrame) -> pd.DataFrame:
        """The report has a row only for the years in which a value changes."""
        return by_age(own).sort_index().reindex(years, method="ffill")

    numbers = by_age(rows[(rows["Beg/Mid"] == "B") & rows.Era.isin(["TIME", "FORE"])])
    rates, selected = report.block("F_AT_AGE", "Fleet"), report.block("AGE_SELEX", "Factor")
    fleets = {
        n: by_age(own).reindex(years) for n, own in rates[rates.Era == "TIME"].groupby("Fleet")
    }
    fishing = sum(fleets.values())
    weights = selected[selected.Factor == "bodywt"]
    caught = [in_force(weights[weights.Fleet == name]) for name in fleets]
    timing = float(report.definition("Spawn_timing_in_season") or 0)
    tables = {
        "numbers": numbers.loc[years[0] : last + 1],
        "fishing": fishing,
        "weight": in_force(selected[selected.Factor == "Fecund"]),
        "catch_weight": weighted(caught, [*fleets.values()]),
        "natural_mortality": _natural_mortality(numbers, fishing),
    }
    shares = {"maturity": 1.0, "f_before_spawning": timing, "m_before_spawning": timing}
    tables |= {key: pd.DataFrame(share, years, numbers.columns) for key, share in shares.items()}
    return States(results.source, tables)


def _natural_mortality(numbers: pd.DataFrame, fishing: pd.DataFrame) -> pd.DataFrame:
    """From the fall in each class's numbers. The last two ages merge, and so share one Z."""
    later = numbers.shift(-1).shift(-1, axis=1)
    survival = later / numbers.where(numbers > 0)
    merged = numbers.iloc[:, -1].shift(-1) / numbers.iloc[:, -2:].sum(axis=1)
    for age in numbers.columns[-2:]:
        survival[age] = merged
    return (-np.log(survival.where(survival > 0)) - fishing).reindex(fishing.index).clip(lower=0)
