"""The drivers in a method's outline."""

from yearclass.claims.findings import spoken
from yearclass.claims.saved import Saved

_LISTED = 3


def listed(saved: Saved) -> dict[str, str]:
    """By claim, the driver's name if it leads or is supported. The rest would fill the summary."""
    supported = {row["claim"] for row in saved.verdicts if row["verdict"] == "supported"}
    return {
        row["claim"]: spoken(row["covariate"]) * (rank < _LISTED or row["claim"] in supported)
        for rank, row in enumerate(saved.table("ranking"))
    }


def methods_words(saved: Saved) -> str:
    count = len(saved.table("ranking"))
    return (
        f"Each of {count} candidate drivers was tested on its own years, by a regression that was "
        "averaged over autoregressive, cycling, drifting, trending and stepping errors. The "
        "drivers and their lags shared one 5% error rate by Holm's procedure, with supported "
        "drivers allowed for in testing the rest."
    ) * bool(count)
