"""Test for an effect of spawners, and for a change in productivity."""

from yearclass.methods.recruitment.drivers import rank_drivers
from yearclass.methods.recruitment.settings import Hindcast
from yearclass.methods.recruitment.verdicts import judge
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rule.write(judge(*rule.tested, rule.settings(Hindcast), rule.seed))
    rule.write(rank_drivers(*rule.tested, rule.settings(Hindcast)))
