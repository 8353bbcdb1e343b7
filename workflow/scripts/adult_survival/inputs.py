"""Gather the sites' surveys and covariates into one table, and the surveys' error."""

from yearclass.methods.adult_survival.inputs import standardise
from yearclass.methods.adult_survival.settings import Inputs
from yearclass.steps.prepare import prepare
from yearclass.study.parsed import shared_sources
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(prepare(standardise, rule.settings(Inputs), shared_sources()))
