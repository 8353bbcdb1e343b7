"""Pool the stocks' likelihoods, and count their verdicts."""

from yearclass.stocks.across import across_stocks
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(across_stocks(rule["batches"], rule["outcomes"], rule.seed))
