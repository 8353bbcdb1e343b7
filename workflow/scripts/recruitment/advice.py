"""Forecast the assessment year and the next two, beside the rivals; and any catch options."""

from yearclass.methods.recruitment.advice import advise, forecasts, list_draws
from yearclass.methods.recruitment.catch.options import catch_options
from yearclass.methods.recruitment.rivals import OURS
from yearclass.methods.recruitment.settings import Advice
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    logs = forecasts(rule["data"], rule.settings(Advice), rule.seed)
    rule.write(advise(rule["data"], logs, rule.settings(Advice)))
    rule.write(list_draws(rule["data"], logs[OURS]))
    tables = rule["data"], rule["population"]
    rule.write(catch_options(*tables, logs[OURS], rule.settings(Advice), rule.seed))
