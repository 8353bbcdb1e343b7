"""The words for the names in this method's tables."""

TERMS = {
    "assessment": "the assessment's own",
    "beverton_holt": "Beverton–Holt",
    "mohns_rho": "Mohn's ρ",
    "recruitment": "this method",
    "ricker": "Ricker",
    "ten_year_mean": "ten-year geometric mean",
    "ten-year mean": "ten-year geometric mean",
    "long-term mean": "long-term geometric mean",
    "own": "the group's own",
    "f": "F",
    "spawners_after": "spawners a year later",
    "risk": "risk of spawners below Blim",
    "risk_revised": "risk, with revisions",
}
FRONT_TABLES = {"advice_sheet": "Recruits", "catch_sheet": "Catch options"}
