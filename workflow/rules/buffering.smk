BUFFERING_GRID = [
    "productivity",
    "gamma",
    "mean_survival",
    "beta",
    "phi",
    "cv",
    "replicates",
    "years",
]
BUFFERING_FIGURES = [
    f"{figure}{autocorrelation}"
    for figure in ("sensitivity", "sensitivity_change")
    for autocorrelation in ("", "_least_autocorrelated")
]

for analysis in analyses_of("buffering"):
    analysis.simulated = True
    shards = [f"fits/shard_{shard}.nc" for shard in range(analysis["shards"])]

    rule:
        name:
            analysis.rule("inputs")
        output:
            analysis.outputs("input.csv", "input_notes.json"),
        log:
            analysis.log("inputs"),
        priority: CHECK
        threads: 1
        resources:
            **needs(300, 2),
        params:
            job=analysis.job("buffering.inputs", BUFFERING_GRID),
        script:
            STEP

    for shard, path in enumerate(shards):

        rule:
            name:
                analysis.rule("shard", str(shard))
            input:
                analysis.paths("input.csv"),
            output:
                analysis.outputs(path),
            log:
                analysis.log("shard", str(shard)),
            priority: LONG
            threads: 1
            resources:
                **needs(500, 10),
            params:
                job=analysis.job(
                    "buffering.experiment", [*BUFFERING_GRID, "shards"], random=True, shard=shard
                ),
            script:
                STEP

    rule:
        name:
            analysis.rule("tables")
        input:
            analysis.paths(*shards),
        output:
            analysis.outputs("findings.json"),
            shown(analysis, analysis.tables("estimates", "sensitivity", "sensitivity_change")),
        log:
            analysis.log("tables"),
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=analysis.job("buffering.tables", [*BUFFERING_GRID, "shards"]),
        script:
            STEP

    rule:
        name:
            analysis.rule("figures")
        input:
            analysis.saved("sensitivity", "sensitivity_change"),
        output:
            analysis.outputs("figures/captions.json"),
            shown(analysis, analysis.figures(*BUFFERING_FIGURES)),
        log:
            analysis.log("figures"),
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=analysis.job("buffering.figures"),
        script:
            STEP
