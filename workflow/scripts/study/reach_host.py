"""Check that a host answers."""

from yearclass.io.retrieve import check_reachable
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    check_reachable(job["url"])
    job.output["mark"].touch()
