"""Write the verdicts."""

from yearclass.life_cycle.data import Stock
from yearclass.life_cycle.settings import Model
from yearclass.life_cycle.verdicts import verdicts
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    model = Model.of(job.settings)
    job.write("verdicts", verdicts(Stock.of(job.read("data"), model.oldest_age), model))
