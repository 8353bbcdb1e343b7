# adult_survival: does adult survival vary, and with what?
# Reads surveys of adults and juveniles by site, and covariates.
# Steps: inputs, then a selection for each form, the year effects and the verdicts side by side,
# then tables, figures.

from yearclass.methods.adult_survival import outputs, settings

for analysis in analyses_of("adult_survival"):
    prepare = analysis.inputs()

    rule prepare_adult_survival:
        """Gather the sites' surveys and covariates, and the surveys' error."""
        name:
            prepare.name
        input:
            plan=prepare.plan,
            files=analysis.sources(settings.Inputs),
        output:
            **analysis.without_zeros(),
            data=analysis.path("input.csv"),
            notes=analysis.path("input_notes.json"),
            observation_error=analysis.path("observation_error.csv"),
            repeats=analysis.path("repeats.csv"),
        log:
            prepare.log,
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=prepare.using(settings.Inputs),
        script:
            "../scripts/adult_survival/inputs.py"

    fits, acceptance = {}, analysis["fit_acceptance"]
    yearly = analysis.step("fit", "time_varying")
    for form in settings.FORMS:
        fit = analysis.step("fit", form)

        rule select_covariates:
            """Select covariates by spike and slab under one form, and refit any that are kept."""
            name:
                fit.name
            input:
                **prepare.outputs("data", "observation_error"),
                plan=fit.plan,
                program=compiled("adult_survival"),
            output:
                fits=directory(analysis.path(f"fits/{form}")),
            log:
                fit.log,
            priority: LONGEST
            threads: chain_threads(fit)
            resources:
                **needs(1000, 20),
            params:
                job=fit.using(
                    settings.Selection,
                    random=True,
                    form=form,
                    **analysis.sampler("adult_survival", acceptance.get(form)),
                ),
            script:
                "../scripts/adult_survival/select_covariates.py"

        fits[form] = fit["fits"]

    rule fit_year_effects:
        """Weigh survival that varies between years against constant survival."""
        name:
            yearly.name
        input:
            **prepare.outputs("data", "observation_error"),
            plan=yearly.plan,
            program=compiled("adult_survival"),
        output:
            fits=directory(analysis.path("fits/time_varying")),
        log:
            yearly.log,
        priority: LONG
        threads: chain_threads(yearly)
        resources:
            **needs(1000, 20),
        params:
            job=yearly.using(
                settings.YearEffects,
                random=True,
                **analysis.sampler("adult_survival", acceptance.get("time_varying")),
            ),
        script:
            "../scripts/adult_survival/fit_year_effects.py"

    judge = analysis.step("verdicts")

    rule judge_adult_survival:
        """Test for varying survival and its covariates, beside varying detectability."""
        name:
            judge.name
        input:
            **prepare.outputs("data", "observation_error"),
            **{name: prepare[name] for name in analysis.without_zeros()},
            plan=judge.plan,
        output:
            **shown(analysis, analysis.tables("verdicts")),
        log:
            judge.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=judge.using(settings.Roles),
        script:
            "../scripts/adult_survival/verdicts.py"

    tabulate = analysis.step("tables")

    rule tabulate_adult_survival:
        """Summarise the fits, simulate their consequences, and put them into words."""
        name:
            tabulate.name
        input:
            **prepare.outputs("data", "observation_error", "repeats"),
            **fits,
            **judge.outputs(),
            **COMPARED[analysis.name].outputs(),
            plan=tabulate.plan,
            time_varying=yearly["fits"],
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["summary"])),
            findings=analysis.path("findings.json"),
            predictive_draws=analysis.path("fits/predictive_draws.csv"),
        log:
            tabulate.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=tabulate.using(settings.Summary, random=True),
        script:
            "../scripts/adult_survival/tables.py"

    draw = analysis.step("figures")

    rule draw_adult_survival:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **prepare.outputs("data", "observation_error", "repeats"),
            **fits,
            **tabulate.outputs("predictive_draws", *outputs.TABLES["summary"]),
            plan=draw.plan,
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*outputs.FIGURES)),
        log:
            draw.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=draw.using(settings.Display, figures=outputs.FIGURES, look=analysis["figures"]),
        script:
            "../scripts/adult_survival/figures.py"
