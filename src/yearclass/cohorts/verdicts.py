"""Verdicts on density dependence and covariates at each step of the chain."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.cohorts.data import RECRUITS, Classes
from yearclass.report.verdict import LEVEL, Claim, Evidence, verdict_table
from yearclass.stats.effect import Effect, holm
from yearclass.stats.posterior import Posterior

_SIZE_OF_INTEREST = 0.2


def verdicts(classes: Classes, posterior: Posterior, same_age: bool = False) -> pd.DataFrame:
    """`same_age` says that recruits are no older than the last surveyed stage."""
    return verdict_table(
        [*_density(classes, posterior, same_age), *_covariates(classes, posterior)]
    )


def _evidence(draws: np.ndarray, posterior: Posterior, tried: int = 1) -> Evidence:
    """P is twice the posterior probability of the other sign, from slightly smoothed draws."""
    flat = draws.ravel()
    width = np.full(len(flat), 0.15 * flat.std())
    effect = Effect(flat, width, 1e6, np.full(len(flat), 1 / len(flat)))
    return Evidence.of(effect, tried, converged=posterior.convergence.converged)


def _density(
    classes: Classes, posterior: Posterior, same_age: bool
) -> Iterator[tuple[Claim, Evidence]]:
    for stage, (name, after) in enumerate(zip(classes.stages, classes.stages[1:], strict=False)):
        own = [index for index in classes.indices if index.stage == stage]
        alone = len(own) == 1 and own[0].estimated_error
        evidence = _evidence(posterior.draws[f"slope/{name}"] - 1, posterior)
        remark = ""
        if evidence.p_value <= LEVEL:
            remark = (
                "Strong classes survive worse: compensation."
                if evidence.estimate < 0
                else "Strong classes survive better: depensation."
            )
        if alone:
            remark += (
                f" Only one index measures {name}, so its error is told from density dependence "
                "by the other stages and the priors alone."
            )
        claim = Claim(
            f"{name}/density",
            f"survival from {name} to {after} depends on density",
            "the slope of log survival on log abundance",
            "",
            _SIZE_OF_INTEREST,
            "each index is proportional to abundance"
            + f", and recruits are counted later than {name}" * (after == RECRUITS),
            f"a second survey of {name}, or its CV" if alone else "more year classes",
        )
        if after == RECRUITS and same_age:
            claim = replace(claim, would_settle=f"recruits counted later than {name}")
            evidence, remark = Evidence(), "The recruits are no older, so this step is no survival."
        yield claim, replace(evidence, remark=remark.strip())


def _covariates(classes: Classes, posterior: Posterior) -> Iterator[tuple[Claim, Evidence]]:
    steps = [classes.step_name(covariate) for covariate in classes.covariates]
    found = [
        _evidence(posterior.draws[f"effect/{step}/{covariate.name}"], posterior, len(steps))
        for step, covariate in zip(steps, classes.covariates, strict=True)
    ]
    adjusted = holm([evidence.p_value for evidence in found])
    for step, covariate, evidence, p in zip(
        steps, classes.covariates, found, adjusted, strict=True
    ):
        reached = classes.stages[covariate.stage]
        what = (
            f"survival from {step} to {reached}" if covariate.stage else f"abundance at {reached}"
        )
        claim = Claim(
            f"{step}/covariate/{covariate.name}",
            f"{what} varies with {covariate.name}",
            f"the change in log {what.split()[0]}",
            f"per SD of {covariate.name}",
            _SIZE_OF_INTEREST,
            f"{covariate.name} does not change the surveys' catchability; an association need not "
            "be a cause",
            "more year classes",
        )
        remark = f"P allows for the {len(steps)} covariates tried." * (len(steps) > 1)
        yield claim, replace(evidence, p_value=p, remark=remark)
