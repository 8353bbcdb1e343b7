"""Named arrays in NetCDF-3 files, which R (ncdf4) and Python (xarray) both open."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import netcdf_file

from yearclass.io.writing.atomic import atomic

AXES = "axes"
"""In `about`: by array, the key of the list that labels each of its own dimensions."""


def write_arrays(
    path: Path,
    arrays: Mapping[str, np.ndarray],
    about: Mapping[str, Any],
    shared: tuple[str, ...] = (),
) -> None:
    """Save arrays whose first dimensions are `shared`, with `about` as a JSON attribute."""
    import xarray

    variables, labels = {}, {}
    for name, array in arrays.items():
        if not array.size:  # NetCDF-3 has no empty dimension
            continue
        own = [f"{name}_{i + 1}" for i in range(array.ndim - len(shared))]
        variables[name] = ([*shared, *own], array.astype(float, copy=False))
        keys = about.get(AXES, {}).get(name, ())
        for dimension, key, size in zip(own, keys, array.shape[len(shared) :], strict=False):
            # A quantity that runs from one year to the next lacks the last.
            labels[dimension] = (dimension, list(about[key][:size]), {"long_name": key})
    with atomic(path) as scratch:
        dataset = xarray.Dataset(variables, labels, {"about": json.dumps(about)})
        dataset.to_netcdf(scratch, engine="scipy")


def read_arrays(path: Path) -> tuple[dict[str, np.ndarray], Any]:
    with netcdf_file(path, mmap=False) as file:
        names = [name for name in file.variables if name not in file.dimensions]
        arrays = {name: np.array(file.variables[name].data, dtype=float) for name in names}
        return arrays, json.loads(file.about)
