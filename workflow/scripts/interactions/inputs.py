"""Standardise recruits, spawners and interacting species to Mg/km² by year class."""

from yearclass.methods.interactions.inputs import standardise
from yearclass.methods.interactions.settings import Inputs
from yearclass.steps.prepare import prepare
from yearclass.study.parsed import shared_sources
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(prepare(standardise, rule.settings(Inputs), shared_sources()))
