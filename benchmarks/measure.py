"""CPU time, of our code and of peers in R."""

import json
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from yearclass.stats.convergence import bulk_ess

PEERS = Path(__file__).with_name("peers")
Result = TypeVar("Result")


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    started = time.process_time()
    return work(), time.process_time() - started


def _r_literal(value: Any) -> str:
    if isinstance(value, Mapping):
        return "list(" + ", ".join(f"`{k}` = {_r_literal(v)}" for k, v in value.items()) + ")"
    if isinstance(value, str):
        return json.dumps(value)
    array = np.asarray(value, dtype=float)
    numbers = ",\n".join("NA" if np.isnan(v) else repr(float(v)) for v in array.ravel("F"))
    return f"array(c({numbers}), c{array.shape})" if array.ndim > 1 else f"c({numbers})"


def run_r(script: str, folder: Path, **inputs: Any) -> tuple[np.ndarray, float]:
    """What a peer script leaves in `result` (a matrix) and in `seconds` (of CPU)."""
    program = (
        f"input <- {_r_literal(inputs)}\nsource({json.dumps(str(PEERS / script))})\n"
        "write.table(result, 'result.txt', row.names = FALSE, col.names = FALSE, na = 'nan')\n"
        "cat(seconds, file = 'seconds.txt')\n"
    )
    (folder / "peer.R").write_text(program)
    subprocess.run(["Rscript", "peer.R"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return np.loadtxt(folder / "result.txt", ndmin=2), float((folder / "seconds.txt").read_text())


def run_jags(
    model: str,
    folder: Path,
    data: Mapping[str, Any],
    start: Mapping[str, Any],
    monitor: list[str],
    seconds: float,
) -> list[tuple[np.ndarray, float]]:
    """Draws by chain, draw and monitored value, from about this much CPU time.

    There are two runs, with different seeds, because JAGS's few effective draws are hard to count.
    """
    inputs = {"model": str(PEERS / model), "data": data, "start": start, "seconds": seconds}

    def once(seed: int) -> tuple[np.ndarray, float]:
        (own := folder / f"jags-{seed}").mkdir()
        draws, used = run_r("jags.R", own, monitor=dict.fromkeys(monitor, 1), seed=seed, **inputs)
        return draws.reshape(4, -1, draws.shape[1]), used

    with ThreadPoolExecutor() as pool:
        return list(pool.map(once, range(2)))


def side_by_side(draws: Mapping[str, np.ndarray], names: list[str]) -> np.ndarray:
    """Our draws in the order in which JAGS gives them: by name, first index fastest."""
    columns = [draws[n].T.reshape(-1, *draws[n].shape[1::-1]).T for n in sorted(names)]
    return np.concatenate(columns, axis=2)


def ess_lines(
    ours: np.ndarray, our_seconds: float, peer: list[tuple[np.ndarray, float]]
) -> Iterator[str]:
    our_ess, spread = float(bulk_ess(ours).min()), ours.std(axis=(0, 1))
    our_rate = our_ess / our_seconds
    yield f"yearclass: least bulk ESS {our_ess:.0f} in {our_seconds:.1f} s, {our_rate:.3g} a second"
    for theirs, seconds in peer:
        ess = float(bulk_ess(theirs).min())
        gaps = np.abs(np.median(ours, axis=(0, 1)) - np.median(theirs, axis=(0, 1))) / spread
        yield (
            f"JAGS: {ess:.0f} in {seconds:.0f} s, {ess / seconds:.3g} a second; ratio "
            f"{our_rate * seconds / ess:.0f}; medians differ by {np.median(gaps):.2f} posterior SD "
            f"typically, {gaps.max():.2f} at most"
        )
