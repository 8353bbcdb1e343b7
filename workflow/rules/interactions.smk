# interactions: does another species depress recruitment, across regions?
# Reads recruits, spawners and the other species by region, and a table of regions.
# Steps: inputs, then each species' fits, its checks of robustness and measurement error, and the
# verdicts, then tables, figures.

from yearclass.methods.interactions import outputs, settings

for analysis in analyses_of("interactions"):
    prepare = analysis.inputs("standardise")

    rule prepare_interactions:
        """Standardise recruits, spawners and the other species to Mg/km² by year class."""
        name:
            prepare.name
        input:
            plan=prepare.plan,
            files=analysis.sources(settings.Inputs),
        output:
            **analysis.without_zeros(),
            **analysis.tables(*outputs.TABLES["inputs"]),
            data=analysis.path("input.csv"),
            notes=analysis.path("input_notes.json"),
            regions=analysis.path("regions.csv"),
            outlines=analysis.path("outlines.csv"),
        log:
            prepare.log,
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=prepare.using(settings.Inputs),
        script:
            "../scripts/interactions/inputs.py"

    judge = analysis.step("verdicts")
    fits, checks = {}, {}
    for species in analysis["species"]:
        key, own_fits = slug(species), {}
        robustness = analysis.step("robustness", species)
        for family in ("unpooled", "hierarchical"):
            fit = analysis.step(family, species)

            rule fit_ricker_models:
                """Fit one species' twelve models. With too few regions to pool, none."""
                name:
                    fit.name
                input:
                    plan=fit.plan,
                    data=prepare["data"],
                    program=compiled("interactions"),
                output:
                    fits=directory(analysis.path(f"fits/{key}/{family}")),
                log:
                    fit.log,
                priority: LONG
                threads: chain_threads(fit)
                resources:
                    **needs(1000, 15),
                params:
                    job=fit.using(
                        settings.Fit,
                        random=True,
                        species=species,
                        family=family,
                        **analysis.sampler("interactions"),
                    ),
                script:
                    "../scripts/interactions/fit_ricker_models.py"

            own_fits[f"{family}/{key}"] = fit["fits"]

        rule refit_without_each_region:
            """The overall effect under the other prior, and with each region left out."""
            name:
                robustness.name
            input:
                plan=robustness.plan,
                data=prepare["data"],
                program=compiled("interactions"),
            output:
                fits=directory(analysis.path(f"fits/{key}/robustness")),
            log:
                robustness.log,
            priority: LONGEST
            threads: chain_threads(robustness)
            resources:
                **needs(1000, 30),
            params:
                job=robustness.using(
                    settings.Robustness,
                    random=True,
                    species=species,
                    **analysis.sampler("interactions"),
                ),
            script:
                "../scripts/interactions/refit_without_each_region.py"

        correct = analysis.step("measurement_error", species)

        rule correct_measurement_error:
            """Refit the full model at each size of error in spawners and the species."""
            name:
                correct.name
            input:
                **own_fits,
                plan=correct.plan,
                data=prepare["data"],
                program=compiled("interactions_error"),
            output:
                effects=analysis.path(f"fits/{key}/measurement_error.csv"),
            log:
                correct.log,
            priority: LONG
            threads: chain_threads(correct)
            resources:
                **needs(1000, 20),
            params:
                job=correct.using(
                    settings.Errors,
                    random=True,
                    species=species,
                    **analysis.sampler("interactions_error"),
                ),
            script:
                "../scripts/interactions/correct_measurement_error.py"

        fits |= own_fits
        checks |= {f"refits/{key}": robustness["fits"], f"errors/{key}": correct["effects"]}

    rule judge_interactions:
        """Test each species' effect, beside trends and drift in productivity."""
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
            job=judge.using(),
        script:
            "../scripts/interactions/verdicts.py"

    tabulate = analysis.step("tables")

    rule tabulate_interactions:
        """Gather every species' fits into the paper's tables, and put them into words."""
        name:
            tabulate.name
        input:
            **prepare.outputs("data", "regions", "scaling"),
            **fits,
            **checks,
            **judge.outputs(),
            plan=tabulate.plan,
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["summary"])),
            findings=analysis.path("findings.json"),
        log:
            tabulate.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(600, 3),
        params:
            job=tabulate.using(),
        script:
            "../scripts/interactions/tables.py"

    figures = outputs.FIGURES | one_for_each(outputs.FIGURES_BY_SPECIES, analysis["species"])
    draw = analysis.step("figures")

    rule draw_interactions:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **prepare.outputs("data", "regions", "outlines", "scaling"),
            **fits,
            **tabulate.outputs(*outputs.TABLES["summary"]),
            **judge.outputs(),
            plan=draw.plan,
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*figures)),
        log:
            draw.log,
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=draw.using(figures=figures, look=analysis["figures"]),
        script:
            "../scripts/interactions/figures.py"
