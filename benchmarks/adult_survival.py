"""Inclusion probabilities under the logistic form, against JAGS."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.cores import on_all_cores
from benchmarks.measure import run_jags, timed
from benchmarks.shipped import shipped
from yearclass.methods.adult_survival.data import Surveys
from yearclass.methods.adult_survival.fitting import fit_survival, stan_data
from yearclass.methods.adult_survival.spike_slab import SpikeSlab
from yearclass.stats.convergence import mean_error
from yearclass.stats.stan.sampler import Sampler


def _fit(
    surveys: Surveys, prior: SpikeSlab, sampler: Sampler, seed: int
) -> tuple[float, float, str]:
    """Effective draws, CPU seconds, and a line to print."""
    fit, took = timed(
        partial(fit_survival, surveys, "logistic", surveys.candidates, prior, sampler, seed)
    )
    found = prior.evidence(fit.draws["coefficients"])
    shares = np.round([evidence.inclusion for evidence in found], 3)
    line = f"yearclass: inclusion {shares} in {took:.0f} s; {fit.convergence}"
    return min(evidence.effective_draws for evidence in found), took, line


def run(folder: Path) -> Iterator[str]:
    job, prior = shipped("public", "surfperch_survival"), SpikeSlab()
    surveys = Surveys.of(job["data"], ["food"], adult_sd=1.06, juvenile_sd=0.74)
    given = stan_data(surveys, "logistic", surveys.candidates, prior)
    data = {
        name: given[name] for name in ("T", "S", "adult_sd", "juvenile_sd", "centre", "scale")
    } | {
        "first": given["adults"][0],
        "counted": surveys.series["adults"],
        "counted_juveniles": given["juveniles"],
        "known": given["known"].reshape(2, given["T"] - 1, given["S"]),
    }
    start = {"adults": given["adults"], "process_sd": np.full(given["S"], 0.5)}
    # JAGS switches models so seldom that a short run cannot measure its own error.
    rates = []
    for draws, peer in run_jags("adult_survival.jags", folder, data, start, ["included"], 900):
        inclusion = draws.mean(axis=(0, 1))
        # For both, the number of independent yes-or-no draws that would give the same error.
        theirs = float(np.min(inclusion * (1 - inclusion) / mean_error(draws) ** 2))
        rates.append(theirs / peer)
        yield f"JAGS: inclusion {inclusion.round(3)}, smallest ESS {theirs:.0f} in {peer:.0f} s"

    sampler = Sampler("adult_survival", **job.settings["sampler"])
    # Several seeds, so that the cost of an occasional retry is counted.
    ours = seconds = 0.0
    for effective, took, line in on_all_cores(partial(_fit, surveys, prior, sampler), range(1, 21)):
        ours, seconds = ours + effective, seconds + took
        yield line
    ratios = " and ".join(f"{ours / seconds / rate:.1f}" for rate in rates)
    yield f"{ours / seconds:.1f} ESS/s; ratios of {ratios}"
