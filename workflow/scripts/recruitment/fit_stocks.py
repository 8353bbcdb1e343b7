"""Fit one batch of stocks."""

from yearclass.methods.recruitment.analysis import Analysis
from yearclass.stocks.batch import fit_batch
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write({"fitted": fit_batch(Analysis, rule["stocks"], rule.seed)})
