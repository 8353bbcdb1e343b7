"""The words for the names in this method's tables."""

TERMS = {
    "assessment": "the assessment's own",
    "beverton_holt": "Beverton–Holt",
    "mohns_rho": "Mohn's ρ",
    "recruitment": "this method",
    "ricker": "Ricker",
    "ten_year_mean": "ten-year mean",
}
