"""What an assessment's own files settle: units, a plus group that moved, and repeated surveys."""

import math
from itertools import combinations

import numpy as np
import pandas as pd

from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.parts import CATCH, WEIGHTS, at_age
from yearclass.io.recipes.at_age import frame_of

_MOST_KG = 1000  # no assessed fish has a mean weight above this
_LEAST_SHARED = 8


def settle_units(found: Assessment) -> None:
    if WEIGHTS not in found.tables or CATCH not in found.tables:
        return
    weights, catch = frame_of(found.tables[WEIGHTS]), frame_of(found.tables[CATCH])
    in_grams = weights.max(axis=None) > _MOST_KG
    if in_grams:
        found.factors[WEIGHTS] = 0.001
        found.notes.append("The weights can only be grams, and get a `factor` of 0.001.")
    own = found.catch_weights
    # Weights in the catch are near those in the stock, whatever their file's unit.
    alike = own is not None and 0.2 < own.max(axis=None) / weights.max(axis=None) < 5
    products = (catch * (own if alike else weights)).sum(axis=1) * found.factors.get(WEIGHTS, 1)
    products = products[products > 0]
    ratios = pd.Series() if found.tonnes is None else (found.tonnes / products).dropna()
    ratios = ratios[ratios > 0]
    if len(ratios) >= 3 and (power := round(math.log(ratios.median(), 1000))):
        # The catch in tonnes might itself be in thousands of tonnes, but never in kilograms.
        if power > 0 or products.median() > 1e6:
            found.factors[CATCH] = 1000.0**power
            found.notes.append(
                f"Catches × weights are {1 / ratios.median():.2g} times the catch in tonnes, so "
                f"the catches get a `factor` of {1000.0**power:g}."
            )
    elif len(ratios) < 3 and len(products):
        found.notes.append(
            f"In thousands and kg, the catch is typically {products.median():,.0f} tonnes a year. "
            "No file confirms that. If it is a thousand times off, give `landings` a `factor`."
        )


def settle_plus_group(found: Assessment) -> None:
    """Where catches and weights alike end at a younger age in some years, that age holds the
    rest."""
    if WEIGHTS not in found.tables or CATCH not in found.tables:
        return
    catch = frame_of(found.tables[CATCH])
    known = (catch > 0) | (frame_of(found.tables[WEIGHTS]).reindex_like(catch) > 0)
    weighed = frame_of(found.tables[WEIGHTS]).reindex_like(catch).notna()
    ends = known[known.any(axis=1)].iloc[:, ::-1].idxmax(axis=1)
    if ends.empty or weighed.loc[ends.index, catch.columns > ends.min()].all(axis=None):
        return
    oldest = int(ends.min())
    pooled = catch.loc[:, :oldest].copy()
    pooled[oldest] = catch.loc[:, oldest:].sum(axis=1, min_count=1)
    found.tables[CATCH] = at_age(found.tables[CATCH].source, pooled)
    found.files.pop(CATCH, None)
    found.notes.append(
        f"The plus group is age {oldest} in some years, so older catches are added to it in all."
    )


def drop_repeated_surveys(found: Assessment) -> None:
    """One survey is often listed both whole and in parts. Kept, they would seem to agree
    exactly."""
    frames = {name: frame_of(table) for name, table in found.fleets.items()}
    longest = sorted(frames, key=lambda name: -frames[name].count().sum())
    for kept, other in combinations(longest, 2):
        ratios = (
            frames[kept].where(frames[kept] > 0) / frames[other].where(frames[other] > 0)
        ).to_numpy()
        ratios = ratios[np.isfinite(ratios)]
        within = len(ratios) >= max(_LEAST_SHARED, 0.9 * (frames[other] > 0).to_numpy().sum())
        if (
            kept in found.fleets
            and other in found.fleets
            and within
            and np.ptp(np.log(ratios)) < 1e-3
        ):
            del found.fleets[other]
            found.unused.append(f"survey {other}, which repeats the values of {kept}")
