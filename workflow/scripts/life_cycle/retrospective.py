"""How the estimates change as the last years are peeled off, with Mohn's ρ."""

from yearclass.methods.life_cycle.retrospective import look_back, peel_plate
from yearclass.stats.posterior import Posterior
from yearclass.study.gallery import save_figure
from yearclass.study.running import running

with running(snakemake, __file__, Posterior.load) as rule:
    rule.write(look_back(rule["fits"]))
    save_figure(rule, "retrospective", lambda: peel_plate(rule["retrospective"]))
