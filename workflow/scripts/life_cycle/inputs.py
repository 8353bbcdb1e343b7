"""Gather catches, surveys, early indices and biology into one long table."""

from yearclass.methods.life_cycle.inputs import standardise
from yearclass.methods.life_cycle.settings import Inputs
from yearclass.steps.prepare import prepare
from yearclass.study.parsed import shared_sources
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(prepare(standardise, rule.settings(Inputs), shared_sources()))
