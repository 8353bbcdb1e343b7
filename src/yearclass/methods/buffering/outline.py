"""The analysis in the report: its methods paragraph, key figures and place in life."""

from yearclass.claims.outline import (
    Outline,
)
from yearclass.claims.references import OKAMOTO
from yearclass.claims.saved import Saved


def outline(saved: Saved) -> Outline:
    settings = saved.settings
    methods = (
        "Populations with Cushing recruitment and density-dependent adult survival were simulated "
        f"(Okamoto et al. 2016), in {settings['replicates']:,} series of {settings['years']:,} "
        "years for each combination of parameters. Density-independent mortality was solved to "
        "give each series its mean survival. Sensitivity is the slope of the adults' CV on the CV "
        "of recruitment."
    )
    symbols = (
        "γ is the strength of density dependence in adult survival, β is how closely recruits "
        "follow the adults' numbers, and φ is the autocorrelation of recruitment."
    )
    return Outline(
        methods,
        [OKAMOTO],
        ["sensitivity"],
        has_claims=False,
        paper=OKAMOTO,
        symbols=symbols,
    )
