"""One seeded data set of each calibration scenario, with its verdicts and P values.

A few data sets cannot test an error rate, but any change to a test shows here. After one, rerun
`python -m benchmarks calibration METHOD` for the rates in docs/verdicts.md, and then write the new
values with `python -m benchmarks.calibration.pinned`.
"""

from dataclasses import replace

import pandas as pd
import pytest

from benchmarks import calibration
from benchmarks.calibration.pinned import PINNED, seeded_set

SCENARIOS = {
    (method, scenario.name): scenario
    for method in calibration.METHODS
    for scenario in calibration.scenarios(method)
}


@pytest.mark.parametrize(("method", "name"), SCENARIOS)
def test_a_scenarios_seeded_set_keeps_its_verdicts_and_p_values(method, name):
    kept = pd.read_csv(PINNED).query("method == @method and scenario == @name")
    found = seeded_set(method, SCENARIOS[method, name])
    assert list(found.claim) == list(kept.claim) != []
    assert list(found.verdict) == list(kept.verdict)
    # Another processor rounds differently, which moves an optimum or a resampled count a little.
    assert list(found.p_value) == pytest.approx(list(kept.p_value), 0.02, 1e-4, nan_ok=True)


def test_a_stopped_benchmark_resumes(tmp_path, monkeypatch):
    monkeypatch.setattr(calibration, "KEPT", tmp_path)
    scenario, numbers = calibration.scenarios("interactions")[2], []

    def counted(rng, number):
        numbers.append(number)
        return scenario.run(rng, number)

    first = calibration.outcomes("interactions", replace(scenario, run=counted, count=3))
    (path,) = tmp_path.glob("*/*.jsonl")
    path.write_text(path.read_text()[:-9])
    assert (
        calibration.outcomes("interactions", replace(scenario, run=counted, count=4))[:3] == first
    )
    assert numbers == [0, 1, 2, 2, 3]
