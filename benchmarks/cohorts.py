"""Hindcasts of eight stocks beside RCT3, their false drivers, and growth with years."""

import resource
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.calibration.cohorts import simulated
from benchmarks.measure import timed
from benchmarks.shipped import configured
from benchmarks.stocks import NAMES, folder_of, sam_summary
from yearclass.io.recipes.sources import Sources
from yearclass.methods.cohorts.fitting import fit_classes, sample
from yearclass.methods.cohorts.hindcast import hindcast
from yearclass.methods.cohorts.verdicts import verdicts
from yearclass.stats.chain.classes import Classes, Covariate
from yearclass.stats.chain.options import ALL_ESTIMATED

_UNSETTLED, _WALKS = 3, 3


def analysis_of(name: str) -> dict[str, Any]:
    """Every survey's first two recruited ages, and SAM's recruits."""
    sam, age = sam_summary(name)
    surveys = {"file": str(next(folder_of(name).rglob("*survey.dat")))}
    return {
        "method": "cohorts",
        "surveys": {
            fleet: {"index": surveys | {"fleet": fleet}, "ages": [age, age + 1]}
            for fleet in Sources().table(surveys).timing
        },
        "recruits": {
            "file": str(folder_of(name) / "SAM/tab1.csv"),
            "column": f"R(age {age})",
            "shift": -age,
            "years": [1900, int(sam.index[-1]) - age - _UNSETTLED],
        },
    }


def _stocks(folder: Path) -> Iterator[str]:
    yield "| Stock | RMSE | RCT3's | Recent mean's | CRPS | RCT3's | Coverage | RCT3's | Seconds |"
    yield "|---" * 9 + "|"
    scores = {}
    for name in NAMES:
        job = configured(folder, {"analyses": {name: analysis_of(name)}})
        _, seconds = timed(lambda job=job: job.findings)
        skill = job["skill"]
        scores[name] = own = skill[skill.after == skill.after.iloc[-1]].set_index("model")
        cells = [f"{value:.3f}" for value in (*own.rmse, *own.crps[:2])]
        cells += [f"{share:.0%}" for share in own.coverage[:2]]
        flag = "" if job["convergence"].converged.all() else " (NOT CONVERGED)"
        yield f"| {name}{flag} | {' | '.join(cells)} | {seconds:.0f} |"
    every = pd.concat(scores).swaplevel()[["rmse", "crps", "coverage"]]
    ratios = np.exp(np.log(every.loc["cohorts"] / every.loc["rct3"]).mean())
    yield (
        f"Over RCT3's, geometric mean: RMSE {ratios.rmse:.3f}, CRPS {ratios.crps:.3f}. Coverage "
        f"{every.coverage['cohorts'].mean():.1%}, and RCT3's {every.coverage['rct3'].mean():.1%}. "
        f"Peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB."
    )


def _false_drivers(folder: Path) -> Iterator[str]:
    """Each stock with a covariate that cannot act, on every step at once."""
    supported = {"the calendar year": [], "a random walk": []}
    for number, name in enumerate(NAMES):
        job = configured(folder, {"analyses": {name: analysis_of(name)}})
        classes, rng = Classes.of(job["data"]), np.random.default_rng(number)
        walks = rng.standard_normal((_WALKS, len(classes.years))).cumsum(axis=1)
        for kind, series in zip(supported, ([1.0 * classes.years], walks), strict=True):
            for values in series:
                drivers = [Covariate("z", stage, values) for stage in range(len(classes.stages))]
                driven = replace(classes, covariates=drivers)
                found = verdicts(driven, sample(driven, ALL_ESTIMATED, rng))
                if found.converged.all():
                    tested = found.verdict[found.claim.str.endswith("/z")]
                    supported[kind].append((tested == "supported").any())
    for kind, said in supported.items():
        yield f"As a covariate, {kind} is supported in {sum(said)} of {len(said)} converged fits."


def _growth() -> Iterator[str]:
    seconds = []
    for count in (40, 400):
        rng = np.random.default_rng(count)
        classes = simulated(rng, count)
        seconds.append(
            timed(lambda c=classes, r=rng: (fit_classes(c, r), hindcast(c, 15, 3, lambda *_: r)))[1]
        )
    yield f"Fit and hindcast: {seconds[0]:.1f} s for 40 classes, and {seconds[1]:.1f} s for 400."


def run(folder: Path) -> Iterator[str]:
    yield from _stocks(folder)
    yield from _false_drivers(folder)
    yield from _growth()
