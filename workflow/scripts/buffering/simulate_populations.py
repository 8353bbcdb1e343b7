"""Simulate the populations of one part of the grid."""

import itertools

import numpy as np

from yearclass.buffering.grid import Grid
from yearclass.buffering.population import SWEPT, simulate_cells
from yearclass.io.writing.arrays import write_arrays
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    grid = Grid.of(job.settings)
    # Every cell and shard shares these, so differences between cells carry little noise.
    innovations = job.rng().standard_normal((grid.years, grid.replicates))
    cells = list(itertools.product(*(grid.axes[name] for name in SWEPT)))
    mine = np.array_split(np.arange(len(cells)), job["shards"])[job["shard"]]
    mean_cv, worst = simulate_cells(grid, [cells[i] for i in mine], innovations)
    about = {
        "labels": job.labels,
        "dimensions": ["cell", "phi", "cv", "gamma"],
        "cell": SWEPT,
        "largest_miss": worst,
    }
    write_arrays(job.output["shard"], {"mean_cv": mean_cv}, about)
