"""What no single stock can show: the typical value and the spread of each quantity, and how many of
the verdicts are false."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from yearclass.claims.verdict import NOT_SUPPORTED, SUPPORTED, UNDECIDED
from yearclass.io.writing.safe_csv import records_of
from yearclass.stats.drivers.driver import SIZE_OF_INTEREST
from yearclass.stats.effect import Effect, holm
from yearclass.stats.estimates import LEVEL, median_interval
from yearclass.stats.even_draws import even_normals
from yearclass.stats.pooling import pool
from yearclass.stats.seed import Seed
from yearclass.stocks.findings import ALL, findings
from yearclass.stocks.gather import Batches, Listing, fitted
from yearclass.stocks.measure import Measure, Quantity

LEAST_STOCKS = 5
_POOLED = [
    *("group", "quantity", "stocks", "independent_stocks", "estimate", "lower", "upper"),
    *("low_stock", "high_stock", "threshold", "share_above", "share_lower", "share_upper"),
    *("p_value", "verdict", "meaning"),
]
# A stage that a claim's statement names may differ between stocks.
_OWN_STAGES = {
    r"strength at (.+?) is decided": "final strength is decided",
    r" to (.+?) depends on density": " to the next stage depends on density",
}
_VERDICTS = ["claim", "verdict", "statement", "chance", "rate"]
_COUNTED = [
    *("claim", "stocks", "supported", "not_supported", "undecided", "false_at_most"),
    *("firm", "statement"),
]


def across_stocks(batches: Batches, outcomes: Listing, seed: Seed) -> dict[str, Any]:
    by_quantity: dict[str, dict[str, Measure]] = defaultdict(dict)
    verdicts, unconverged = list[tuple[Any, ...]](), []
    for record in fitted(batches):
        stock = record["stock"]
        if record["findings"]["unconverged"]:
            unconverged.append(stock)
        for quantity, estimate, error, first, influence in record["measures"]:
            one = Measure(Quantity(*quantity), estimate, error, first, np.array(influence, "f4"))
            by_quantity[one.quantity.name][stock] = one
        verdicts += _verdicts(record["tables"]["verdicts"], outcomes[stock]["rates"])
    pooled = pooled_table(by_quantity, {s: entry["group"] for s, entry in outcomes.items()}, seed)
    discoveries = _discoveries(pd.DataFrame(verdicts, columns=_VERDICTS))
    quantities = {name: next(iter(own.values())).quantity for name, own in by_quantity.items()}
    return {
        "across_stocks": pooled,
        "discoveries": discoveries,
        "findings": findings(outcomes, pooled, discoveries, quantities, unconverged),
    }


def _verdicts(table: str, rates: dict[str, float]) -> Iterator[tuple[Any, ...]]:
    """With each one's chance of false support. A stock's drivers share theirs."""
    rows = [row for row in records_of(table) if row["has_data"] != "False"]
    drivers = sum("covariate/" in row["claim"] for row in rows)
    for row in rows:
        claim = row["claim"]
        chance = LEVEL / (drivers if "covariate/" in claim else 1) * (claim in rates)
        yield claim, row["verdict"], row["statement"], chance, rates.get(claim, 1)


def _discoveries(verdicts: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for claim, own in verdicts.groupby("claim", sort=False):
        found = own.verdict == SUPPORTED
        counts = [(own.verdict == word).sum() for word in (SUPPORTED, NOT_SUPPORTED, UNDECIDED)]
        # A supported claim's statement has that stock's direction and year in it.
        statement = (own if found.all() else own[~found]).statement.mode()[0]
        for pattern, general in _OWN_STAGES.items():
            if own.statement.str.extract(pattern)[0].nunique() > 1:
                statement = re.sub(pattern, general, statement)
        firm = (own.rate[found] <= LEVEL).sum()
        rows.append((claim, len(own), *counts, own.chance.sum(), firm, statement))
    return pd.DataFrame(rows, columns=_COUNTED)


def pooled_table(
    by_quantity: dict[str, dict[str, Measure]], groups: dict[str, str], seed: Seed
) -> pd.DataFrame:
    """Only the rows of all stocks are tested, and their effects share one error rate."""
    rows = []
    for group in [None, *sorted(set(groups.values()) - {""})]:
        for name, by_stock in by_quantity.items():
            own = [one for stock, one in by_stock.items() if group in (None, groups[stock])]
            if len(own) >= LEAST_STOCKS:
                row = _pooled(own, seed.rng("stocks.across", group, name), group is None)
                rows.append({"group": group or ALL, **row})
    tested = [row for row in rows if "p_value" in row]
    for row, p_value in zip(tested, holm([row["p_value"] for row in tested]), strict=True):
        small = max(-row["lower"], row["upper"]) < SIZE_OF_INTEREST
        verdict = SUPPORTED if p_value <= LEVEL else NOT_SUPPORTED if small else UNDECIDED
        row |= {"p_value": p_value, "verdict": verdict}
    return pd.DataFrame(rows, columns=_POOLED)


def _pooled(measures: list[Measure], rng: np.random.Generator, tested: bool) -> dict[str, Any]:
    quantity = measures[0].quantity
    estimates, errors = np.array([(one.estimate, one.error) for one in measures]).T
    mean, spread, independent = pool(estimates, errors, _influences(measures), rng)
    others = mean + spread * even_normals(len(mean), rng)
    low, high = np.quantile(quantity.natural(others), [0.05, 0.95])
    row = {"quantity": quantity.name, "stocks": len(measures), "meaning": quantity.words}
    row |= {"independent_stocks": round(independent), "low_stock": low, "high_stock": high}
    row |= median_interval(quantity.natural(mean))
    if quantity.threshold is not None:
        shares = median_interval(ndtr((mean - quantity.pooled(quantity.threshold)) / spread))
        row |= {"threshold": quantity.threshold, "share_above": shares["estimate"]}
        row |= {"share_lower": shares["lower"], "share_upper": shares["upper"]}
    if quantity.is_effect and tested:
        row["p_value"] = Effect.of_draws(mean).p_value
    return row


def _influences(measures: Iterable[Measure]) -> np.ndarray:
    spans = [(one.first_class, one.first_class + len(one.influence)) for one in measures]
    first, last = min(start for start, _ in spans), max(end for _, end in spans)
    table = np.zeros((len(spans), last - first))
    for row, one, (start, end) in zip(table, measures, spans, strict=True):
        row[start - first : end - first] = one.influence
    return table
