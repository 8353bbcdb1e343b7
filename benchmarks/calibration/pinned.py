"""Writes each scenario's values for the tests: `python -m benchmarks.calibration.pinned`."""

from fnmatch import fnmatch

import pandas as pd

from benchmarks.calibration import METHODS, scenarios, trial_of
from benchmarks.calibration.scenario import Scenario
from yearclass.bundle import ROOT

PINNED = ROOT / "tests/verdicts/pinned.csv"
# The paper's own procedure is slow, and is run only on the sets that are numbered first.
_NUMBER = 10_000


def seeded_set(method: str, scenario: Scenario) -> pd.DataFrame:
    """The verdicts on the scenario's claims in one seeded data set."""
    verdicts = trial_of(method, scenario, _NUMBER).verdicts
    own = [any(fnmatch(name, claim) for claim in scenario.claims) for name in verdicts.claim]
    return verdicts.loc[own, ["claim", "verdict", "p_value"]].astype({"p_value": float})


if __name__ == "__main__":
    found = {(m, s.name): seeded_set(m, s) for m in METHODS for s in scenarios(m)}
    table = pd.concat(found, names=["method", "scenario", "row"]).droplevel("row")
    table.to_csv(PINNED, float_format="%.5g", lineterminator="\n")
