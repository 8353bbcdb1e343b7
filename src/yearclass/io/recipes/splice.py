"""Joining an older series to a newer one, and checking that they belong together."""

from itertools import pairwise

import numpy as np

from yearclass.errors import InputError
from yearclass.io.recipes.series import Reading, Series, shared_years

# Successive assessments of a stock differ by tens of per cent; units differ by thousands.
_UNIT_RATIO = 50
_LEAST_OVERLAP = 8
_UNCHECKED = "If both are right as they are, join them with `fill`, newest first."


def splice(parts: list[Series]) -> Series:
    """Each series up to the first year of the next; oldest first."""
    readings: dict[int, Reading] = {}
    for part in parts:
        if part.readings:
            start = part.years[0]
            readings = {y: r for y, r in readings.items() if y < start} | dict(part.readings)
    return Series(", then ".join(part.source for part in parts), readings)


def check_splice(parts: list[Series]) -> None:
    """Stop at parts that differ in unit, or that match far better when one is moved."""
    for older, newer in pairwise(part for part in parts if part.readings):
        overlap = shared_years([older, newer])
        before = np.median(older.at(overlap or older.years[-5:]))
        after = np.median(newer.at(overlap or newer.years[:5]))
        if before > 0 and after > 0 and not 1 / _UNIT_RATIO < after / before < _UNIT_RATIO:
            raise InputError(
                f"{newer.source} is {after / before:.3g} times the series it is spliced to. The "
                f"units probably differ: set `factor`. {_UNCHECKED}"
            )
        match = {shift: _agreement(older, newer.shifted(shift)) for shift in range(-6, 7)}
        best = max(match, key=lambda shift: match[shift])
        if match[best] > 0.8 and match[best] > match[0] + 0.3 and len(overlap) >= _LEAST_OVERLAP:
            raise InputError(
                f"{newer.source} matches the series it is spliced to when moved by {best:+d} years "
                f"(r = {match[best]:.2f} for yearly changes, against {match[0]:.2f} as it stands). "
                "One may be by year class and the other by year of recruitment: set `shift`. "
                f"{_UNCHECKED}"
            )


def _agreement(first: Series, second: Series) -> float:
    """Correlation of year-to-year changes in logs, which a shared trend cannot inflate."""
    years = shared_years([first, second])
    values = np.array([first.at(years), second.at(years)])
    if len(years) < _LEAST_OVERLAP or (values <= 0).any():
        return 0.0
    changes = np.diff(np.log(values))
    return float(np.corrcoef(changes)[0, 1]) if changes.std(axis=1).all() else 0.0
