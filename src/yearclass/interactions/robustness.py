"""Step: one species' overall effect under the other prior, and with each region left out."""

from dataclasses import replace

import pandas as pd

from yearclass.interactions.data import Stocks
from yearclass.interactions.effects import overall
from yearclass.interactions.model import Prior, fit_variant
from yearclass.interactions.saved import folder_of
from yearclass.interactions.variants import Variant
from yearclass.stats.stan_engines import Sampler
from yearclass.study.job import Job


def run(job: Job) -> None:
    table, species, prior = job.read("input.csv"), job["of"], job.options(Prior)
    table, folder = table[table.species == species], folder_of(species, "robustness")
    (job.folder / folder).mkdir(parents=True, exist_ok=True)
    if table.region.nunique() < job["regions_to_pool"]:
        return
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
        seed, sampler = job.seed_for(species, case), Sampler(**job["sampler"])
        posterior = fit_variant(Stocks.of(kept), Variant.named("h3.3"), its_prior, sampler, seed)
        verdict = posterior.convergence.row(f"{species}/h3.3 {case}")
        rows.append(
            {"species": species, "case": case, "left_out": left_out} | overall(posterior) | verdict
        )
    job.write(f"{folder}/overall.csv", pd.DataFrame(rows))
