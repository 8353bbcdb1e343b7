"""Line up recruits with the juvenile index, predator and covariates of their year class."""

from yearclass.methods.forecast.inputs import standardise
from yearclass.methods.forecast.settings import Inputs
from yearclass.steps.prepare import prepare
from yearclass.study.parsed import shared_sources
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(prepare(standardise, rule.settings(Inputs), shared_sources()))
