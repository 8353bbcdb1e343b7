"""Numbers of fish, and biomass, as a sentence gives them."""

from yearclass.claims.digits import number
from yearclass.io.units import fish_per_unit
from yearclass.methods.recruitment.settings import Words

_NAMES = ((1e12, " trillion"), (1e9, " billion"), (1e6, " million"))


def _size(value: float) -> tuple[float, str]:
    return next(((size, word) for size, word in _NAMES if value >= size), (1, ""))


def amount(value: float) -> str:
    size, word = _size(value)
    return f"{number(value / size)}{word}"


def recruits(value: float, settings: Words) -> str:
    """An unknown unit may be thousands, so its numbers are not called millions."""
    fish = fish_per_unit(settings.unit)
    return amount(value * fish) if fish else number(value)


def recruits_between(lower: float, upper: float, settings: Words) -> str:
    low, high = recruits(lower, settings), recruits(upper, settings)
    figure, _, word = low.partition(" ")
    return f"{figure}–{high}" if word == high.partition(" ")[2] else f"{low} to {high}"


def biomass_unit(settings: Words) -> str:
    """Thousands of fish, with weights in kg, give tonnes."""
    usual = "t" if fish_per_unit(settings.unit) == 1000 else ""
    return str((settings.catch_options or {}).get("unit", usual))
