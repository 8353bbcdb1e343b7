"""One species' overall effect under the other prior, and with each region left out."""

from dataclasses import replace

import pandas as pd

from yearclass.interactions.data import Stocks
from yearclass.interactions.effects import overall
from yearclass.interactions.fitting import Prior, fit_variant
from yearclass.interactions.variants import Variant
from yearclass.stats.stan_engines import Sampler
from yearclass.study.job import Job


def robustness(table: pd.DataFrame, species: str, prior: Prior, job: Job) -> pd.DataFrame:
    other = replace(
        prior, covariance_prior="cholesky" if prior.covariance_prior == "lkj" else "lkj"
    )
    cases = [
        ("LKJ prior" if other.covariance_prior == "lkj" else "Cholesky prior", "", table, other)
    ] + [
        (f"without {region}", region, table[table.region != region], prior)
        for region in table.region.unique()
    ]
    rows = []
    for case, left_out, kept, its_prior in cases:
        seed, sampler = job.seed_for(species, case), Sampler.of(job)
        posterior = fit_variant(Stocks.of(kept), Variant.named("h3.3"), its_prior, sampler, seed)
        verdict = posterior.convergence.row(f"{species}/h3.3 {case}")
        rows.append(
            {"species": species, "case": case, "left_out": left_out} | overall(posterior) | verdict
        )
    return pd.DataFrame(rows)
