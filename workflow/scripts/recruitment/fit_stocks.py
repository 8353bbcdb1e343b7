"""Fit one batch of stocks."""

from yearclass.methods.recruitment.each import fit_stock
from yearclass.stocks.batch import fit_batch
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write({"fitted": fit_batch(fit_stock, rule["stocks"], rule.seed)})
