"""Populations under variable recruitment, for cells of the grid (eqns 7 and 8).

    A[t + 1] = A[t] s[t] + alpha[t] A[t - 2]^beta
    s[t] = exp(-z) / (1 + (1 - exp(-z)) A[t]^gamma)

A are the adults. Their survival s falls with density by `gamma`, and z sets its mean. Recruitment
alpha is lognormal and AR(1), and its mean is the `productivity`.
"""

import itertools
import math

import numpy as np

from yearclass.methods.buffering.grid import Grid
from yearclass.methods.buffering.kernel import sweep
from yearclass.methods.buffering.settings import Sharded
from yearclass.methods.buffering.shard import SWEPT, Shard
from yearclass.stats.progress import progress
from yearclass.stats.seed import Seed


def simulate_shard(settings: Sharded, shard: int, seed: Seed) -> Shard:
    grid = Grid.of(settings)
    # Every cell and shard shares these, so differences between cells carry little noise.
    innovations = seed.rng("buffering.experiment").standard_normal((grid.years, grid.replicates))
    cells = list(itertools.product(*(grid.axes[name] for name in SWEPT)))
    own = np.array_split(np.arange(len(cells)), settings.batches)[shard]
    return Shard(*simulate_cells(grid, [cells[i] for i in own], innovations))


def recruitment_noise(innovations: np.ndarray, cv: float, phi: float) -> np.ndarray:
    """α / ᾱ by year and replicate (eqns A.6–A.9, with CV² = exp(σ²) − 1)."""
    variance = math.log1p(cv**2)
    errors = innovations * math.sqrt(variance * (1 - phi**2))
    for year in range(1, len(errors)):
        errors[year] += phi * errors[year - 1]
    return np.exp(errors - variance / 2)


def starting_adults(productivity: float, mean_survival: float, beta: float) -> float:
    return float((productivity / (1 - mean_survival)) ** (1 / (1 - beta)))


def simulate_cells(
    grid: Grid, cells: list[tuple[float, ...]], innovations: np.ndarray
) -> tuple[np.ndarray, float]:
    """The adults' mean CV by cell, φ, CV and γ; and the worst miss of a target survival."""
    phis, cvs, gammas = (grid.axes[name] for name in ("phi", "cv", "gamma"))
    mean_cv, worst = np.empty((len(cells), len(phis), len(cvs), len(gammas))), 0.0
    for p, c in progress(list(np.ndindex(len(phis), len(cvs))), "Noise levels"):
        noise = recruitment_noise(innovations, cvs[c], phis[p])
        for i, (productivity, survival, beta) in enumerate(cells):
            start = starting_adults(productivity, survival, beta)
            mean_cv[i, p, c], misses, _ = sweep(gammas, beta, survival, start, productivity * noise)
            worst = max(worst, float(misses.max()))
    return mean_cv, worst
