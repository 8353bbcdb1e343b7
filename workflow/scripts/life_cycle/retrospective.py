"""How the estimates change as the last years are peeled off, with Mohn's ρ."""

from yearclass.life_cycle.retrospective import mohns_rho, peel_figure, peel_table
from yearclass.report.style import Gallery
from yearclass.stats.posterior import Posterior
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    fits = [Posterior.load(path) for path in job.input["fits"]]
    table = peel_table(fits, job.read("data").year.min(), job["recruit_age"])
    rho = mohns_rho(table)
    job.write("retrospective", table)
    job.write("mohns_rho", rho.reset_index().assign(converged=table.converged.all()))
    failed = [f"peel {peel}" for peel in table.peel[~table.converged].unique()]
    Gallery(job).add("retrospective", peel_figure(table, rho), "", failed)
