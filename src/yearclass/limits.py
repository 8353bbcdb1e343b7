"""Sizes past which yearclass refuses at once rather than run for hours."""

from yearclass.errors import InputError

FILE_MEGABYTES = 200
SHEET_MEGABYTES = 500
CELLS = 10_000_000
GRID_POINTS = 5_000_000
YEARS = 600
AGES = 100
INDICES = 60
DRIVERS = 500
CHAIN_COVARIATES = 30
REGIONS = 200
THRESHOLD_LINE_YEARS = 120
GRID_COMBINATIONS = 20_000_000
GRID_SERIES_YEARS = 400_000_000_000


def refuse_above(limit: int, count: float, what: str, where: str, remedy: str) -> None:
    if count > limit:
        raise InputError(f"{where}: {count:,.0f} {what} is past the limit of {limit:,}. {remedy}")
