"""Write a light page for each stock, and its row for the index."""

from yearclass.report.light_pages import write_pages
from yearclass.stocks.gather import fitted
from yearclass.study.running import running

with running(snakemake, __file__) as rule:
    rows = write_pages(rule.output["pages"], fitted(rule["batches"]), rule["outcomes"], rule.labels)
    rule.write({"rows": rows})
