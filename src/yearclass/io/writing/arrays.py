"""Named arrays in NetCDF-3 files, which R (ncdf4) and Python (xarray) both open."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import netcdf_file

from yearclass.io.writing.atomic import atomic


def write_arrays(
    path: Path, arrays: Mapping[str, np.ndarray], about: Any, shared: tuple[str, ...] = ()
) -> None:
    """Save arrays whose first dimensions are `shared`, with `about` as a JSON attribute."""
    with atomic(path) as scratch, netcdf_file(scratch, "w", version=2) as file:
        file.about = json.dumps(about)
        for name, array in arrays.items():
            if not array.size:  # NetCDF-3 has no empty dimension
                continue
            dimensions = [*shared, *(f"{name}_{i + 1}" for i in range(array.ndim - len(shared)))]
            for dimension, size in zip(dimensions, array.shape, strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            file.createVariable(name, "d", dimensions)[:] = array


def read_arrays(path: Path) -> tuple[dict[str, np.ndarray], Any]:
    with netcdf_file(path, mmap=False) as file:
        arrays = {name: np.array(v.data, dtype=float) for name, v in file.variables.items()}
        return arrays, json.loads(file.about)
