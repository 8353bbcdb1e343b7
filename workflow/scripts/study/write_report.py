"""Gather every analysis into the report and the table of comparisons."""

from yearclass.report.page import write_report
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    write_report(
        job.output["page"].parent, job["title"], job["analyses"], job["simulated"], job["preview"]
    )
