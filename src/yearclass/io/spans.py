"""Runs of years and ages, written in short."""

from collections.abc import Iterable


def list_years(years: Iterable[int]) -> str:
    """Years in short: 1982, 1987–1989."""
    runs: list[list[int]] = []
    for year in sorted(years):
        if runs and year == runs[-1][1] + 1:
            runs[-1][1] = year
        else:
            runs.append([year, year])
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in runs)


def plural(count: int, noun: str) -> str:
    """Such as "1 year" or "3 years"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def list_ages(ages: Iterable[int]) -> str:
    """Ages in short: age 5, or ages 2, 4–6."""
    distinct = set(ages)
    return f"age{'s' * (len(distinct) > 1)} {list_years(distinct)}"
