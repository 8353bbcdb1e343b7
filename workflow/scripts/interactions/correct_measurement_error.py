"""One species' full model at each size of measurement error."""

import pandas as pd

from yearclass.interactions.data import Stocks
from yearclass.interactions.effects import overall, regional
from yearclass.interactions.fitting import Prior
from yearclass.interactions.measurement_error import fit_with_error
from yearclass.interactions.saved import draws_path, full_model
from yearclass.stats.posterior import Posterior
from yearclass.stats.stan_engines import Sampler
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    table, species = job.read("data"), job["of"]
    stocks, model = Stocks.of(table[table.species == species]), full_model(job, species)
    plain = Posterior.load(draws_path(job, species, model))
    rows = []
    for cv in [0, *job["measurement_cv"]]:
        posterior, name = plain, f"{species}/{model}"
        if cv:
            sampler, seed = Sampler.of(job), job.seed_for(species, cv)
            posterior = fit_with_error(stocks, plain, cv, job.options(Prior), sampler, seed)
            name += f" with CV {cv:g}"
        effects = regional(posterior, stocks.regions)
        if "overall" in posterior:
            effects.insert(0, {"region": "", **overall(posterior)})
        rows += [
            {"species": species, "cv": cv} | e | posterior.convergence.row(name) for e in effects
        ]
    job.write("effects", pd.DataFrame(rows))
