"""Line up each stage's abundances and covariates by year class."""

from yearclass.methods.stage_survival.inputs import standardise
from yearclass.methods.stage_survival.settings import Inputs
from yearclass.steps.prepare import prepare
from yearclass.study.parsed import shared_sources
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(prepare(standardise, rule.settings(Inputs), shared_sources()))
