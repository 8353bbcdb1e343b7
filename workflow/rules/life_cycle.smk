from yearclass.life_cycle.settings import EARLY_STAGES, MODEL_KEYS, sensitivity_runs

LIFE_CYCLE_DATA = [
    *["landings", "weight", "maturity", "natural_mortality", "surveys", *EARLY_STAGES],
    *["temperature", "egg_temperature"],
]
LIFE_CYCLE_AGES = [
    "oldest_age",
    "recruit_age",
    "plus_group",
    "cannibal_ages",
    "density_dependent_ages",
]
LIFE_CYCLE_TABLES = [
    *["estimates", "parameters", "ssb", "abundance", "fishing", "process_errors", "series_fits"],
    *["predictive_checks", "survival_correlations", "juvenile_survival", "stage_curves"],
    *["sensitivity", "sensitivity_ssb", "convergence"],
]
LIFE_CYCLE_FIGURES = [
    *["ssb", "compensation", "stage_relationships", "survival_correlations", "process_errors"],
    *["fishing", "observation", "series_fits", "residuals", "predictive_checks", "prior_posterior"],
    *["traces", "sensitivity"],
]


def run_files(*runs):
    return [f"fits/{run}.nc" for run in runs]


for analysis in analyses_of("life_cycle"):
    runs = ["main", *sensitivity_runs(analysis.settings("sensitivity", "temperature", *MODEL_KEYS))]
    peels = range(1, analysis["retrospective_years"] + 1)

    rule:
        name:
            analysis.rule("inputs")
        input:
            analysis.sources(*LIFE_CYCLE_DATA),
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
                "life_cycle.inputs", [*LIFE_CYCLE_DATA, *LIFE_CYCLE_AGES, "years", "zeros"]
            ),
        script:
            STEP

    # Apart from the inputs, so that a new assessment to compare with refits nothing.
    rule:
        name:
            analysis.rule("assessment")
        input:
            analysis.sources("assessment_ssb"),
        output:
            analysis.outputs("assessment.csv"),
        log:
            analysis.log("assessment"),
        priority: CHECK
        threads: 1
        resources:
            **needs(INPUT_MB, 5),
        params:
            job=analysis.job("life_cycle.assessment", ["assessment_ssb"]),
        script:
            STEP

    for case, peel in [(case, 0) for case in runs] + [(f"peel_{peel}", peel) for peel in peels]:

        rule:
            name:
                analysis.rule("fit", case)
            input:
                analysis.paths("input.csv"),
                analysis.stan_program("life_cycle"),
            output:
                analysis.outputs(*run_files(case), on_request=peel > 0),
            log:
                analysis.log("fit", case),
            priority: LONGEST + (case == "noisy_f")
            threads: 1
            resources:
                **needs(1500, 20),
            params:
                job=analysis.stan_job(
                    "life_cycle.analysis", "life_cycle", MODEL_KEYS, run=case, peel=peel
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
            job=analysis.job("life_cycle.verdicts", MODEL_KEYS),
        script:
            STEP

    rule:
        name:
            analysis.rule("tables")
        input:
            analysis.saved("verdicts"),
            analysis.paths("input.csv", "assessment.csv", *run_files(*runs)),
        output:
            analysis.outputs("findings.json"),
            shown(analysis, analysis.tables(*LIFE_CYCLE_TABLES)),
        log:
            analysis.log("tables"),
        priority: LONG
        threads: 1
        resources:
            **needs(1000, 5),
        params:
            job=analysis.job(
                "life_cycle.tables", [*MODEL_KEYS, "bootstrap_replicates"], random=True, runs=runs
            ),
        script:
            STEP

    rule:
        name:
            analysis.rule("figures")
        input:
            analysis.paths("input.csv", *run_files("main")),
            analysis.saved(*LIFE_CYCLE_TABLES),
        output:
            analysis.outputs("figures/captions.json"),
            shown(analysis, analysis.figures(*LIFE_CYCLE_FIGURES)),
        log:
            analysis.log("figures"),
        priority: LONG
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job("life_cycle.figures", MODEL_KEYS),
        script:
            STEP

    # `snakemake NAME_retrospective`
    rule:
        name:
            analysis.target("retrospective")
        input:
            analysis.paths("input.csv", *run_files("main", *(f"peel_{peel}" for peel in peels))),
        output:
            analysis.tables("retrospective", "mohns_rho", on_request=True),
            analysis.figures("retrospective", on_request=True),
        log:
            analysis.log("retrospective"),
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job("life_cycle.retrospective", ["recruit_age", "retrospective_years"]),
        script:
            STEP

    # `snakemake NAME_projection`
    rule:
        name:
            analysis.target("projection")
        input:
            analysis.paths("input.csv", *run_files("main")),
        output:
            analysis.tables("projection", on_request=True),
            analysis.figures("projection", on_request=True),
        log:
            analysis.log("projection"),
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job("life_cycle.projection", [*MODEL_KEYS, "projection"], random=True),
        script:
            STEP
