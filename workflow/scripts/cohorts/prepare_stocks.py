"""Make each stock's input table, and deal the stocks into batches."""

from yearclass.methods.cohorts.analysis import Analysis
from yearclass.stocks.inputs import prepare_stocks
from yearclass.stocks.settings import Stocks
from yearclass.study.parsed import shared_sources
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(prepare_stocks(Analysis, rule.settings(Stocks), shared_sources()))
