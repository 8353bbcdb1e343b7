"""The names of the tables by step, and of the figures with the results that each one needs."""

TABLES = {
    "verdicts": ["verdicts"],
    "summary": [
        *("estimates", "parameters", "ssb", "abundance", "fishing", "process_errors"),
        *("series_fits", "predictive_checks", "survival_correlations", "juvenile_survival"),
        *("stage_curves", "sensitivity", "sensitivity_ssb", "convergence", "stock_recruit"),
        *("natural_survival", "rivals", "cannibal_ages"),
    ],
}
FIGURES = {
    "ssb": ["ssb", "abundance", "convergence"],
    "stock_recruit": ["stock_recruit", "convergence"],
    "compensation": ["juvenile_survival", "estimates", "convergence"],
    "stage_relationships": ["stage_curves", "series_fits", "convergence"],
    "survival_correlations": ["survival_correlations"],
    "process_errors": ["process_errors", "convergence"],
    "fishing": ["parameters", "fishing", "convergence"],
    "observation": ["parameters", "convergence"],
    "series_fits": ["series_fits", "convergence"],
    "residuals": ["series_fits", "convergence"],
    "predictive_checks": ["predictive_checks", "convergence"],
    "prior_posterior": ["main", "convergence"],
    "traces": ["main", "convergence"],
    "chain_autocorrelation": ["main", "convergence"],
    "cross_correlations": ["main", "convergence"],
    "cannibal_ages": ["cannibal_ages"],
    "sensitivity": ["sensitivity", "sensitivity_ssb", "convergence"],
}
