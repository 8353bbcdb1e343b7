from yearclass.interactions.saved import FAMILIES, folder_of

INTERACTIONS_DATA = ["regions", "at_age", "recruits", "spawners", "species"]
INTERACTIONS_PRIOR = ["covariance_prior", "prior_sd"]
INTERACTIONS_TABLES = [
    *["estimates", "model_comparison", "regional_interactions", "robustness"],
    *["measurement_error", "gradients", "convergence"],
]


def species_fits(analysis, parts, species=None):
    names = [species] if species else analysis["species"]
    return analysis.paths(*(folder_of(name, part) for name in names for part in parts))


def interactions_figures(analysis):
    kinds = ["partial_regression", "posteriors"]
    own = [f"{kind}_{slug(species)}" for species in analysis["species"] for kind in kinds]
    return analysis.figures(
        "series", *own, "shrinkage", "robustness", "measurement_error", "gradients"
    )


for analysis in analyses_of("interactions"):

    rule:
        name:
            analysis.rule("standardise")
        input:
            analysis.sources(*INTERACTIONS_DATA),
        output:
            analysis.outputs("input.csv", "regions.csv", "input_notes.json"),
        log:
            analysis.log("standardise"),
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=analysis.job("interactions.inputs", [*INTERACTIONS_DATA, "years", "zeros"]),
        script:
            STEP

    for species in analysis["species"]:
        for family in FAMILIES:

            # The folder stays empty if the data show too few regions to pool.
            rule:
                name:
                    analysis.rule(family, species)
                input:
                    analysis.paths("input.csv"),
                    analysis.stan_program("interactions"),
                output:
                    directory(analysis.outputs(folder_of(species, family))),
                log:
                    analysis.log(family, species),
                priority: LONG
                threads: 1
                resources:
                    **needs(1000, 15),
                params:
                    job=analysis.stan_job(
                        "interactions.analysis",
                        "interactions",
                        [*INTERACTIONS_PRIOR, "regions_to_pool"],
                        of=species,
                        family=family,
                    ),
                script:
                    STEP

        rule:
            name:
                analysis.rule("robustness", species)
            input:
                analysis.paths("input.csv"),
                analysis.stan_program("interactions"),
            output:
                directory(analysis.outputs(folder_of(species, "robustness"))),
            log:
                analysis.log("robustness", species),
            priority: LONGEST
            threads: 1
            resources:
                **needs(1000, 30),
            params:
                job=analysis.stan_job(
                    "interactions.robustness",
                    "interactions",
                    [*INTERACTIONS_PRIOR, "regions_to_pool"],
                    of=species,
                ),
            script:
                STEP

        rule:
            name:
                analysis.rule("measurement_error", species)
            input:
                analysis.paths("input.csv"),
                species_fits(analysis, FAMILIES, species),
                analysis.stan_program("interactions_error"),
            output:
                analysis.outputs(folder_of(species, "measurement_error.csv")),
            log:
                analysis.log("measurement_error", species),
            priority: LONG
            threads: 1
            resources:
                **needs(1000, 20),
            params:
                job=analysis.stan_job(
                    "interactions.error_sensitivity",
                    "interactions_error",
                    [*INTERACTIONS_PRIOR, "measurement_cv"],
                    of=species,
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
            job=analysis.job("interactions.verdicts", ),
        script:
            STEP

    rule:
        name:
            analysis.rule("tables")
        input:
            analysis.saved("verdicts"),
            analysis.paths("input.csv", "regions.csv"),
            species_fits(analysis, [*FAMILIES, "robustness", "measurement_error.csv"]),
        output:
            analysis.outputs("findings.json"),
            shown(analysis, analysis.tables(*INTERACTIONS_TABLES)),
        log:
            analysis.log("tables"),
        priority: SHORT
        threads: 1
        resources:
            **needs(600, 3),
        params:
            job=analysis.job("interactions.tables"),
        script:
            STEP

    rule:
        name:
            analysis.rule("figures")
        input:
            analysis.paths("input.csv", "regions.csv"),
            analysis.saved(*INTERACTIONS_TABLES),
            species_fits(analysis, FAMILIES),
        output:
            analysis.outputs("figures/captions.json"),
            shown(analysis, interactions_figures(analysis)),
        log:
            analysis.log("figures"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job("interactions.figures"),
        script:
            STEP
