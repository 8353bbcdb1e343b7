# forecast: how many recruits are coming, by a juvenile index and a predator?
# Reads series of recruits, juveniles and a predator, and any covariates.
# Steps: inputs, then the fit, the threshold's test, the hindcast and the verdicts side by side,
# then the summary, figures.

from yearclass.methods.forecast import outputs, settings

for analysis in analyses_of("forecast"):
    prepare = analysis.inputs()

    rule prepare_forecast:
        """Line up recruits with the index, predator and covariates of their year class."""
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
            "../scripts/forecast/inputs.py"

    fit = analysis.step("fit")

    rule fit_arimax:
        """Fit the paper's threshold ARIMAX and its lagged rivals, check them, and forecast."""
        name:
            fit.name
        input:
            plan=fit.plan,
            data=prepare["data"],
        output:
            **analysis.tables(*outputs.TABLES["fit"]),
            coefficients=analysis.path("fits/estimates.csv"),
        log:
            fit.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=fit.using(settings.Fit, random=True),
        script:
            "../scripts/forecast/fit_arimax.py"

    test = analysis.step("test")

    rule bootstrap_threshold:
        """The paper's test of a threshold against a predator effect in all years."""
        name:
            test.name
        input:
            plan=test.plan,
            data=prepare["data"],
        output:
            **analysis.tables("threshold_test"),
            bootstrap=analysis.path("fits/bootstrap.csv"),
        log:
            test.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=test.using(settings.Bootstrap, random=True),
        script:
            "../scripts/forecast/bootstrap_threshold.py"

    hindcast = analysis.step("hindcast")

    rule hindcast_recruits:
        """Forecast from each past year, choosing the model anew, beside simple rivals."""
        name:
            hindcast.name
        input:
            plan=hindcast.plan,
            data=prepare["data"],
        output:
            **analysis.tables(*outputs.TABLES["hindcast"]),
        log:
            hindcast.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 10),
        params:
            job=hindcast.using(settings.Hindcast, random=True),
        script:
            "../scripts/forecast/hindcast.py"

    judge = analysis.step("verdicts")

    rule judge_forecast:
        """Test for a change in level, the predator, the index, covariates and a cycle."""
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
            job=judge.using(settings.Threshold, random=True),
        script:
            "../scripts/forecast/verdicts.py"

    tabulate = analysis.step("summary")

    rule tabulate_forecast:
        """Gather the estimates, and put the findings into words."""
        name:
            tabulate.name
        input:
            **fit.outputs(),
            **test.outputs("threshold_test"),
            **hindcast.outputs("hindcast_skill"),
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
            job=tabulate.using(settings.Threshold),
        script:
            "../scripts/forecast/tables.py"

    draw = analysis.step("figures")

    rule draw_forecast:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **fit.outputs(),
            **test.outputs(),
            **hindcast.outputs(),
            plan=draw.plan,
            data=prepare["data"],
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*outputs.FIGURES)),
        log:
            draw.log,
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=draw.using(settings.Threshold, figures=outputs.FIGURES, look=analysis["figures"]),
        script:
            "../scripts/forecast/figures.py"
