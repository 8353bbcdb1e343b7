"""The first step of every method: from recipes to the table that is fitted."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pandas as pd

from yearclass.errors import InputError
from yearclass.io.recipes.plausibility import implausible, stray_years
from yearclass.io.recipes.sources import Sources

Standardise = Callable[[Any, Sources], pd.DataFrame | dict[str, pd.DataFrame]]


def prepare(standardise: Standardise, settings: Any, sources: Sources) -> dict[str, Any]:
    """`data` and any other tables of the method, and the `notes` on them.

    Where a constant is added to zeros, there is `without_zeros` too. It has no rows if too few
    values are left.
    """
    try:
        made: dict[str, Any] = _named(standardise(settings, sources))
    except InputError as error:
        # A mistyped year is the likelier cause of whatever was refused.
        raise InputError(" ".join([*stray_years(sources.read), str(error)])) from None
    sources.warnings += implausible(sources.read, sources.abundances)
    made["notes"] = sources.noticed()
    if not isinstance(getattr(settings, "zeros", "stop"), str):
        unheard = replace(sources, notes=[], warnings=[])
        try:
            left = _named(standardise(replace(settings, zeros="missing"), unheard))["data"]
        except InputError:
            left = pd.DataFrame(columns=["year"])
        made["without_zeros"] = left
    return made


def _named(tables: pd.DataFrame | dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    return tables if isinstance(tables, dict) else {"data": tables}
