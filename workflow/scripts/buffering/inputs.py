"""Check the grid, and list its values."""

import pandas as pd

from yearclass.buffering.grid import Grid
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    axes = Grid.of(job.settings).axes
    rows = [(name, value) for name, values in axes.items() for value in values]
    job.write("data", pd.DataFrame(rows, columns=["parameter", "value"]))
    job.write_notes(["This analysis is a simulation, and reads no data."], [])
