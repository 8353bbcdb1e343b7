"""The table of published or true values that estimates are set beside."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from yearclass.io.cells import tidy
from yearclass.io.readers import read_table
from yearclass.io.table import ReadOptions


class Compared(NamedTuple):
    model: str
    quantity: str
    value: float
    note: str


def read_compared(recipe: Mapping[str, Any]) -> list[Compared]:
    table = read_table(ReadOptions.of(recipe))
    model, quantity, value = map(table.column, ("model", "quantity", "value"))
    return [
        Compared(
            tidy(row.cells[model]),
            tidy(row.cells[quantity]),
            table.number(row, value),
            tidy(row.cells[table.column("note")]) if table.has("note") else "",
        )
        for row in table.rows
    ]
