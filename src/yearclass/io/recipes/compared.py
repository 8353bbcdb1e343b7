"""The table of published or true values that estimates are set beside."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from yearclass.io.formats.detect import read_table
from yearclass.io.tables.cells import tidy
from yearclass.io.tables.table import ReadOptions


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
