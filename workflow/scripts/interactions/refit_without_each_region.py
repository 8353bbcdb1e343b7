"""One species' overall effect under the other prior, and with each region left out."""

from yearclass.methods.interactions.robustness import refit
from yearclass.methods.interactions.settings import Robustness
from yearclass.study.running import running
from yearclass.study.samplers import sampler_of

with running(snakemake, __file__) as rule:
    species, settings = rule.params["species"], rule.settings(Robustness)
    rule.write({"fits": refit(rule["data"], species, settings, sampler_of(rule), rule.seed)})
