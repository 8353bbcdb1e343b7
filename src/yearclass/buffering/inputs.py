"""Step: check the grid and list its values."""

import pandas as pd

from yearclass.buffering.grid import Grid
from yearclass.study.job import Job


def run(job: Job) -> None:
    axes = Grid.of(job.settings).axes
    rows = [(name, value) for name, values in axes.items() for value in values]
    job.write("input.csv", pd.DataFrame(rows, columns=["parameter", "value"]))
    job.write_notes(["This analysis is a simulation, and reads no data."], [])
