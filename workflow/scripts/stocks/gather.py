"""Join the stocks' tables."""

from yearclass.stocks.gather import gather
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(gather(rule["batches"], rule["listing"], rule.params["tables"]))
