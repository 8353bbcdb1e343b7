"""Step: fetch one pinned file, or check that its host answers."""

from yearclass.io.retrieve import check_reachable, retrieve
from yearclass.study.job import Job


def run(job: Job) -> None:
    if "sha256" in job.settings:
        retrieve(job["url"], job["sha256"], job.folder / job["name"])
    else:
        check_reachable(job["url"])
        (job.folder / job["name"]).touch()
