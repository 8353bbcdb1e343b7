"""An analysis of many stocks in the report. Each stock's page has its own method's paragraph."""

from yearclass.claims.outline import Outline, paragraph
from yearclass.claims.references import BENJAMINI, MINTO
from yearclass.claims.saved import Saved
from yearclass.stocks.outputs import FITTED

_TERMS = {"share_lower": "its lower 95%", "share_upper": "its upper 95%"}


def outline(saved: Saved) -> Outline:
    count = sum(row["status"] == FITTED for row in saved.table("stocks"))
    methods = paragraph(
        f"Each of {count:,} stocks was analysed apart with the method "
        f"'{saved.provenance['method']}', as its own page describes. Each stock's likelihood for a "
        "quantity was then approximated by a normal one, which held no prior from other stocks, "
        "and these were pooled in a normal hierarchical model (after Minto & Worm 2012), with a "
        "half-Cauchy prior on the SD among stocks. Errors that stocks share were estimated from "
        "each year class's influence on each estimate, and added to the uncertainty of the mean. "
        "False discovery rates were found for each claim over the stocks (Benjamini & Hochberg "
        "1995)."
    )
    return Outline(
        methods,
        [MINTO, BENJAMINI],
        ["across_stocks", "discoveries"],
        terms=_TERMS,
        has_claims=False,
    )
