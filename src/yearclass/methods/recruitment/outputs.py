"""The names of the tables by step, and of the figures with the results that each one needs."""

from yearclass.drivers.outputs import DRIVER_FIGURES, DRIVER_TABLES

TABLES = {
    "advice": ["advice", "advice_sheet", "provisional", "revisions"],
    "draws": ["draws"],
    "fit": ["curves", "stock_recruit", "productivity"],
    "hindcast": ["hindcast", "skill"],
    "verdicts": ["verdicts"],
    "drivers": [*DRIVER_TABLES, "driver_stages"],
    "summary": ["estimates"],
}
FIGURES = {
    "forecast": ["advice", "draws", "provisional"],
    "stock_recruit": ["curves", "stock_recruit"],
    "productivity": ["productivity"],
    "skill": ["hindcast", "skill"],
}


def figures(covariates: object) -> dict[str, list[str]]:
    return FIGURES | (DRIVER_FIGURES if covariates else {})
