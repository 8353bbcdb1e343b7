"""What each row counts for in a mean: a grid cell's area and thickness."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from yearclass.io.tables.cells import fold
from yearclass.io.tables.selection import LATITUDES, LONGITUDES
from yearclass.io.tables.table import Row, Table

Recipe = Mapping[str, Any]


def row_weights(
    table: Table, rows: list[Row], recipe: Recipe, source: str, warnings: list[str]
) -> Callable[[Row], float]:
    latitude = _latitude(table, rows, recipe, source, warnings)
    depth, thickness = _levels(table, rows, source)

    def weight(row: Row) -> float:
        area = 1 if latitude is None else math.cos(math.radians(table.number(row, latitude)))
        return area * (1 if depth is None else thickness[table.number(row, depth)])

    return weight


def _levels(table: Table, rows: list[Row], source: str) -> tuple[int | None, Mapping[float, float]]:
    """The column of a grid's levels, if there are several, and each level's thickness."""
    named = (i for i, name in enumerate(table.header) if table.role(name) == "depth")
    if not table.gridded or (column := next(named, None)) is None:
        return None, {}
    levels = sorted({table.number(row, column) for row in rows})
    if len(levels) < 2:
        return None, {}
    table.notes.append(f"{source}: the mean of {len(levels)} levels is weighted by thickness.")
    # Without bounds in the file, a level reaches halfway to each of its neighbours.
    return column, table.thickness or dict(zip(levels, np.gradient(levels), strict=True))


def _latitude(
    table: Table, rows: list[Row], recipe: Recipe, source: str, warnings: list[str]
) -> int | None:
    """The column by which a box's cells are weighted for their area, if the rows are such a box."""
    axes = [
        next((i for i, name in enumerate(table.header) if table.role(name) in names), None)
        for names in (LATITUDES, LONGITUDES)
    ]
    where = {fold(name): wanted for name, wanted in recipe.get("where", {}).items()}
    for axis in (axis for axis in axes if axis is not None):
        wanted = where.get(fold(table.header[axis]))
        if (
            isinstance(wanted, list)
            and len(wanted) == 2
            and not any(isinstance(w, str) for w in wanted)
        ):
            warnings.append(
                f"{source}: {table.header[axis]}: {wanted} takes those two values alone, not the "
                f"points between them. For a box, write {{from: {wanted[0]}, to: {wanted[1]}}}."
            )
    latitude, longitude = axes
    if (
        latitude is None
        or longitude is None
        or not (table.gridded or any(isinstance(w, Mapping) for w in where.values()))
    ):
        return None
    points = {(row.cells[latitude], row.cells[longitude]) for row in rows}
    latitudes, longitudes = ({point[i] for point in points} for i in (0, 1))
    # Stations lie anywhere. A grid's points share their latitudes, even with land left out.
    if len(latitudes) < 2 or 2 * len(points) <= len(latitudes) * len(longitudes):
        return None
    table.notes.append(
        f"{source}: the mean of {len(points)} grid points is weighted by their areas."
    )
    return latitude
