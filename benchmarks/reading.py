"""Time and peak memory of reading ten times the rows, in each kind of file."""

import gzip
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import rdata

_READ = """
import sys, time, tracemalloc
from yearclass.io.recipes.sources import Sources
def read(path):
    Sources().series({"file": path, "column": "value", "total": True})
read(sys.argv[1])  # pays for the imports
for path in sys.argv[1:]:
    started = time.process_time()
    read(path)
    seconds = time.process_time() - started
    tracemalloc.start()
    read(path)
    print(seconds, tracemalloc.get_traced_memory()[1])
    tracemalloc.stop()
"""
_WRITERS: dict[str, Callable[[pd.DataFrame, Path], object]] = {
    "csv": lambda table, path: table.to_csv(path, index=False),
    "csv.gz": lambda table, path: path.write_bytes(
        gzip.compress(table.to_csv(index=False).encode())
    ),
    "xlsx": lambda table, path: table.to_excel(path, index=False),
    "html": lambda table, path: table.to_html(path, index=False),
    "rds": lambda table, path: rdata.write_rds(path, table),
    "nc": lambda table, path: table.to_xarray().to_netcdf(path, engine="h5netcdf"),
}


def run(folder: Path) -> Iterator[str]:
    rng = np.random.default_rng(1)
    for kind, write in _WRITERS.items():
        paths = [folder / f"{rows}.{kind}" for rows in (4000, 40000)]
        for path in paths:
            rows = np.arange(int(path.name.split(".")[0]))
            columns = {"year": 1950 + rows % 50, "haul": rows, "value": rng.random(len(rows))}
            write(pd.DataFrame(columns), path)
        said = subprocess.check_output([sys.executable, "-c", _READ, *paths], text=True)
        small, large = np.loadtxt(said.splitlines())
        time, memory = large / small
        yield f"{kind}: {large[0]:.2f} s; {time:.1f} times the time, {memory:.1f} times the memory"
