from yearclass.report.page import TEMPLATE
from yearclass.study.code_version import fingerprint

REPORT = [STUDY.folder / "report.html", STUDY.folder / "comparison.csv"]

for analysis in ANALYSES:

    rule:
        name:
            analysis.rule("record")
        input:
            list(analysis.results),
            analysis.sources("compare"),
        output:
            analysis.outputs("provenance.json"),
            analysis.tables("comparison"),
        log:
            analysis.log("record"),
        localrule: True
        threads: 1
        resources:
            **needs(200, 2),
        params:
            job=analysis.record_job(),
        script:
            STEP

    # `snakemake NAME`
    rule:
        name:
            analysis.name
        input:
            analysis.results,


rule report__page:
    input:
        [analysis.paths("provenance.json", "tables/comparison.csv") for analysis in ANALYSES],
    output:
        REPORT,
    log:
        STUDY.folder / ".report.log",
    localrule: True
    threads: 1
    resources:
        **needs(400, 2),
    params:
        job=job_parameter(
            "report.page",
            STUDY.folder,
            settings={
                "title": STUDY.title,
                "analyses": list(STUDY.analyses),
                "simulated": STUDY.simulated,
                "preview": STUDY.preview,
                "template": fingerprint([TEMPLATE]),
            },
        ),
    script:
        STEP
