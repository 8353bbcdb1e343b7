"""Write a light page for each stock, and its row for the index."""

from yearclass.methods.recruitment.outline import outline
from yearclass.report.light_pages import write_pages
from yearclass.stocks.gather import outlined
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    pages, outcomes = rule.output["pages"], rule["outcomes"]
    stocks = outlined(outline, pages.parent, rule["batches"], outcomes, rule.labels)
    rule.write({"rows": write_pages(pages, stocks, outcomes)})
