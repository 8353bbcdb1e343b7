"""The one rule for digits, in every sentence and every printed table."""

import math

DIGITS = 3


def rounded(value: float, digits: int = DIGITS) -> float:
    return float(f"{value:.{digits}g}")


def number(value: float, digits: int = DIGITS, signed: bool = False) -> str:
    """Without an exponent, and without zeros at the end of its decimals."""
    value = rounded(value, digits) + 0.0  # no negative zero
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value:{'+' if signed and value else ''},.{places}f}"
    return (text.rstrip("0").rstrip(".") if places else text).replace("-", "−")
