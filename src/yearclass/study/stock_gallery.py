"""Saving the full figures of one of many stocks."""

from collections.abc import Callable

from yearclass.errors import InputError
from yearclass.figures.look import Look
from yearclass.figures.plate import Plates
from yearclass.io.writing.atomic import write_json
from yearclass.names import slug
from yearclass.stocks.batch import Record, Stock
from yearclass.study.gallery import save_plate
from yearclass.study.rule import Rule


def save_stock_figures(rule: Rule, plates: Callable[[Stock], Plates]) -> None:
    """Into a folder, which is left empty if the stock has gone since they were first drawn."""
    name, folder = rule.params["stock"], rule.output["folder"]
    record: Record = next((r for r in rule["batch"] if slug(r["stock"]) == slug(name)), {})
    if "tables" not in record and not rule.record.exists():
        raise InputError(
            f"{folder}: no stock of this name was fitted. Take the name from its page, or from "
            "tables/stocks.csv."
        )
    captions, kinds = {}, Look(**rule.params["look"]).kinds
    for figure, draw in plates(Stock(record)).items() if "tables" in record else ():
        captions[figure] = save_plate(rule, draw, [folder / f"{figure}.{kind}" for kind in kinds])
    write_json(folder / "captions.json", captions)
