"""The stock run forward from each posterior draw, under chosen levels of F."""

import pandas as pd

from yearclass.life_cycle.data import Stock
from yearclass.life_cycle.projection import project, projection_figure
from yearclass.life_cycle.settings import Model
from yearclass.report.style import Gallery
from yearclass.stats.posterior import Posterior
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    model = Model.of(job.settings)
    stock = Stock.of(job.read("data"), model.oldest_age)
    posterior, years = Posterior.load(job.input["main"]), job["projection"]["years"]
    # Every level meets the same future, so their differences are due to fishing alone.
    table = pd.concat(
        project(posterior.joined(), stock, model, f, years, job.rng())
        for f in job["projection"]["f"]
    )
    job.write("projection", table.assign(converged=posterior.converged))
    Gallery(job).add(
        "projection", projection_figure(table), "", [] if posterior.converged else ["main"]
    )
