"""One species' overall effect under the other prior, and with each region left out."""

from dataclasses import replace

import pandas as pd

from yearclass.methods.interactions.data import Stocks
from yearclass.methods.interactions.effects import overall
from yearclass.methods.interactions.fitting import fit_variant
from yearclass.methods.interactions.settings import Robustness
from yearclass.methods.interactions.variants import Variant
from yearclass.stats.seed import Seed
from yearclass.stats.stan.sampler import Sampler


def refit(
    data: pd.DataFrame, species: str, prior: Robustness, sampler: Sampler, seed: Seed
) -> dict[str, pd.DataFrame]:
    """Nothing, for a species in too few regions to pool."""
    table = data[data.species == species]
    if table.region.nunique() < prior.regions_to_pool:
        return {}
    other = replace(
        prior, covariance_prior="cholesky" if prior.covariance_prior == "lkj" else "lkj"
    )
    cases = [
        ("LKJ prior" if other.covariance_prior == "lkj" else "Cholesky prior", "", table, other)
    ]
    for region in table.region.unique() if prior.leave_out_regions else ():
        cases.append((f"without {region}", region, table[table.region != region], prior))
    rows = []
    for case, left_out, kept, its_prior in cases:
        number = seed.number("interactions.robustness", species, case)
        posterior = fit_variant(Stocks.of(kept), Variant.named("h3.3"), its_prior, sampler, number)
        verdict = posterior.convergence.row(f"{species}/h3.3 {case}")
        rows.append(
            {"species": species, "case": case, "left_out": left_out} | overall(posterior) | verdict
        )
    return {"overall": pd.DataFrame(rows)}
