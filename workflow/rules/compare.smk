# One step for each analysis: read the values that its estimates are compared with.

for analysis in ANALYSES:
    compare = COMPARED[analysis.name] = analysis.check("compare")

    rule read_compared:
        """Read the published or true values now, so that a mistake in them shows before any fit."""
        name:
            compare.name
        input:
            plan=compare.plan,
            files=analysis.sources(Comparison),
        output:
            compared=analysis.path("compared.json"),
        log:
            compare.log,
        priority: CHECK
        localrule: True
        threads: 1
        resources:
            **needs(INPUT_MB, 2),
        params:
            job=compare.using(Comparison),
        script:
            "../scripts/study/read_compared.py"
