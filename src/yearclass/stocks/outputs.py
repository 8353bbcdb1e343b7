"""The names of the tables and figures that an analysis of many stocks adds to its method's."""

ACROSS = ["across_stocks", "discoveries"]
FIGURES = {"across_stocks": ["across_stocks"], "discoveries": ["discoveries"]}
FITTED, NOT_FITTED = "fitted", "not fitted"
