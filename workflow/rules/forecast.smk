FORECAST_SERIES = ["recruits", "juveniles", "predator", "stock_biomass", "covariates"]
FORECAST_THRESHOLD = ["threshold_variable", "least_share"]
FORECAST_MODEL = [*FORECAST_THRESHOLD, "ar_order", "knots"]
FORECAST_TABLES = [
    *["models", "ar_orders", "screening", "threshold_profile", "fitted", "forecasts"],
    *["theoretical_acf", "residual_tests", "residual_acf", "smooths"],
]
FORECAST_FIGURES = [
    *["forecast", "hindcast", "index_and_recruits", "series", "threshold_profile"],
    *["threshold_test", "error_acf", "residuals", "lagged_effects", "forecast_lagged"],
]

for analysis in analyses_of("forecast"):

    rule:
        name:
            analysis.rule("inputs")
        input:
            analysis.sources(*FORECAST_SERIES),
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
                "forecast.inputs",
                [
                    *FORECAST_SERIES,
                    *FORECAST_THRESHOLD,
                    "lag",
                    "years",
                    "horizon",
                    "missing_index",
                    "zeros",
                ],
            ),
        script:
            STEP

    rule:
        name:
            analysis.rule("fit")
        input:
            analysis.paths("input.csv"),
        output:
            analysis.outputs("fits/estimates.csv"),
            analysis.tables(*FORECAST_TABLES),
        log:
            analysis.log("fit"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job(
                "forecast.analysis", [*FORECAST_MODEL, "interval_replicates"], random=True
            ),
        script:
            STEP

    rule:
        name:
            analysis.rule("test")
        input:
            analysis.paths("input.csv"),
        output:
            analysis.outputs("fits/bootstrap.csv"),
            analysis.tables("threshold_test"),
        log:
            analysis.log("test"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 5),
        params:
            job=analysis.job(
                "forecast.threshold_test", [*FORECAST_MODEL, "test_replicates"], random=True
            ),
        script:
            STEP

    rule:
        name:
            analysis.rule("hindcast")
        input:
            analysis.paths("input.csv"),
        output:
            analysis.tables("hindcast", "hindcast_skill"),
        log:
            analysis.log("hindcast"),
        priority: SHORT
        threads: 1
        resources:
            **needs(800, 10),
        params:
            job=analysis.job(
                "forecast.hindcast",
                [*FORECAST_MODEL, "lag", "horizon", "hindcast_years", "hindcast_replicates"],
                random=True,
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
            job=analysis.job("forecast.verdicts", FORECAST_THRESHOLD, random=True),
        script:
            STEP

    rule:
        name:
            analysis.rule("summary")
        input:
            analysis.saved("verdicts"),
            analysis.paths("input.csv"),
            analysis.paths("fits/estimates.csv"),
            analysis.saved(*FORECAST_TABLES, "threshold_test", "hindcast_skill"),
        output:
            analysis.outputs("findings.json"),
            shown(analysis, analysis.tables("estimates")),
        log:
            analysis.log("summary"),
        threads: 1
        resources:
            **needs(300, 2),
        params:
            job=analysis.job("forecast.summary", ["threshold_variable"]),
        script:
            STEP

    rule:
        name:
            analysis.rule("figures")
        input:
            analysis.paths("input.csv", "fits/bootstrap.csv"),
            analysis.saved(
                *FORECAST_TABLES, "estimates", "threshold_test", "hindcast", "hindcast_skill"
            ),
        output:
            analysis.outputs("figures/captions.json"),
            shown(analysis, analysis.figures(*FORECAST_FIGURES)),
        log:
            analysis.log("figures"),
        threads: 1
        resources:
            **needs(500, 3),
        params:
            job=analysis.job("forecast.figures", ["threshold_variable"]),
        script:
            STEP
