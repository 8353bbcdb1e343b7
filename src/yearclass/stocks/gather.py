"""The batches' results as tables of all stocks. They are read a stock at a time."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from scipy.stats import false_discovery_control

from yearclass.claims.outline import Outline
from yearclass.claims.saved import Saved, SavedStock
from yearclass.errors import InputError
from yearclass.io.stocks.names import order
from yearclass.io.writing.safe_csv import records_of
from yearclass.names import slug
from yearclass.stats.estimates import LEVEL
from yearclass.stocks.outputs import FITTED, NOT_FITTED

Batches = Sequence[Iterable[dict[str, Any]]]
"""Each can be gone through again and again."""
Listing = Mapping[str, Mapping[str, Any]]
RATE = "false_discovery_rate"


def in_order(batches: Batches) -> Iterator[dict[str, Any]]:
    return heapq.merge(*batches, key=lambda record: order(record["stock"]))


def fitted(batches: Batches) -> Iterator[dict[str, Any]]:
    return (record for record in in_order(batches) if "reason" not in record)


def outlined(
    outline: Callable[[Saved], Outline],
    folder: Path,
    batches: Batches,
    outcomes: Listing,
    labels: Sequence[str],
) -> Iterator[tuple[SavedStock, Outline]]:
    """Each fitted stock of the analysis in this folder, as its page needs it."""
    for record in fitted(batches):
        provenance = {"settings": record["settings"], "labels": labels}
        saved = SavedStock(folder, provenance, record, outcomes[record["stock"]])
        yield saved, outline(saved)


def gather(batches: Batches, listing: Listing, tables: Iterable[str]) -> dict[str, Any]:
    """Each table is an iterator of rows, with the header first. The `outcomes` are the listing,
    with the failed fits' reasons and each verdict's false discovery rate."""
    outcomes = {stock: {**entry, "rates": {}} for stock, entry in listing.items()}
    columns: dict[str, dict[str, None]] = defaultdict(dict)
    tests: dict[str, dict[str, float]] = defaultdict(dict)
    for record in in_order(batches):
        if "reason" in record:
            outcomes[record["stock"]]["reason"] = record["reason"]
            continue
        for name, text in record["tables"].items():
            columns[name] |= dict.fromkeys(text.partition("\n")[0].split(","))
        for row in records_of(record["tables"]["verdicts"]):
            if row["p_value"] and row["converged"] == "True":
                tests[row["claim"]][record["stock"]] = _p_value(row)
    if not columns:
        stock, entry = next(iter(outcomes.items()))
        raise InputError(f"No stock could be fitted. The first, {stock}: {entry['reason']}")
    for claim, by_stock in tests.items():
        rates = false_discovery_control([*by_stock.values()])
        for stock, rate in zip(by_stock, rates.tolist(), strict=True):
            outcomes[stock]["rates"][claim] = rate
    columns["verdicts"][RATE] = None
    made = {name: _rows(batches, name, [*columns[name]], outcomes) for name in ("data", *tables)}
    return made | {"stocks": _stocks(outcomes), "outcomes": outcomes}


def _p_value(row: Mapping[str, str]) -> float:
    """A clear effect of the wrong sign is no discovery."""
    p_value = float(row["p_value"])
    return 1.0 if p_value <= LEVEL and row["verdict"] != "supported" else p_value


def _rows(batches: Batches, table: str, columns: list[str], outcomes: Listing) -> Iterator[list]:
    yield ["stock", *columns]
    for record in fitted(batches):
        stock = record["stock"]
        for row in records_of(record["tables"][table]):
            rate = {RATE: outcomes[stock]["rates"].get(row["claim"])} if RATE in columns else {}
            yield [stock, *map((row | rate).get, columns)]


def _stocks(outcomes: Listing) -> Iterator[list[str]]:
    yield ["stock", "status", "reason", "group", "warnings", "page"]
    for stock, entry in outcomes.items():
        status, page = (
            (NOT_FITTED, "") if entry["reason"] else (FITTED, f"stocks/{slug(stock)}.html")
        )
        yield [stock, status, entry["reason"], entry["group"], " ".join(entry["warnings"]), page]
