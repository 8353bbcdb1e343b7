"""What an assessment estimated, whatever its form."""

import re
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from yearclass.errors import InputError
from yearclass.io.spans import list_years

_Z95 = 1.96
SERIES = ("recruits", "lower", "upper", "se", "ssb", "assumed")
"""The columns that a study's summary table may have."""


@dataclass
class States:
    """The stock at age."""

    source: str
    tables: dict[str, pd.DataFrame]
    """By year and age, under the names that `catch_options` gives them."""
    f_ages: tuple[int, int] | None = None
    covariance: pd.DataFrame | None = None
    """Of the last year's log numbers."""
    plus_group: bool = True


@dataclass
class Results:
    source: str
    by_year: pd.DataFrame
    """`recruits`, any others of SERIES, and any of `ssb_cv` and `f`. `assumed` is 1 or 0."""
    age: int | None = None
    unit: str | None = None
    """Only if the files state it."""
    stock: str | None = None
    last_catch: int | None = None
    """The last year of catches, if the results show it."""
    assessment_year: int | None = None
    """If a field gives it."""
    left_out: dict[str, list[int]] = field(default_factory=dict)
    """The years whose recruits are no estimates, by the reason."""
    states: States | None = None
    no_states: str = ""
    """Why the stock at age cannot be projected, if the form is the reason."""
    reference_points: dict[str, float] = field(default_factory=dict)
    peels: list["Results"] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def last_year(self) -> int:
        return int(self.by_year.recruits.last_valid_index() or 0)

    def set_aside(self, years: pd.Index, reason: str) -> None:
        """The last such years stay, marked as assumed, since the numbers at age rest on them."""
        recruits = self.by_year.recruits.dropna()
        years = recruits.index.intersection(years)
        if years.empty:
            return
        self.left_out[reason] = years.tolist()
        last = recruits.index.difference(years).max()
        self.by_year.loc[years[~(years > last)], self.by_year.columns.isin(SERIES[:4])] = np.nan
        if (years > last).any():
            self.by_year["assumed"] = self.by_year.index.isin(years[years > last]).astype(int)

    def every_series(self) -> pd.DataFrame:
        """All of SERIES, with limits from standard errors and the reverse."""
        own = self.by_year.reindex(columns=SERIES)
        sd = np.sqrt(np.log1p((own.se / own.recruits) ** 2))
        from_limits = np.log(own.upper / own.lower.where(own.lower > 0)) / (2 * _Z95)
        return own.fillna(
            {
                "lower": own.recruits * np.exp(-_Z95 * sd),
                "upper": own.recruits * np.exp(_Z95 * sd),
                "se": own.recruits * np.sqrt(np.expm1(from_limits**2)),
                "assumed": 0,
            }
        )


def is_of_peels(name: str) -> bool:
    return bool(re.search("retro|peel", name.lower()))


def latest_of(runs: dict[str, Results], source: str, what: str) -> str:
    """The name of the run that goes furthest. The others become its peels."""
    if len(full := [name for name in runs if not is_of_peels(name)]) == 1:
        runs[full[0]].peels = [run for name, run in runs.items() if name not in full]
        return full[0]
    ends = [run.last_year for run in runs.values()]
    if len(set(ends)) < len(ends):
        raise InputError(
            f"{source}: it holds {len(runs)} {what} ({', '.join([*runs][:8])}), which are not the "
            "peels of one. Save the assessment's own in a file by itself."
        )
    name = max(runs, key=lambda name: runs[name].last_year)
    runs[name].peels = [run for other, run in runs.items() if other != name]
    if len(runs) > 1:
        runs[name].notes.append(
            f"{source} holds {what} that end in {list_years(ends)}. The last is taken as the "
            "assessment, and the others as its peels. If they are all peels, name the full fit."
        )
    return name
