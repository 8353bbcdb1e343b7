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
from yearclass.study.code_version import fingerprint, module_files

METHODS = ("forecast", "stage_survival", "interactions", "adult_survival", "life_cycle", "cohorts")
KEPT = Path(os.environ.get("YEARCLASS_CALIBRATION", "results/calibration"))
MOST_FALSE, LEAST_POWER = 0.075, 0.8
Outcome = dict[str, dict[str, bool]]


def scenarios(method: str) -> list[Scenario]:
    return list(importlib.import_module(f"benchmarks.calibration.{method}").SCENARIOS)


def outcome(method: str, scenario: Scenario, number: int) -> Outcome:
    """For each claim: whether we and the paper support it, and whether our interval covers."""
    rng = np.random.default_rng([zlib.crc32(f"{method}/{scenario.name}".encode()), number, 1])
    with contextlib.redirect_stdout(io.StringIO()):
        trial: Trial = scenario.run(rng, number)
    found = {}
    for claim in (*scenario.false, *scenario.true):
        # A claim with a * holds if any of its family does.
        rows = trial.verdicts[[fnmatch(name, claim) for name in trial.verdicts.claim]]
        found[claim] = {"ours": bool((rows.verdict == "supported").any())}
        if paper := [said for name, said in trial.paper.items() if fnmatch(name, claim)]:
            found[claim]["paper"] = bool(any(paper))
        first = rows.iloc[0]
        if first.claim in trial.truth and first.converged and not np.isnan(first.estimate):
            found[claim]["covers"] = bool(first.lower <= trial.truth[first.claim] <= first.upper)
    return found


def outcomes(method: str, scenario: Scenario) -> list[Outcome]:
    code = module_files(f"{method}.verdicts") | {Path(__file__).with_name(f"{method}.py")}
    code |= module_files("cohorts.fitting") if method == "cohorts" else set()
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


def _share(results: list[Outcome], claim: str, key: str) -> Any:
    values = [result[claim][key] for result in results if key in result[claim]]
    return np.mean(values) if values else None


def run(folder: Path, methods: Sequence[str] = METHODS) -> Iterator[str]:
    if unknown := set(methods) - set(METHODS):
        raise SystemExit(f"'{min(unknown)}' has no verdicts. Choose from: {', '.join(METHODS)}.")
    yield "| Method | Claim | Simulated | Claim is | Sets | Supported | Coverage | Paper's test |"
    yield "|---|---|---|---|---|---|---|---|"
    for method in methods:
        rows = []
        for scenario in scenarios(method):
            results = outcomes(method, scenario)
            for claim in (*scenario.false, *scenario.true):
                true = claim in scenario.true
                ours, *others = (_share(results, claim, key) for key in ("ours", "covers", "paper"))
                missed = ours < LEAST_POWER if true else ours > MOST_FALSE
                cells = [f"**{ours:.1%}**" if missed else f"{ours:.1%}"]
                cells += ["" if share is None else f"{share:.0%}" for share in others]
                about = [scenario.about, "true" if true else "false", str(len(results))]
                line = " | ".join([f"`{method}`", f"`{claim}`", *about, *cells])
                rows.append((claim.replace("*", "a"), true, f"| {line} |"))
        yield from (line for *_, line in sorted(rows, key=lambda row: row[:2]))
