# life_cycle: where in the life cycle does variation arise, and where is it damped?
# Reads landings, surveys and biology at age, and any early indices and temperature.
# Steps: inputs, then the main fit, its sensitivity runs and the verdicts side by side, then
# tables, figures. On request: the retrospective and the projection.

from yearclass.methods.life_cycle import outputs, settings

for analysis in analyses_of("life_cycle"):
    prepare = analysis.inputs()

    rule prepare_life_cycle:
        """Gather catches, surveys, early indices and biology into one long table."""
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
            "../scripts/life_cycle/inputs.py"

    assessment = analysis.check("assessment")

    rule read_assessment:
        """Read the biomass to compare with. It stands apart, so that a new one refits nothing."""
        name:
            assessment.name
        input:
            plan=assessment.plan,
            files=analysis.sources(settings.Assessed),
        output:
            assessment=analysis.path("assessment.csv"),
            assessment_notes=analysis.path("assessment_notes.json"),
        log:
            assessment.log,
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=assessment.using(settings.Assessed),
        script:
            "../scripts/life_cycle/read_assessment.py"

    runs = ["main", *settings.sensitivity_runs(analysis.settings)]
    peels = {f"peel_{peel}": peel for peel in range(1, analysis["retrospective_years"] + 1)}
    judge, fits = analysis.step("verdicts"), {}
    for case in [*runs, *peels]:
        fit = analysis.step("fit", case, on_request=case in peels)

        rule fit_state_space:
            """Sample the life-cycle model: the main fit, a sensitivity run or a peel."""
            name:
                fit.name
            input:
                plan=fit.plan,
                data=prepare["data"],
                program=compiled("life_cycle"),
            output:
                draws=analysis.path(f"fits/{case}.nc"),
            log:
                fit.log,
            priority: LONGEST + (case == "noisy_f")
            threads: chain_threads(fit, leads=case == "main")
            resources:
                **needs(1500, 20),
            params:
                job=fit.using(
                    settings.Model,
                    random=True,
                    run=case,
                    peel=peels.get(case, 0),
                    **analysis.sampler("life_cycle"),
                ),
            script:
                "../scripts/life_cycle/fit_state_space.py"

        fits[case] = fit["draws"]

    rule judge_life_cycle:
        """Test whether year classes vary with cannibals, crowding and temperature."""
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
            job=judge.using(settings.Model),
        script:
            "../scripts/life_cycle/verdicts.py"

    tabulate = analysis.step("tables")

    rule tabulate_life_cycle:
        """Summarise the fits as tables, and put them into words."""
        name:
            tabulate.name
        input:
            **assessment.outputs(),
            **{run: fits[run] for run in runs},
            **judge.outputs(),
            plan=tabulate.plan,
            data=prepare["data"],
        output:
            **shown(analysis, analysis.tables(*outputs.TABLES["summary"])),
            findings=analysis.path("findings.json"),
        log:
            tabulate.log,
        priority: LONG
        threads: 1
        resources:
            **needs(1000, 5),
        params:
            job=tabulate.using(settings.Summary, random=True),
        script:
            "../scripts/life_cycle/tables.py"

    draw = analysis.step("figures")

    rule draw_life_cycle:
        """Draw the figures from the saved results."""
        name:
            draw.name
        input:
            **tabulate.outputs(*outputs.TABLES["summary"]),
            plan=draw.plan,
            data=prepare["data"],
            main=fits["main"],
        output:
            captions=analysis.path("figures/captions.json"),
            figures=shown(analysis, analysis.figures(*outputs.FIGURES)),
        log:
            draw.log,
        priority: LONG
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=draw.using(settings.Model, figures=outputs.FIGURES, look=analysis["figures"]),
        script:
            "../scripts/life_cycle/figures.py"

    look_back = analysis.step("retrospective", target=True)

    rule compare_peels:
        """How the estimates move as years are peeled off: `snakemake NAME_retrospective`."""
        name:
            look_back.name
        input:
            plan=look_back.plan,
            fits=[fits[case] for case in ("main", *peels)],
        output:
            **analysis.tables("retrospective", "mohns_rho"),
            figures=analysis.figures("retrospective"),
        log:
            look_back.log,
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=look_back.using(look=analysis["figures"]),
        script:
            "../scripts/life_cycle/retrospective.py"

    look_ahead = analysis.step("projection", target=True)

    rule project_stock:
        """Run the stock forward under chosen levels of F: `snakemake NAME_projection`."""
        name:
            look_ahead.name
        input:
            plan=look_ahead.plan,
            data=prepare["data"],
            main=fits["main"],
        output:
            **analysis.tables("projection"),
            figures=analysis.figures("projection"),
        log:
            look_ahead.log,
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=look_ahead.using(settings.Projection, random=True, look=analysis["figures"]),
        script:
            "../scripts/life_cycle/projection.py"
