"""Numbers that stand for a missing value."""

import re
from collections.abc import Sequence

ALWAYS_DOUBTED = {-9, -99, -999, -9999, -99.9, -99.99, -999.9}
_NINES = re.compile(r"-?9+(\.9+)?")
_OTHERS = {32767, -32767, -32768, 65535, -888, -8888}


def is_never_measured(value: float) -> bool:
    return abs(value) >= 1e30 or abs(value) == 1e20 or (value <= -99999 and looks_like_code(value))


def looks_like_code(value: float) -> bool:
    return abs(value) > 9 and (value in _OTHERS or bool(_NINES.fullmatch(f"{value:.7g}")))


def lone_code(values: Sequence[float]) -> int | None:
    """The place of a run of nines that lies far outside the other values, if there is one."""
    suspects = {value for value in set(values) if value == value and looks_like_code(value)}
    others = [value for value in values if value == value and value not in suspects]
    if not others:
        return None
    low, reach = min(others), max(map(abs, others))
    for value in sorted(suspects, key=abs, reverse=True):
        # 99.99 is hardly ever a measurement; 99 and 9.9 often are.
        margin = 2 if abs(value) > 10 and not value.is_integer() else 5
        if abs(value) > margin * reach or (value < 0 and value < 2 * min(low, 0)):
            return values.index(value)
    return None
