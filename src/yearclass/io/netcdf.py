"""NetCDF-3 grids, as a long table with a column for each dimension and variable."""

import datetime
import io
import re
from typing import Any

import numpy as np

from yearclass.errors import InputError
from yearclass.io.cells import Cell
from yearclass.io.table import ReadOptions, Table, numbered
from yearclass.limits import refuse_above

_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_MOST_POINTS = 5_000_000


def read_netcdf(data: bytes, source: str, options: ReadOptions) -> Table:
    from scipy.io import netcdf_file

    try:
        variables = netcdf_file(io.BytesIO(data), mmap=False, maskandscale=True).variables
        largest = max(variables.values(), key=lambda variable: variable.data.size)
    except (ValueError, TypeError, IndexError) as error:
        raise InputError(f"{source}: the file is damaged ({error}). Download it again.") from None
    refuse_above(_MOST_POINTS, largest.data.size, "grid points", source, "Download a smaller area.")
    columns: dict[str, list[Cell]] = {}
    for name, size, index in zip(
        largest.dimensions, largest.shape, np.indices(largest.shape), strict=True
    ):
        axis = _axis(variables[name], source) if name in variables else _cells(np.arange(size) + 1)
        columns[name] = [axis[i] for i in index.ravel()]
    for name, variable in variables.items():
        if variable.dimensions == largest.dimensions and name not in columns:
            columns[name] = _cells(variable[:])
    return Table(
        source, list(columns), numbered(list(zip(*columns.values(), strict=True))), options
    )


def _cells(values: Any) -> list[Cell]:
    flat: list[float] = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan).ravel().tolist()
    return ["" if value != value else value for value in flat]


def _axis(variable: Any, source: str) -> list[Cell]:
    units = getattr(variable, "units", b"").decode()
    if " since " not in units:
        return _cells(variable[:])
    time = re.match(r"(second|minute|hour|day)s? since (\d+)-(\d+)-(\d+)(?:[ T](\d+))?", units)
    calendar = getattr(variable, "calendar", b"standard").decode().lower()
    if not time or calendar not in ("standard", "gregorian", "proleptic_gregorian"):
        raise InputError(
            f"{source}: time in '{units}' on the {calendar} calendar cannot be read. "
            "Export the series as CSV, with year and month columns."
        )
    origin = datetime.datetime(int(time[2]), int(time[3]), int(time[4]), int(time[5] or 0))
    if origin.year == 1 and calendar != "proleptic_gregorian":
        shift = datetime.timedelta(days=-2)  # the Julian year 1 began two days earlier
    else:
        shift = datetime.timedelta()
    step = datetime.timedelta(seconds=_SECONDS[time[1]])
    return [(origin + (float(t) * step + shift)).strftime("%Y-%m-%d") for t in variable[:]]
