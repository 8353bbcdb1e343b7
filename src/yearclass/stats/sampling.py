"""Fit a Stan program and check it; go on if it lacks only draws, or retry once with more care."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from yearclass.stats.convergence import LEAST_ESS, check
from yearclass.stats.curvature import warm_up as warm_up_at_mode
from yearclass.stats.pooled_metric import warm_up as warm_up_pooled
from yearclass.stats.posterior import Posterior
from yearclass.stats.stan_engines import Draws, Sampler, Values, last_values, run_chains

Start = Callable[[np.random.Generator], Values]
Derive = Callable[[Draws, np.random.Generator], Draws]
_MOST_CONTINUATIONS = 4
_WARM_UPS = {"curvature": warm_up_at_mode, "pooled": warm_up_pooled}


def more_careful(sampler: Sampler) -> Sampler:
    return replace(
        sampler,
        warmup=2 * sampler.warmup,
        draws=2 * sampler.draws,
        target_acceptance=max(0.99, 1 - (1 - sampler.target_acceptance) / 10),
        max_depth=sampler.max_depth + 2,
        # By another route, in case the warm-up was at fault.
        metric="pooled" if sampler.metric == "curvature" else "diagonal",
    )


def fit(
    sampler: Sampler, data: Values, start: Start, derive: Derive, seed: int, name: str
) -> Posterior:
    """`start` draws a chain's first values; `derive` turns Stan's draws into the model's own.

    Every derived variable is checked, so nothing that is reported escapes the check.
    """
    rng = np.random.default_rng(seed)
    for retried in (False, True):
        settings = more_careful(sampler) if retried else sampler
        print(f"Sampling {name} with {sampler.engine}{', more carefully' if retried else ''}")
        # Threaded linear algebra rounds differently, so the draws would depend on the cores.
        with threadpool_limits(1):
            posterior = _sample(settings, data, start, derive, rng)
        verdict = replace(posterior.convergence, retried=retried)
        print(f"{name}: {'converged' if verdict.converged else 'NOT CONVERGED'}. {verdict}")
        if verdict.converged or not sampler.retry:
            break
    return Posterior(posterior.draws, verdict)


def _sample(
    sampler: Sampler, data: Values, start: Start, derive: Derive, rng: np.random.Generator
) -> Posterior:
    starts: list[Values] = [start(rng) for _ in range(sampler.chains)]
    part, tuning, divergences = sampler, None, 0
    if sampler.metric in _WARM_UPS:
        try:
            starts, tuning = _WARM_UPS[sampler.metric](sampler, data, starts, rng)
        except (RuntimeError, ValueError) as error:
            print(f"The {sampler.metric} warm-up failed, so Stan's own is used: {error}")
    draws: Draws = {}
    for continued in range(_MOST_CONTINUATIONS + 1):
        raw, found = run_chains(part, data, starts, int(rng.integers(2**31 - 1)), tuning)
        tuning = tuning or found
        divergences += int(raw.pop("divergent").sum())
        starts = last_values(raw, starts)
        draws = {
            key: np.concatenate([draws[key], values], axis=1) if continued else values
            for key, values in derive(raw, rng).items()
            if values.size
        }
        verdict = replace(check(draws, divergences), continued=continued)
        if not (verdict.lacks_only_draws and sampler.retry):
            break
        # A fifth more than the shortfall suggests, since the ESS is itself an estimate.
        more = 1.2 * LEAST_ESS / min(verdict.bulk_ess, verdict.tail_ess) - 1
        length = next(iter(draws.values())).shape[1]
        part = replace(sampler, draws=round(min(max(more, 0.4) * length, 2 * sampler.draws)))
    return Posterior(draws, verdict)
