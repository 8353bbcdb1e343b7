"""How often each verdict is wrong, on simulated data, beside the paper's own procedure.

`python -m benchmarks calibration [METHOD ...]`. Each data set's result is kept in
results/calibration, so a stopped run resumes; an edit to the code starts that method anew.
"""

import contextlib
import importlib
import io
import json
import os
import zlib
from collections.abc import Iterator, Sequence
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.calibration.scenario import Scenario, Trial
from benchmarks.cores import on_all_cores
from yearclass.study.code_version import fingerprint, module_files

METHODS = (
    *("recruitment", "forecast", "stage_survival", "interactions", "adult_survival"),
    *("life_cycle", "cohorts", "drivers"),
)
KEPT = Path(os.environ.get("YEARCLASS_CALIBRATION", "results/calibration"))
MOST_FALSE, LEAST_POWER = 0.075, 0.8
LEAST_COVERAGE, MOST_BIAS = 0.9, 0.05
_COLUMNS = [
    *("Method", "Claim", "Simulated", "Claim is", "Sets", "Supported", "Denied", "Coverage"),
    *("Bias", "Paper's test"),
]
Outcome = dict[str, dict[str, float]]


def scenarios(method: str) -> list[Scenario]:
    return list(importlib.import_module(f"benchmarks.calibration.{method}").SCENARIOS)


def trial_of(method: str, scenario: Scenario, number: int) -> Trial:
    rng = np.random.default_rng([zlib.crc32(f"{method}/{scenario.name}".encode()), number, 1])
    with contextlib.redirect_stdout(io.StringIO()):
        return scenario.run(rng, number)


def outcome(method: str, scenario: Scenario, number: int) -> Outcome:
    """For each claim: whether we support or deny it, whether the paper finds it, and how our
    estimate compares with the truth. A fit that did not converge says nothing else."""
    trial = trial_of(method, scenario, number)
    found: Outcome = {}
    for claim in scenario.claims:
        # A claim with a * holds if any of its family does.
        rows = trial.verdicts[[fnmatch(name, claim) for name in trial.verdicts.claim]]
        first = rows.iloc[0]
        found[claim] = own = {}
        if paper := [said for name, said in trial.paper.items() if fnmatch(name, claim)]:
            own["paper"] = bool(any(paper))
        if not rows.converged.all():
            continue
        own["ours"] = bool((rows.verdict == "supported").any())
        if claim not in scenario.false:
            own["denied"] = bool(first.verdict == "not supported")
        if first.claim in trial.truth and not np.isnan(first.lower):
            own["covers"] = bool(first.lower <= trial.truth[first.claim] <= first.upper)
            if claim.startswith("set_by/"):
                own["error"] = float(first.estimate - trial.truth[claim])
    return found


def outcomes(method: str, scenario: Scenario) -> list[Outcome]:
    package = method if method == "drivers" else f"methods.{method}"
    code = module_files(f"{package}.verdicts") | {Path(__file__).with_name(f"{method}.py")}
    code |= module_files("methods.cohorts.fitting") if method == "cohorts" else set()
    path = KEPT / f"{method}-{fingerprint(code)}" / f"{scenario.name}.jsonl"
    path.parent.mkdir(parents=True, exist_ok=True)
    # The piece after the last line end is empty, or was cut short by a kill.
    lines = path.read_text().split("\n")[:-1] if path.exists() else []
    with path.open("w", buffering=1) as file:
        file.writelines(f"{line}\n" for line in lines)
        for number in range(len(lines), scenario.count):
            lines.append(json.dumps(outcome(method, scenario, number)))
            file.write(f"{lines[-1]}\n")
    return [json.loads(line) for line in lines]


def _outcomes_at(place: tuple[str, int]) -> list[Outcome]:
    """A scenario goes to another process by its place, since some hold lambdas."""
    method, number = place
    return outcomes(method, scenarios(method)[number])


def _share(results: list[Outcome], claim: str, key: str) -> Any:
    values = [result[claim][key] for result in results if key in result[claim]]
    return np.mean(values) if values else None


def run(folder: Path, methods: Sequence[str] = METHODS) -> Iterator[str]:
    if unknown := set(methods) - set(METHODS):
        raise SystemExit(f"'{min(unknown)}' has no verdicts. Choose from: {', '.join(METHODS)}.")
    yield f"| {' | '.join(_COLUMNS)} |"
    yield "|---" * len(_COLUMNS) + "|"
    places = [(method, place) for method in methods for place in range(len(scenarios(method)))]
    found = on_all_cores(_outcomes_at, places)
    for method in methods:
        rows = []
        for scenario in scenarios(method):
            results = next(found)
            for claim in scenario.claims:
                line = " | ".join([f"`{method}`", f"`{claim}`", *_cells(scenario, claim, results)])
                rows.append((claim.replace("*", "a"), claim not in scenario.false, f"| {line} |"))
        yield from (line for *_, line in sorted(rows, key=lambda row: row[:2]))


def _cells(scenario: Scenario, claim: str, results: list[Outcome]) -> list[str]:
    """A figure that misses its goal is bold."""
    ours, denied, covers, error, paper = (
        _share(results, claim, key) for key in ("ours", "denied", "covers", "error", "paper")
    )
    false, failed = claim in scenario.false, sum("ours" not in r[claim] for r in results)

    def cell(value: float | None, style: str, missed: bool = False) -> str:
        return "" if value is None else f"**{value:{style}}**" if missed else f"{value:{style}}"

    # A modest effect may be below the size of interest, and is then rightly denied.
    matters = claim in scenario.true or claim.startswith("set_by/")
    missed = ours > MOST_FALSE if false else claim in scenario.true and ours < LEAST_POWER
    return [
        scenario.about,
        "false" if false else "true" if claim in scenario.true else "true, modest",
        f"{len(results) - failed}{f' (+{failed})' * bool(failed)}",
        cell(ours, ".1%", missed),
        cell(denied, ".0%", matters and (denied or 0) > MOST_FALSE),
        cell(covers, ".0%", (covers or 1) < LEAST_COVERAGE),
        cell(error, "+.0%", abs(error or 0) > MOST_BIAS),
        cell(paper, ".0%"),
    ]
