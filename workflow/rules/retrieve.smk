# Steps: check that each host answers, then download its files.
# Retrieval runs where Snakemake does: a cluster's compute nodes often have no internet.
REMOTE = [file for file in STUDY.files.used.values() if file.url]
HOSTS = {urlsplit(file.url).netloc: urlsplit(file.url).scheme for file in REMOTE}
reached = {}

for host, scheme in HOSTS.items():
    reach = shared_step(
        f"reach__{slug(host)}", DOWNLOADS / "logs" / f"{slug(host)}.log", test=lambda sums: None
    )
    reached[host] = reach

    rule reach_host:
        """Check once that a host answers, so that its files do not each fail in turn."""
        name:
            reach.name
        input:
            plan=reach.plan,
        output:
            mark=str(DOWNLOADS / f".{slug(host)}"),
        log:
            reach.log,
        priority: CHECK
        localrule: True
        threads: 1
        resources:
            **needs(200, 3),
        params:
            job=reach.job({"url": f"{scheme}://{host}/"}),
        script:
            "../scripts/study/reach_host.py"


for file in REMOTE:
    name = Path(file.path).name
    retrieve = shared_step(
        f"retrieve__{slug(name)}",
        DOWNLOADS / "logs" / f"{name}.log",
        after=[reached[urlsplit(file.url).netloc]],
        test=has_checksum(file),
    )

    rule retrieve_file:
        """Download a pinned file, or copy it from the mirror, and check its checksum."""
        name:
            retrieve.name
        input:
            plan=retrieve.plan,
        output:
            file=file.path,
        log:
            retrieve.log,
        priority: CHECK
        localrule: True
        threads: 1
        resources:
            **needs(200, 10),
        params:
            job=retrieve.job({"url": file.url, "sha256": file.sha256}),
        script:
            "../scripts/study/retrieve_file.py"


PLAN.settle()
