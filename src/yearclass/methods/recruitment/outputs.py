"""The names of the tables by step, and of the figures with the results that each one needs."""

from collections.abc import Mapping
from typing import Any

from yearclass.drivers.outputs import DRIVER_FIGURES, DRIVER_TABLES

TABLES = {
    "inputs": ["origin"],
    "advice": ["advice", "advice_sheet", "provisional", "revisions"],
    "draws": ["draws"],
    "options": [
        "catch_options",
        "catch_sheet",
        "catch_curves",
        "contributions",
        "provisional_spawners",
    ],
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
_CATCH_FIGURES = {"catch_options": ["catch_curves"], "contributions": ["contributions"]}


def figures(settings: Mapping[str, Any]) -> dict[str, list[str]]:
    drivers = DRIVER_FIGURES if settings.get("covariates") else {}
    return FIGURES | (_CATCH_FIGURES if settings.get("catch_options") else {}) | drivers
