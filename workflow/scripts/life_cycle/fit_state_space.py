"""One life-cycle fit: the main one, a sensitivity run or a retrospective peel."""

from dataclasses import replace

from yearclass.errors import InputError
from yearclass.life_cycle.data import Stock
from yearclass.life_cycle.fitting import fit_stock
from yearclass.life_cycle.settings import Model
from yearclass.stats.stan_engines import Sampler
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    table, name = job.read("data"), job["run"]
    model = Model.of(job.settings).variant(name)
    table = table[table.year <= table.year.max() - job["peel"]]
    if table.year.nunique() < 5:
        raise InputError(
            f"Peeling {job['peel']} years leaves too few. Lower `retrospective_years`."
        )
    stock = Stock.of(table, model.oldest_age)
    posterior = fit_stock(stock, model, Sampler.of(job), job.seed_for(name), name)
    if name != "main":
        # Only parameters and totals are used from these fits, and the rest is most of the size.
        recruits = posterior.draws["log_numbers"][:, :, model.recruit_age - 1]
        kept = {key: values for key, values in posterior.draws.items() if values.ndim < 4}
        posterior = replace(posterior, draws=kept | {"log_recruits": recruits})
    posterior.save(
        job.output["draws"],
        job.labels,
        years=stock.years.tolist(),
        units="billions of fish; million tonnes",
        indices=[series.label for series in stock.indices],
    )
