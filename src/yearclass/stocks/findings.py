"""The findings across stocks in words."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.findings import Findings, join_words
from yearclass.claims.verdict import NOT_SUPPORTED, SUPPORTED, p_words
from yearclass.stats.drivers.driver import SIZE_OF_INTEREST
from yearclass.stocks.gather import Listing
from yearclass.stocks.measure import SHARE, Quantity

ALL = "all stocks"
_TABLES = {
    "across_stocks": "Each quantity's typical value with its 95% interval, for all stocks and for "
    "each group of five or more. Nine stocks in ten lie between the low and the high one. "
    "Independent stocks is how many they are worth, given the years that they share.",
    "discoveries": "The verdicts on each claim. False at most is how many would be supported by "
    "chance if the claim held in no stock. Firm ones have a false discovery rate of 5% or less.",
    "stocks": "Every stock, with the reason if it was not fitted.",
}
_MOST_TOLD, _MOST_IN_HEADLINE = 6, 3
_ASSUMES = (
    "The typical values and ranges take the stocks' true values to be normally distributed, after "
    "a change of scale. The intervals allow for good and bad years that stocks share, but not for "
    "a bias that their assessments share."
)


def findings(
    outcomes: Listing,
    pooled: pd.DataFrame,
    discoveries: pd.DataFrame,
    quantities: Mapping[str, Quantity],
    unconverged: list[str],
) -> Findings:
    left = sum(bool(entry["reason"]) for entry in outcomes.values())
    opening = f"{len(outcomes) - left:,} of {len(outcomes):,} stocks could be fitted."
    is_driver = discoveries.claim.str.contains("covariate/")
    counted = [_counted(row) for row in discoveries[~is_driver].itertuples()]
    counted += [_drivers(discoveries[is_driver])] * bool(is_driver.any())
    overall = [*pooled[pooled.group == ALL].drop_duplicates("quantity").itertuples()]
    effects = sorted((r for r in overall if pd.notna(r.p_value)), key=lambda r: r.p_value)
    told = [row for row in overall if pd.isna(row.p_value)]
    told += [row for i, row in enumerate(effects) if row.verdict == SUPPORTED or i < _MOST_TOLD]
    typical = [_typical(row, quantities[row.quantity]) for row in told]
    few = "Too few stocks measure the same thing for it to be pooled."
    check = f"The fits of {_stocks(len(unconverged))} did not converge, and are not pooled."
    warned = sum(bool(entry["warnings"]) for entry in outcomes.values())
    return Findings(
        "What do these stocks show together?",
        [opening, *typical, _ASSUMES if typical else few, *counted],
        _TABLES,
        [check if unconverged else "No stock's fit failed a convergence check."],
        [f"The data of {_stocks(warned)} gave warnings, which are on their pages."] * bool(warned),
        unconverged,
        headline=f"{opening} {_found(discoveries)}",
    )


def _found(discoveries: pd.DataFrame) -> str:
    """The claims that are supported most often, beside what chance would give."""
    rows = discoveries[discoveries.supported > 0].nlargest(_MOST_IN_HEADLINE, "supported")
    if rows.empty:
        return "No claim is supported in any of them."
    each = [f"that {row.statement} in {_stocks(row.supported)}" for row in rows.itertuples()]
    false = f"{_about(rows.false_at_most.max())}{' for each' * (len(rows) > 1)}"
    return f"The data support {join_words(each)}. Chance alone would support {false}."


def _stocks(count: int) -> str:
    return f"{count:,} stock{'s' * (count != 1)}"


def _about(false: float) -> str:
    return "less than one" if false < 1 else f"up to about {round(false):,}"


def _counted(row: Any) -> str:
    return (
        f"That {row.statement} is supported in {row.supported:,} of {row.stocks:,} stocks, ruled "
        f"out at a size that would matter in {row.not_supported:,}, and undecided in "
        f"{row.undecided:,}. {_false(row.supported, row.false_at_most, row.firm)}"
    ).strip()


def _false(supported: int, false: float, firm: int) -> str:
    if not supported:
        return ""
    return (
        f"Chance alone would support {_about(false)}. A false discovery rate of 5% leaves "
        f"{f'{firm:,}' if firm else 'none'} of the {supported:,}."
    )


def _drivers(rows: pd.DataFrame) -> str:
    found = rows[rows.supported > 0].sort_values("supported", ascending=False)[:_MOST_TOLD]
    each = [f"that {row.statement} in {row.supported:,}" for row in found.itertuples()]
    return (
        f"Of {rows.stocks.sum():,} verdicts on drivers, {rows.supported.sum():,} are supported"
        f"{f': {join_words(each)}' * bool(each)}{', among others' * (len(each) == _MOST_TOLD)}. "
        f"{_false(rows.supported.sum(), rows.false_at_most.sum(), rows.firm.sum())}"
    ).strip()


def _typical(row: Any, quantity: Quantity) -> str:
    def shown(value: float) -> str:
        if quantity.scale == SHARE:
            return f"{min(value, 0.99):.0%}"
        return number(round(value, 3), signed=quantity.is_effect)

    parts = [
        f"Across {row.stocks:,} stocks, {quantity.words} is typically {shown(row.estimate)} (95% "
        f"interval {shown(row.lower)} to {shown(row.upper)}), and lies between "
        f"{shown(row.low_stock)} and {shown(row.high_stock)} in nine stocks of ten."
    ]
    if pd.notna(row.threshold):
        parts.append(
            f"It is above {shown(row.threshold)} in an estimated {row.share_above:.0%} of stocks "
            f"({row.share_lower:.0%} to {row.share_upper:.0%})."
        )
    if pd.notna(row.p_value):
        verdict = {
            SUPPORTED: "A mean effect is supported",
            NOT_SUPPORTED: f"A mean effect of {SIZE_OF_INTEREST} or more is ruled out",
        }.get(row.verdict, "Whether there is a mean effect is undecided")
        parts.append(f"{verdict} ({p_words(row.p_value)}, allowing for all that were tried).")
    if row.independent_stocks < 0.7 * row.stocks:
        parts.append(
            f"They share so many good and bad years that they count as about "
            f"{row.independent_stocks:,}."
        )
    return " ".join(filter(None, [*parts, quantity.caveat]))
