"""The names of the tables by step, and of the figures with the results that each one needs."""

TABLES = {
    "fit": [
        *("models", "cross_validation", "fitted", "outliers", "threshold_lines"),
        *("partial_effects", "surfaces", "chain", "chain_skill"),
    ],
    "verdicts": ["verdicts"],
    "summary": ["estimates", "threshold_tests"],
}
FIGURES = {
    "series": [],
    "threshold_lines": ["threshold_lines", "models", "lines"],
    "permutations": ["permutations"],
    "cross_validation": ["cross_validation"],
    "surfaces": ["surfaces"],
    "chain": ["chain", "chain_skill"],
    "residuals": ["fitted"],
    "distance": ["threshold_lines"],
}
FIGURES_BY_STAGE = {"effects": ["partial_effects", "threshold_lines"]}
