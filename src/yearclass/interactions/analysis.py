"""Step: the twelve unpooled, or the twelve hierarchical, fits of one species."""

import pandas as pd

from yearclass.interactions.criteria import dic, pointwise_log_likelihood
from yearclass.interactions.data import Stocks
from yearclass.interactions.model import Prior, fit_variant
from yearclass.interactions.saved import draws_path, folder_of
from yearclass.interactions.variants import COEFFICIENTS, variants
from yearclass.stats.model_comparison import psis_loo
from yearclass.stats.stan_engines import Sampler
from yearclass.study.job import Job


def run(job: Job) -> None:
    table, species, pooled = job.read("input.csv"), job["of"], job["family"] == "hierarchical"
    stocks = Stocks.of(table[table.species == species])
    folder = folder_of(species, job["family"])
    (job.folder / folder).mkdir(parents=True, exist_ok=True)
    if pooled and len(stocks.regions) < job["regions_to_pool"]:
        return
    criteria, pointwise = [], {}
    for variant in variants(pooled):
        seed = job.seed_for(species, variant.name)
        posterior = fit_variant(
            stocks, variant, job.options(Prior), Sampler(**job["sampler"]), seed
        )
        posterior.save(
            draws_path(job.folder, species, variant.name),
            job.labels,
            regions=stocks.regions,
            coefficients=COEFFICIENTS[: variant.terms],
        )
        draws = posterior.joined()
        loo = psis_loo(pointwise_log_likelihood(stocks, draws))
        pointwise[variant.name] = loo.elpd
        reliability = {
            "p_loo": loo.effective_parameters,
            "largest_pareto_k": loo.pareto_k.max(),
            "high_pareto_k": int((loo.pareto_k > loo.k_limit).sum()),
        }
        criteria.append(posterior.convergence.row(variant.name) | dic(stocks, draws) | reliability)
    job.write(f"{folder}/criteria.csv", pd.DataFrame(criteria))
    job.write(f"{folder}/pointwise_elpd.csv", pd.DataFrame(pointwise))
