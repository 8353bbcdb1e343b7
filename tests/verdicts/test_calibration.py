"""A small version of the calibration benchmark, with bounds from the binomial distribution."""

import importlib

import pytest
from scipy import stats

from benchmarks import calibration

SETS = {
    "forecast": 14,
    "stage_survival": 20,
    "interactions": 40,
    "adult_survival": 12,
    "life_cycle": 20,
    "cohorts": 6,
}


@pytest.mark.parametrize("method", calibration.METHODS)
def test_false_claims_are_rare_and_true_ones_are_found(method, monkeypatch):
    monkeypatch.setattr(
        importlib.import_module(f"benchmarks.calibration.{method}"), "PAPER_SETS", 0, raising=False
    )
    supported = {}
    for scenario in calibration.scenarios(method):
        for number in range(SETS[method]):
            for claim, result in calibration.outcome(method, scenario, number).items():
                supported.setdefault((claim, claim in scenario.true), []).append(result["ours"])
    for (claim, true), said in supported.items():
        if true:
            assert sum(said) >= stats.binom.ppf(0.002, len(said), calibration.LEAST_POWER), claim
        else:
            assert sum(said) <= stats.binom.isf(0.002, len(said), calibration.MOST_FALSE), claim


def test_a_stopped_benchmark_resumes(tmp_path, monkeypatch):
    from dataclasses import replace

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
