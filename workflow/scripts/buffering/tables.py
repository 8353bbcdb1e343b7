"""Gather the estimates, and put the findings into words."""

import numpy as np

from yearclass.buffering.findings import findings
from yearclass.buffering.grid import Grid
from yearclass.buffering.tables import tabulate
from yearclass.io.writing.arrays import read_arrays
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    grid, shards = Grid.of(job.settings), [read_arrays(path) for path in job.input["shards"]]
    tables = tabulate(grid, np.concatenate([arrays["mean_cv"] for arrays, _ in shards if arrays]))
    job.write_tables(tables)
    findings(tables, grid, max(about["largest_miss"] for _, about in shards)).save(job)
