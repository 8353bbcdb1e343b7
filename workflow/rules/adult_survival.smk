ADULT_DATA = ["adults", "juveniles", "observation_error", "covariates"]
ADULT_INPUTS = ["input.csv", "observation_error.csv"]
ADULT_FORMS = ["logistic", "shepherd"]
ADULT_PRIOR = ["spike_sd", "intercept_prior"]
ADULT_TABLES = [
    *["estimates", "selection", "slab_sensitivity", "states", "added_variables"],
    *["survival_surface", "equilibrium", "scenarios", "predictive_checks", "convergence"],
]
ADULT_FIGURES = [
    *["selection", "series", "added_variables", "survival_surface", "equilibrium", "scenarios"],
    *["slab_sensitivity", "prior_posterior", "predictive_checks"],
]

for analysis in analyses_of("adult_survival"):
    covariates = analysis["covariates"]
    roles = {
        "next_year": [name for name in covariates if covariates[name]["next_year"]],
        "food": analysis.settings("food")["food"] or next(iter(covariates), None),
    }
    fits = [f"fits/{form}" for form in [*ADULT_FORMS, "time_varying"]]

    rule:
        name:
            analysis.rule("inputs")
        input:
            analysis.sources(*ADULT_DATA),
        output:
            analysis.outputs(*ADULT_INPUTS, "input_notes.json"),
        log:
            analysis.log("inputs"),
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=analysis.job("adult_survival.inputs", [*ADULT_DATA, "food", "years", "zeros"]),
        script:
            STEP

    for form in ADULT_FORMS:

        # The folder holds the selection, and the refit if any covariate is supported.
        rule:
            name:
                analysis.rule("fit", form)
            input:
                analysis.paths(*ADULT_INPUTS),
                analysis.stan_program("adult_survival"),
            output:
                directory(analysis.outputs(f"fits/{form}")),
            log:
                analysis.log("fit", form),
            priority: LONGEST
            threads: 1
            resources:
                **needs(1000, 20),
            params:
                job=analysis.stan_job(
                    "adult_survival.analysis",
                    "adult_survival",
                    [*ADULT_PRIOR, "slab_sd", "support"],
                    form=form,
                    next_year=roles["next_year"],
                ),
            script:
                STEP

    rule:
        name:
            analysis.rule("fit", "time_varying")
        input:
            analysis.paths(*ADULT_INPUTS),
            analysis.stan_program("adult_survival"),
        output:
            directory(analysis.outputs("fits/time_varying")),
        log:
            analysis.log("fit", "time_varying"),
        priority: LONG
        threads: 1
        resources:
            **needs(1000, 20),
        params:
            job=analysis.stan_job(
                "adult_survival.analysis",
                "adult_survival",
                ADULT_PRIOR,
                form="time_varying",
                next_year=[],
                slab_sd=analysis["year_effect_slab_sd"],
            ),
        script:
            STEP

    rule:
        name:
            analysis.rule("verdicts")
        input:
            analysis.paths(*ADULT_INPUTS),
        output:
            shown(analysis, analysis.tables("verdicts")),
        log:
            analysis.log("verdicts"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job("adult_survival.verdicts", next_year=roles["next_year"]),
        script:
            STEP

    rule:
        name:
            analysis.rule("tables")
        input:
            analysis.saved("verdicts"),
            analysis.paths(*ADULT_INPUTS, *fits),
            analysis.sources("compare"),
        output:
            analysis.outputs("findings.json", "fits/predictive_draws.csv"),
            shown(analysis, analysis.tables(*ADULT_TABLES)),
        log:
            analysis.log("tables"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job(
                "adult_survival.tables", ["scenarios", "support", "compare"], random=True, **roles
            ),
        script:
            STEP

    rule:
        name:
            analysis.rule("figures")
        input:
            analysis.paths(*ADULT_INPUTS, *fits, "fits/predictive_draws.csv"),
            analysis.saved(*ADULT_TABLES),
        output:
            analysis.outputs("figures/captions.json"),
            shown(analysis, analysis.figures(*ADULT_FIGURES)),
        log:
            analysis.log("figures"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job("adult_survival.figures", ["support"], **roles),
        script:
            STEP
