"""Every stock's input table, in batches, and the reason for each stock that has none."""

from collections.abc import Mapping
from typing import Any

from yearclass.errors import InputError
from yearclass.io.recipes.sources import Sources
from yearclass.io.writing.frames import frame_text
from yearclass.stats.seed import Seed
from yearclass.stocks.batch import StockAnalysis
from yearclass.stocks.choosing import Chooser, is_recipe
from yearclass.stocks.settings import Stocks, batch_names, batch_of


def prepare_stocks(kind: type[StockAnalysis], settings: Stocks, sources: Sources) -> dict[str, Any]:
    """The notes name lines of the files, which move when another stock gains a row. So they go into
    the `listing`, and leave the batches as they were."""
    chooser, count = Chooser(settings.analysis, sources), settings.analysis["batches"]
    batches: dict[str, list[dict[str, Any]]] = {name: [] for name in batch_names(count)}
    listing = {}
    for stock in chooser.names:
        entry = listing[stock] = {"group": "", "reason": "", "notes": [], "warnings": []}
        try:
            entry["group"], entry["description"] = chooser.group(stock), chooser.description(stock)
            own, reader = chooser.own(stock, kind.REQUIRED)
            made = _inputs(kind, own, reader)
        except InputError as error:
            entry["reason"] = str(error)
            continue
        entry |= made.pop("notes")
        tables = {name: frame_text(table) for name, table in made.items()}
        record = {"stock": stock, "settings": _without_files(own), "tables": tables}
        batches[batch_of(stock, count)].append(record)
    if not any(batches.values()):
        raise InputError(
            f"None of the {len(listing)} stocks can be fitted. The first, {chooser.names[0]}: "
            f"{listing[chooser.names[0]]['reason']} {' '.join(sources.warnings)}".strip()
        )
    return {"listing": listing, "notes": sources.noticed(), **batches}


def _inputs(kind: type[StockAnalysis], own: Mapping[str, Any], reader: Sources) -> dict[str, Any]:
    # Reading draws no random numbers, so any seed will do.
    return kind(own, Seed(0, ""), lambda: reader).inputs


def _without_files(value: Any) -> Any:
    """A file's name has no bearing on a fit."""
    if isinstance(value, list):
        return [*map(_without_files, value)]
    if not isinstance(value, Mapping):
        return value
    if is_recipe(value):
        return {**value, "file": ""}
    return {key: _without_files(item) for key, item in value.items()}
