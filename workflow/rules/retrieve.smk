# Retrieval runs where Snakemake does: a cluster's compute nodes often have no internet.
from urllib.parse import urlsplit

from yearclass.study.files import DOWNLOADS

REMOTE = [file for file in STUDY.files.used.values() if file.url]
HOSTS = {urlsplit(file.url).netloc: urlsplit(file.url).scheme for file in REMOTE}

for host, scheme in HOSTS.items():

    rule:
        name:
            f"reach__{slug(host)}"
        output:
            DOWNLOADS / f".{slug(host)}",
        log:
            DOWNLOADS / "logs" / f"{slug(host)}.log",
        priority: CHECK
        localrule: True
        threads: 1
        resources:
            **needs(200, 3),
        params:
            job=job_parameter(
                "study.download",
                DOWNLOADS,
                watch_code=False,
                settings={"url": f"{scheme}://{host}/", "name": f".{slug(host)}"},
            ),
        script:
            STEP


for file in REMOTE:

    rule:
        name:
            f"retrieve__{slug(Path(file.path).name)}"
        input:
            ancient(DOWNLOADS / f".{slug(urlsplit(file.url).netloc)}"),
        output:
            file.path,
        log:
            DOWNLOADS / "logs" / f"{Path(file.path).name}.log",
        priority: CHECK
        localrule: True
        threads: 1
        resources:
            **needs(200, 10),
        params:
            job=job_parameter(
                "study.download",
                DOWNLOADS,
                watch_code=False,
                settings={"url": file.url, "sha256": file.sha256, "name": Path(file.path).name},
            ),
        script:
            STEP
