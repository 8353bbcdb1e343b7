"""Which settings may differ by stock, and which batch a stock is in."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from yearclass.errors import InputError
from yearclass.names import slug
from yearclass.steps.settings import Settings

BY_STOCK = ("recruit_age", "assessment_year", "offset", "unit", "years")
_NOT_FITTED = ("title", "stock", "figures", "compare")


@dataclass(frozen=True)
class Stocks(Settings):
    """A batch's file holds its stocks' settings beside their data, so this step reads them all."""

    analysis: Mapping[str, Any]

    @classmethod
    def select(cls, analysis: Mapping[str, Any]) -> dict[str, Any]:
        return {"analysis": {k: v for k, v in analysis.items() if k not in _NOT_FITTED}}


def check_for_each(analysis: Mapping[str, Any], where: str) -> None:
    if "for_each" in analysis:
        if "compare" in analysis:
            raise InputError(f"{where}: `compare` is for one stock. Remove it, or `for_each`.")
        return
    if analysis.get("stocks"):
        raise InputError(f"{where}: `stocks` is for many stocks. Add `for_each: stock`.")
    for key in ("group_by", "description", *BY_STOCK):
        if isinstance(analysis.get(key), str | Mapping if key == "group_by" else Mapping):
            raise InputError(
                f"{where} > {key}: only an analysis of many stocks reads this from a file. Add "
                "`for_each`, with the column that names the stocks."
            )


def batch_names(count: int) -> list[str]:
    return [f"batch_{number:03}" for number in range(1, count + 1)]


def batch_of(stock: str, count: int) -> str:
    """From its name alone, or from the name of its page, so that no other stock can move it."""
    return batch_names(count)[int(hashlib.sha256(slug(stock).encode()).hexdigest(), 16) % count]
