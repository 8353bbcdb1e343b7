"""Fetch one pinned file."""

from yearclass.io.retrieve import retrieve
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    retrieve(job["url"], job["sha256"], job.output["file"])
