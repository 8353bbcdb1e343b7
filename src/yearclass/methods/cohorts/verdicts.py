"""Verdicts on each step's density dependence and covariates, and on where strength is set."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.verdict import LEVEL, Claim, Evidence, Judged, rises_or_falls, verdict_table
from yearclass.claims.without_zeros import judge_without_zeros
from yearclass.drivers.question import Question
from yearclass.drivers.verdicts import driver_verdicts
from yearclass.methods.cohorts.drivers import questions
from yearclass.methods.cohorts.error_doubt import doubt, unknown_error
from yearclass.methods.cohorts.fitting import fit_classes
from yearclass.methods.cohorts.followed import followed
from yearclass.methods.cohorts.set_by import is_borderline, set_by_verdicts
from yearclass.methods.cohorts.settings import Fit
from yearclass.stats.chain.classes import RECRUITS, Classes
from yearclass.stats.chain.options import ALL_ESTIMATED, Model
from yearclass.stats.effect import Effect, holm
from yearclass.stats.posterior import Posterior
from yearclass.stats.seed import Seed

_SIZE_OF_INTEREST = 0.2


def judge(
    data: pd.DataFrame,
    without_zeros: pd.DataFrame | None,
    posterior: Posterior,
    settings: Fit,
    seed: Seed,
) -> dict[str, pd.DataFrame]:
    """The `posterior` is that of `data`."""

    def on(table: pd.DataFrame) -> pd.DataFrame:
        classes, rng = followed(table), seed.rng("cohorts.verdicts")
        own = posterior if table is data else fit_classes(classes, rng, settings)
        return verdicts(classes, own, settings, [*questions(table)])

    return {"verdicts": judge_without_zeros(on, data, without_zeros)}


def verdicts(
    classes: Classes,
    posterior: Posterior,
    model: Model = ALL_ESTIMATED,
    ranked: Sequence[Question] = (),
) -> pd.DataFrame:
    steps = [_density(classes, k, posterior, model) for k in range(len(classes.stages) - 1)]
    total = len(classes.covariates) + sum(len(question.drivers) for question in ranked)
    table = verdict_table(
        [*steps, *_covariates(classes, posterior, total), *driver_verdicts(ranked, total)]
    )
    return pd.concat([table, set_by_verdicts(classes, posterior, model)], ignore_index=True)


def _evidence(draws: np.ndarray, posterior: Posterior, tried: int = 1) -> Evidence:
    """P is twice the posterior probability of the other sign, from slightly smoothed draws."""
    effect = Effect.of_draws(draws.ravel())
    return Evidence.of(effect, tried, converged=posterior.convergence.converged)


def _density(classes: Classes, stage: int, posterior: Posterior, model: Model) -> Judged:
    name, after = classes.stages[stage : stage + 2]
    alone = classes.has_lone_index(stage)
    evidence = _evidence(posterior.draws[f"slope/{name}"] - 1, posterior)
    evidence = replace(evidence, borderline=is_borderline(evidence.p_value, posterior))
    remedy = f"a second survey of {name}, or its CV" if alone else "more year classes"
    error = unknown_error(classes, stage, model)
    if error and not alone:
        remedy = f"the `cv` of a survey of {name}, or `shared_cv`; and more year classes"
    if error and evidence.estimate < (0 if evidence.p_value <= LEVEL else -_SIZE_OF_INTEREST):
        found = doubt(classes, stage, error, model, posterior)
        what = f"in the index of {name}" if alone else f"that the surveys of {name} share"
        if found.p_value > LEVEL:
            remark = f"An error {what}, with a CV of {number(found.cv)}, would explain it as well."
            upper = max(evidence.upper, 0)
            evidence = replace(evidence, upper=upper, remark=remark, borderline=False)
        elif evidence.p_value <= LEVEL:
            evidence = replace(evidence, remark=f"No error {what} would explain the slope away.")
        evidence = replace(evidence, p_value=max(evidence.p_value, found.p_value))
    elif alone:
        remark = (
            f"Only one index measures {name}, so its error is told from density dependence by the "
            "other stages and the priors alone."
        )
        evidence = replace(evidence, remark=remark)
    assumes = "each index is proportional to abundance"
    if after == RECRUITS:
        assumes += f", and recruits are counted later than {name}"
    claim = Claim(
        f"{name}/density",
        f"survival from {name} to {after} depends on density",
        "the slope of log survival on log abundance",
        "",
        _SIZE_OF_INTEREST,
        assumes,
        remedy,
        directions=(
            f"strong classes survive worse from {name} to {after} (compensation)",
            f"strong classes survive better from {name} to {after} (depensation)",
        ),
    )
    return claim, evidence


def _sided(evidence: Evidence, sign: int) -> float:
    """P, for the expected sign alone if there is one."""
    if not sign:
        return evidence.p_value
    return evidence.p_value / 2 if evidence.estimate * sign > 0 else 1 - evidence.p_value / 2


def _covariates(classes: Classes, posterior: Posterior, total: int) -> Iterator[Judged]:
    """Those in the chain, which have their part of the level that `total` covariates share."""
    steps = [classes.step_name(covariate.stage) for covariate in classes.covariates]
    found = [
        _evidence(posterior.draws[f"effect/{step}/{covariate.name}"], posterior, total)
        for step, covariate in zip(steps, classes.covariates, strict=True)
    ]
    sided = map(_sided, found, (covariate.sign for covariate in classes.covariates))
    adjusted = holm([p_value * (total / len(steps)) for p_value in sided])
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
            f"{covariate.name} does not change the surveys' catchability, and its effect is no "
            "part of a long trend; an association need not be a cause",
            "more year classes",
            directions=rises_or_falls(what, covariate.name),
        )
        remark = f"P allows for the {total} covariates tried." if total > 1 else ""
        borderline = is_borderline(p, posterior, total)
        yield claim, replace(evidence, p_value=p, remark=remark, borderline=borderline)
