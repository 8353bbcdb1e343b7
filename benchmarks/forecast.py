"""The bootstrap test of the threshold, against the same loop over R's arima."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import run_r, timed
from benchmarks.shipped import shipped
from yearclass.methods.forecast.ar_model import design, threshold_designs
from yearclass.methods.forecast.data import Cohorts
from yearclass.methods.forecast.settings import Threshold
from yearclass.methods.forecast.threshold_test import ar_ratios, null_responses
from yearclass.stats.estimates import resampling_p


def run(folder: Path) -> Iterator[str]:
    cohorts = Cohorts.of(
        shipped("public", "pollock_forecast")["data"], Threshold("year", 0.2, "as_given")
    )
    responses = null_responses(cohorts, 2, 1000, np.random.default_rng(1))
    ours, seconds = timed(lambda: ar_ratios(cohorts, responses, 2))
    designs = np.concatenate([design(cohorts, cohorts.predator)[None], threshold_designs(cohorts)])
    result, peer = run_r(
        "arima.R", folder, responses=responses, designs=designs[:, : cohorts.fitted]
    )
    theirs = result[:, 0]
    gaps = np.abs(ours - theirs)
    yield f"yearclass {seconds:.2f} s, R {peer:.0f} s: ratio {peer / seconds:.0f}"
    yield f"P = {resampling_p(ours[0], ours[1:]):.4f} and {resampling_p(theirs[0], theirs[1:]):.4f}"
    yield (
        f"statistics within 0.002: {np.sum(gaps < 0.002)} of {len(gaps)}; largest gap "
        f"{np.nanmax(gaps):.2g}"
    )
