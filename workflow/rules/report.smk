# Steps: close each analysis with its provenance, then gather them all into the report.

for analysis in ANALYSES:
    estimates = next(step for step in analysis.steps if "estimates" in step.work.output)
    results = analysis.results(on_request=False)
    record = analysis.step("record")

    rule record_provenance:
        """Close an analysis with its comparison table, its outline and its provenance."""
        name:
            record.name
        input:
            **COMPARED[analysis.name].outputs(),
            plan=record.plan,
            results=results,
            estimates=estimates["estimates"],
        output:
            **analysis.tables("comparison"),
            outline=analysis.path("outline.json"),
            provenance=analysis.path("provenance.json"),
        log:
            record.log,
        localrule: True
        threads: 1
        resources:
            **needs(200, 2),
        params:
            job=record.using(**analysis.provenance()),
            method=package_of(analysis.settings),
        script:
            "../scripts/{params.method}/record.py"

    rule whole_analysis:
        """Every result of one analysis: `snakemake NAME`."""
        name:
            analysis.name
        input:
            results=analysis.results(on_request=False),


page = shared_step("report__page", FOLDER / ".report.log")


rule write_report:
    """Gather every analysis into one page, and one table of comparisons."""
    name:
        page.name
    input:
        plan=page.plan,
        # The page shows no single stock's own figures.
        results=[one.results(on_request="for_each" not in one.settings) for one in ANALYSES],
    output:
        page=str(FOLDER / "report.html"),
        comparison=str(FOLDER / "comparison.csv"),
        references=str(FOLDER / "references.bib"),
    log:
        page.log,
    localrule: True
    threads: 1
    resources:
        **needs(400, 2),
    params:
        job=page.job(
            {
                "title": STUDY.title,
                "analyses": list(STUDY.analyses),
                "simulated": STUDY.simulated,
                "preview": STUDY.preview,
                "previous": last_update(STUDY.name),
                "template": fingerprint(page_files()),
            }
        ),
    script:
        "../scripts/study/write_report.py"
