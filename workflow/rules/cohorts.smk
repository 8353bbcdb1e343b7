# cohorts: at which stage is year-class strength set, and how strong are the coming classes?
#
# Inputs:  surveys by year and age; optionally recruits, spawners, fishing and covariates.
# Steps:   line the series up by year class -> fit the chain of stages -> verdicts. Beside these,
#          forecasts with their hindcasts, and the ranking of drivers. Then tables and figures.
# Outputs: tables/stages.csv (the share decided by each stage), forecasts.csv, hindcast.csv and
#          verdicts.csv; the draws in fits/cohorts.nc; figures/.

from yearclass.methods.cohorts import outputs, settings

for analysis in analyses_of("cohorts"):
    prepare = analysis.inputs()

    rule prepare_cohorts:
        """Line up the surveys, recruits and covariates by year class."""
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
            "../scripts/cohorts/inputs.py"

    fit = analysis.step("fit")

    rule fit_cohort_chain:
        """Sample the state-space chain of stages, and follow each year class through it."""
        name:
            fit.name
        input:
            plan=fit.plan,
            data=prepare["data"],
        output:
            **analysis.tables(*outputs.TABLES["paths"], "halves"),
            draws=analysis.path("fits/cohorts.nc"),
        log:
            fit.log,
        priority: FILLS_CACHE
        threads: 1
        resources:
            **needs(500, 30),
        params:
            job=fit.using(settings.Fit, random=True),
        script:
            "../scripts/cohorts/fit_state_space.py"

    predict = analysis.step("hindcast")

    rule hindcast_cohorts:
        """Forecast the unfinished classes, and hindcast the last finished ones, beside RCT3."""
        name:
            predict.name
        input:
            plan=predict.plan,
            data=prepare["data"],
        output:
            **shown(
                analysis,
                analysis.tables(*outputs.TABLES["hindcast"], *outputs.TABLES["forecasts"]),
            ),
        log:
            predict.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(500, 15),
        params:
            job=predict.using(settings.Hindcast, random=True),
        script:
            "../scripts/cohorts/hindcast.py"

    judge = analysis.step("verdicts")

    rule judge_cohorts:
        """Test where strength is set, and each step for density dependence and covariates."""
        name:
            judge.name
        input:
            **{name: prepare[name] for name in analysis.without_zeros()},
            plan=judge.plan,
            data=prepare["data"],
            draws=fit["draws"],
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["verdicts"])),
            **analysis.tables(*outputs.TABLES["drivers"]),
        log:
            judge.log,
        threads: 1
        resources:
            **needs(500, 15),
        params:
            job=judge.using(settings.Fit, random=True),
        script:
            "../scripts/cohorts/verdicts.py"

    tabulate = analysis.step("summary")

    rule tabulate_cohorts:
        """Gather the shares and estimates, and put the findings into words."""
        name:
            tabulate.name
        input:
            **fit.outputs(),
            **predict.outputs(),
            **judge.outputs(),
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
            job=tabulate.using(settings.Fit),
        script:
            "../scripts/cohorts/tables.py"

    draw, figures = analysis.step("figures"), outputs.figures(analysis.settings)

    rule draw_cohorts:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **fit.outputs(),
            **predict.outputs(),
            **judge.outputs(),
            plan=draw.plan,
            data=prepare["data"],
            stages=tabulate["stages"],
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*figures)),
        log:
            draw.log,
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=draw.using(figures=figures, look=analysis["figures"]),
        script:
            "../scripts/cohorts/figures.py"
