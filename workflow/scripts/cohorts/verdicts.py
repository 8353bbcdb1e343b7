"""Write the verdicts, and rank the drivers from the same screening."""

from yearclass.methods.cohorts.drivers import rank_drivers
from yearclass.methods.cohorts.saved import unpacked
from yearclass.methods.cohorts.settings import Fit
from yearclass.methods.cohorts.verdicts import judge
from yearclass.stats.posterior import Posterior
from yearclass.study.running import running

with running(snakemake, __file__, Posterior.load) as rule:
    rule.write(judge(*rule.tested, unpacked(rule["draws"]), rule.settings(Fit), rule.seed))
    rule.write(rank_drivers(*rule.tested))
