"""The units in which fish are counted."""

import re

_UNITS = {
    "fish": (1, r"fish|numbers?|individuals?|number fish|e00"),
    "thousands": (1e3, r"thousands?|ne3|e03|1,?000s?|'?000'?s|10\^3|1e\+?0?3|1000 fish"),
    "millions": (1e6, r"millions?|ne6|e06|1000000|10\^6|1e\+?0?6"),
    "billions": (1e9, r"billions?|ne9|e09|10\^9|1e\+?0?9"),
}


def unit_named(text: str | None) -> str | None:
    """Our word for a unit as a file writes it, such as ICES' NE3."""
    plain = (text or "").strip().lower().removesuffix(" of fish").removeprefix("in ")
    return next((name for name, (_, words) in _UNITS.items() if re.fullmatch(words, plain)), None)


def fish_per_unit(text: str | None) -> float | None:
    name = unit_named(text)
    return _UNITS[name][0] if name else None
