"""Fit a Stan program, check it, and retry once with more care."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from yearclass.stats.convergence import check
from yearclass.stats.posterior import Posterior
from yearclass.stats.stan_engines import Draws, Sampler, Values, run_chains

Start = Callable[[np.random.Generator], Values]
Derive = Callable[[Draws, np.random.Generator], Draws]


def more_careful(sampler: Sampler) -> Sampler:
    return replace(
        sampler,
        warmup=2 * sampler.warmup,
        draws=2 * sampler.draws,
        target_acceptance=max(0.99, 1 - (1 - sampler.target_acceptance) / 10),
        max_depth=sampler.max_depth + 2,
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
        starts = [start(rng) for _ in range(sampler.chains)]
        raw = run_chains(settings, data, starts, int(rng.integers(2**31 - 1)))
        divergences = int(raw.pop("divergent").sum())
        draws = {key: values for key, values in derive(raw, rng).items() if values.size}
        verdict = replace(check(draws, divergences), retried=retried)
        print(f"{name}: {'converged' if verdict.converged else 'NOT CONVERGED'}. {verdict}")
        if verdict.converged or not sampler.retry:
            break
    return Posterior(draws, verdict)
