from dataclasses import asdict

from yearclass.stage_survival.spec import Spec

STAGE_TABLES = [
    *["models", "cross_validation", "fitted", "outliers", "threshold_lines", "partial_effects"],
    *["surfaces", "chain", "chain_skill"],
]
STAGE_FIGURES = [
    *["series", "threshold_lines", "permutations", "cross_validation", "surfaces", "chain"],
    *["residuals", "distance"],
]


def stage_specs(analysis):
    settings = analysis.settings("stages", "knots", "least_share")
    return [asdict(Spec.of(name, settings)) for name in analysis["stages"]]


def starting_cvs(analysis):
    ends = [stage.get("survivors_cv") for stage in analysis["stages"].values()]
    return [analysis.settings("start_cv")["start_cv"], *ends[:-1]]


def threshold_files(*specs):
    tested = [slug(spec["name"]) for spec in specs if spec["interacting"]]
    return [f"fits/{stage}/{name}.csv" for stage in tested for name in ("permutations", "lines")]


for analysis in analyses_of("stage_survival"):
    specs = stage_specs(analysis)

    rule:
        name:
            analysis.rule("inputs")
        input:
            analysis.sources("start", "stages"),
        output:
            analysis.outputs("input.csv", "input_notes.json"),
        log:
            analysis.log("inputs"),
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=analysis.job(
                "stage_survival.inputs",
                ["start", "stages", "years", "zeros", "knots", "least_share"],
            ),
        script:
            STEP

    rule:
        name:
            analysis.rule("fit")
        input:
            analysis.paths("input.csv"),
        output:
            analysis.tables(*STAGE_TABLES),
        log:
            analysis.log("fit"),
        priority: FILLS_CACHE
        threads: 1
        resources:
            **needs(800, 15),
        params:
            job=analysis.job("stage_survival.analysis", ["simulations"], random=True, specs=specs),
        script:
            STEP

    for spec in filter(threshold_files, specs):

        rule:
            name:
                analysis.rule("test", spec["name"])
            input:
                analysis.paths("input.csv"),
            output:
                analysis.outputs(*threshold_files(spec)),
            log:
                analysis.log("test", spec["name"]),
            priority: SHORT
            threads: 1
            resources:
                **needs(800, 20),
            params:
                job=analysis.job(
                    "stage_survival.threshold_test",
                    ["permutations", "line_replicates"],
                    random=True,
                    spec=spec,
                ),
            script:
                STEP

    rule:
        name:
            analysis.rule("verdicts")
        input:
            analysis.paths("input.csv"),
        output:
            shown(analysis, analysis.tables("verdicts")),
        log:
            analysis.log("verdicts"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job("stage_survival.verdicts", random=True, specs=specs, cvs=starting_cvs(analysis)),
        script:
            STEP

    rule:
        name:
            analysis.rule("summary")
        input:
            analysis.saved("verdicts"),
            analysis.saved(*STAGE_TABLES),
            analysis.paths(*threshold_files(*specs)),
        output:
            analysis.outputs("findings.json"),
            shown(analysis, analysis.tables("estimates", "threshold_tests")),
        log:
            analysis.log("summary"),
        threads: 1
        resources:
            **needs(300, 2),
        params:
            job=analysis.job("stage_survival.summary", specs=specs),
        script:
            STEP

    rule:
        name:
            analysis.rule("figures")
        input:
            analysis.saved(*STAGE_TABLES),
            analysis.paths("input.csv", *threshold_files(*specs)),
        output:
            analysis.outputs("figures/captions.json"),
            shown(
                analysis,
                analysis.figures(
                    *STAGE_FIGURES, *(f"effects_{slug(name)}" for name in analysis["stages"])
                ),
            ),
        log:
            analysis.log("figures"),
        threads: 1
        resources:
            **needs(600, 3),
        params:
            job=analysis.job("stage_survival.figures", specs=specs),
        script:
            STEP
