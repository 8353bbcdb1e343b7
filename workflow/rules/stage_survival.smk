# stage_survival: does density or the environment set survival at each stage?
# Reads abundance at successive stages, and covariates for each.
# Steps: inputs, then the fits, the verdicts and each stage's threshold test, then tables,
# figures.

from yearclass.methods.stage_survival import outputs, settings

for analysis in analyses_of("stage_survival"):
    specs = settings.Stages.select(analysis.settings)["specs"]
    prepare = analysis.inputs()

    rule prepare_stage_survival:
        """Line up each stage's abundances and covariates by year class."""
        name:
            prepare.name
        input:
            plan=prepare.plan,
            files=analysis.sources(settings.Inputs),
        output:
            **analysis.without_zeros(),
            data=analysis.path("input.csv"),
            notes=analysis.path("input_notes.json"),
        log:
            prepare.log,
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=prepare.using(settings.Inputs),
        script:
            "../scripts/stage_survival/inputs.py"

    fit = analysis.step("fit")

    rule fit_gams:
        """Fit and cross-validate each stage's additive and threshold GAMs, and chain them."""
        name:
            fit.name
        input:
            plan=fit.plan,
            data=prepare["data"],
        output:
            **analysis.tables(*outputs.TABLES["fit"]),
        log:
            fit.log,
        priority: FILLS_CACHE
        threads: 1
        resources:
            **needs(800, 15),
        params:
            job=fit.using(settings.Fit, random=True),
        script:
            "../scripts/stage_survival/fit_gams.py"

    judge = analysis.step("verdicts")

    rule judge_stage_survival:
        """Test each stage for density dependence, a threshold, and a switch at it."""
        name:
            judge.name
        input:
            **{name: prepare[name] for name in analysis.without_zeros()},
            plan=judge.plan,
            data=prepare["data"],
        output:
            **shown(analysis, analysis.tables("verdicts")),
        log:
            judge.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=judge.using(settings.Verdicts, random=True),
        script:
            "../scripts/stage_survival/verdicts.py"

    # Declared here: snakefmt would indent it into the loop, which may be empty.
    tabulate, resampled = analysis.step("summary"), {}
    for spec in (spec for spec in specs if spec["interacting"]):
        stage, test = slug(spec["name"]), analysis.step("test", spec["name"])

        rule permute_threshold:
            """Test one stage's gain in GCV by permutation, and resample its threshold line."""
            name:
                test.name
            input:
                plan=test.plan,
                data=prepare["data"],
            output:
                permutations=analysis.path(f"fits/{stage}/permutations.csv"),
                lines=analysis.path(f"fits/{stage}/lines.csv"),
            log:
                test.log,
            priority: SHORT
            threads: 1
            resources:
                **needs(800, 20),
            params:
                job=test.using(settings.Resampling, random=True, spec=spec),
            script:
                "../scripts/stage_survival/permute_threshold.py"

        resampled |= {f"{name}/{stage}": path for name, path in test.outputs().items()}

    rule tabulate_stage_survival:
        """Gather the estimates and threshold tests, and put the findings into words."""
        name:
            tabulate.name
        input:
            **fit.outputs(),
            **resampled,
            **judge.outputs(),
            **COMPARED[analysis.name].outputs(),
            plan=tabulate.plan,
            data=prepare["data"],
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["summary"])),
            findings=analysis.path("findings.json"),
        log:
            tabulate.log,
        threads: 1
        resources:
            **needs(300, 2),
        params:
            job=tabulate.using(settings.Stages),
        script:
            "../scripts/stage_survival/tables.py"

    figures = outputs.FIGURES | one_for_each(outputs.FIGURES_BY_STAGE, analysis["stages"])
    draw = analysis.step("figures")

    rule draw_stage_survival:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **fit.outputs(),
            **resampled,
            plan=draw.plan,
            data=prepare["data"],
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*figures)),
        log:
            draw.log,
        threads: 1
        resources:
            **needs(600, 3),
        params:
            job=draw.using(settings.Stages, figures=figures, look=analysis["figures"]),
        script:
            "../scripts/stage_survival/figures.py"
