"""Column names from two rows of headings, or from headings that repeat."""

import re
from collections import Counter

from yearclass.errors import InputError
from yearclass.io.tables.cells import fold, tidy
from yearclass.io.tables.table import YEAR_NAMES, Row

_QUALIFIER = re.compile(r"(low|high|lower|upper|lo|hi|lwr|upr|min|max|sd|se|cv|[\d.]+ ?%)")


def is_merged(upper: Row, lower: Row) -> bool:
    """Whether the lower row divides headings of the upper, rather than giving their units."""
    top, bottom = _padded(upper, lower)
    divided = [i for i in range(1, len(top)) if bottom[i] and (not top[i] or top[i] == top[i - 1])]
    return any(any(name and fold(name) not in YEAR_NAMES for name in top[:i]) for i in divided)


def _padded(*rows: Row) -> list[list[str]]:
    width = max(len(row.cells) for row in rows)
    return [[*map(tidy, row.cells), *[""] * (width - len(row.cells))] for row in rows]


def joined(upper: Row, lower: Row, source: str) -> list[str]:
    """SSB over Low, Value and High gives SSB Low, SSB Value and SSB High."""
    top, bottom = _padded(upper, lower)
    groups: list[int] = []
    for i, name in enumerate(top):
        continues = i and bottom[i] and name in ("", top[groups[-1]])
        groups.append(groups[-1] if continues else i)
    names = []
    for i, group in enumerate(groups):
        heading, divided = top[group], groups.count(group) > 1
        if (
            divided
            and fold(heading or bottom[group]) in YEAR_NAMES
            and i > group
            and _QUALIFIER.fullmatch(fold(bottom[i]))
        ):
            raise InputError(
                f"{source}, lines {upper.line} and {lower.line}: it is unclear which heading "
                f"column "
                f"{i + 1} stands under. Name the columns with `columns`, or in one row."
            )
        if fold(bottom[i]) in YEAR_NAMES and fold(heading) not in YEAR_NAMES:
            names.append(bottom[i])
        elif divided and fold(heading) in YEAR_NAMES:
            names.append(heading if i == group else bottom[i])
        else:
            names.append(f"{heading} {bottom[i]}".strip() if divided else heading or bottom[i])
    return names


def qualified(header: list[str]) -> list[str]:
    """SAM's `SSB, Low, High, Fbar, Low, High` gives SSB Low, and so on."""
    counts = Counter(map(fold, header))
    repeats = [counts[fold(name)] > 1 and bool(_QUALIFIER.fullmatch(fold(name))) for name in header]
    names, owner = [], ""
    for name, repeated in zip(header, repeats, strict=True):
        if repeated and fold(owner) in (*YEAR_NAMES, ""):
            return header  # the limits stand before their value, so whose they are is unclear
        owner = owner if repeated else name
        names.append(f"{owner} {name}" if repeated else name)
    return names
