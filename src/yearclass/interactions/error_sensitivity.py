"""Step: one species' full model at each size of measurement error."""

import pandas as pd

from yearclass.interactions.data import Stocks
from yearclass.interactions.effects import overall, regional
from yearclass.interactions.measurement_error import fit_with_error
from yearclass.interactions.model import Prior
from yearclass.interactions.saved import draws_path, folder_of, full_model
from yearclass.stats.posterior import Posterior
from yearclass.stats.stan_engines import Sampler
from yearclass.study.job import Job


def run(job: Job) -> None:
    table, species = job.read("input.csv"), job["of"]
    stocks, model = Stocks.of(table[table.species == species]), full_model(job.folder, species)
    plain = Posterior.load(draws_path(job.folder, species, model))
    rows = []
    for cv in [0, *job["measurement_cv"]]:
        posterior, name = plain, f"{species}/{model}"
        if cv:
            sampler, seed = Sampler(**job["sampler"]), job.seed_for(species, cv)
            posterior = fit_with_error(stocks, plain, cv, job.options(Prior), sampler, seed)
            name += f" with CV {cv:g}"
        effects = regional(posterior, stocks.regions)
        if "overall" in posterior:
            effects.insert(0, {"region": "", **overall(posterior)})
        rows += [
            {"species": species, "cv": cv} | e | posterior.convergence.row(name) for e in effects
        ]
    job.write(folder_of(species, "measurement_error.csv"), pd.DataFrame(rows))
