"""Line up recruits, their parents and any surveys by year."""

from yearclass.methods.recruitment.inputs import standardise
from yearclass.methods.recruitment.settings import Inputs
from yearclass.steps.prepare import prepare
from yearclass.study.parsed import shared_sources
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(prepare(standardise, rule.settings(Inputs), shared_sources()))
