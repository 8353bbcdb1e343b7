# recruitment: how many recruits should the advice assume?
# Reads an assessment's recruits, and any spawners, surveys and drivers.
# Steps: inputs, then the advice, the fit, the hindcast and the verdicts side by
# side, then the summary, figures.

from yearclass.methods.recruitment import outputs, settings

for analysis in analyses_of("recruitment"):
    prepare = analysis.inputs()

    rule prepare_recruitment:
        """Line up recruits, their parents and any surveys by year."""
        name:
            prepare.name
        input:
            plan=prepare.plan,
            files=analysis.sources(settings.Inputs),
        output:
            **analysis.without_zeros(),
            **analysis.tables(*outputs.TABLES["inputs"]),
            data=analysis.path("input.csv"),
            population=analysis.path("input_population.csv"),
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
            "../scripts/recruitment/inputs.py"

    advise = analysis.step("advice")

    rule advise_recruits:
        """Forecast the assessment year and those after it, beside the rivals; and any catch."""
        name:
            advise.name
        input:
            plan=advise.plan,
            data=prepare["data"],
            population=prepare["population"],
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["advice"])),
            **shown(analysis, analysis.tables(*outputs.TABLES["options"])),
            **analysis.tables(*outputs.TABLES["draws"]),
        log:
            advise.log,
        threads: 1
        resources:
            **needs(600, 5),
        params:
            job=advise.using(settings.Advice, random=True),
        script:
            "../scripts/recruitment/advice.py"

    fit = analysis.step("fit")

    rule average_models:
        """Weigh the curves, and follow productivity through time."""
        name:
            fit.name
        input:
            plan=fit.plan,
            data=prepare["data"],
        output:
            **analysis.tables(*outputs.TABLES["fit"]),
            parameters=analysis.path("fits/parameters.csv"),
        log:
            fit.log,
        threads: 1
        resources:
            **needs(600, 5),
        params:
            job=fit.using(settings.Model, random=True),
        script:
            "../scripts/recruitment/fit.py"

    hindcast = analysis.step("hindcast")

    rule hindcast_recruitment:
        """Forecast past years again from the years before them."""
        name:
            hindcast.name
        input:
            plan=hindcast.plan,
            data=prepare["data"],
        output:
            **analysis.tables(*outputs.TABLES["hindcast"]),
        log:
            hindcast.log,
        threads: 1
        resources:
            **needs(600, 5),
        params:
            job=hindcast.using(settings.Hindcast, random=True),
        script:
            "../scripts/recruitment/hindcast.py"

    judge = analysis.step("verdicts")

    rule judge_recruitment:
        """Test for an effect of spawners, a change in productivity and each driver."""
        name:
            judge.name
        input:
            **{name: prepare[name] for name in analysis.without_zeros()},
            plan=judge.plan,
            data=prepare["data"],
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["verdicts"])),
            **analysis.tables(*outputs.TABLES["drivers"]),
        log:
            judge.log,
        threads: 1
        resources:
            **needs(600, 5),
        params:
            job=judge.using(settings.Hindcast, random=True),
        script:
            "../scripts/recruitment/verdicts.py"

    tabulate = analysis.step("summary")

    rule tabulate_recruitment:
        """Gather the estimates, and put the findings into words."""
        name:
            tabulate.name
        input:
            **advise.outputs(),
            **fit.outputs(),
            **hindcast.outputs(),
            **judge.outputs(),
            plan=tabulate.plan,
            origin=prepare["origin"],
            data=prepare["data"],
        output:
            **shown(analysis, analysis.tables("estimates")),
            findings=analysis.path("findings.json"),
        log:
            tabulate.log,
        threads: 1
        resources:
            **needs(300, 2),
        params:
            job=tabulate.using(settings.Words),
        script:
            "../scripts/recruitment/tables.py"

    draw, figures = analysis.step("figures"), outputs.figures(analysis.settings)

    rule draw_recruitment:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **advise.outputs(),
            **fit.outputs(),
            **hindcast.outputs(),
            **judge.outputs(),
            plan=draw.plan,
            data=prepare["data"],
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*figures)),
        log:
            draw.log,
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=draw.using(settings.Words, figures=figures, look=analysis["figures"]),
        script:
            "../scripts/recruitment/figures.py"
