"""The twelve unpooled, or the twelve hierarchical, Ricker models of one species."""

import pandas as pd

from yearclass.interactions.criteria import assess
from yearclass.interactions.data import Stocks
from yearclass.interactions.fitting import Prior, fit_variant
from yearclass.interactions.variants import COEFFICIENTS, variants
from yearclass.stats.stan_engines import Sampler
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    table, species, pooled = job.read("data"), job["of"], job["family"] == "hierarchical"
    stocks, folder = Stocks.of(table[table.species == species]), job.output["fits"]
    folder.mkdir(parents=True, exist_ok=True)
    if not pooled or len(stocks.regions) >= job["regions_to_pool"]:
        criteria, pointwise = [], {}
        for variant in variants(pooled):
            seed = job.seed_for(species, variant.name)
            posterior = fit_variant(stocks, variant, job.options(Prior), Sampler.of(job), seed)
            axes = {"regions": stocks.regions, "coefficients": COEFFICIENTS[: variant.terms]}
            posterior.save(folder / f"{variant.name}.nc", job.labels, **axes)
            scores, pointwise[variant.name] = assess(stocks, posterior.joined())
            criteria.append(posterior.convergence.row(variant.name) | scores)
        job.write(folder / "criteria.csv", pd.DataFrame(criteria))
        job.write(folder / "pointwise_elpd.csv", pd.DataFrame(pointwise))
