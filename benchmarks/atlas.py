"""Many stocks through the workflow, on two cores: the atlas beside the last release's, and
simulated stocks."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.pooling import Sea
from benchmarks.whole_study import RELEASE, timed_run, unpack_release
from yearclass.bundle import ROOT

_CONFIG = """\
study: many
simulated: true
analyses:
  sea:
    method: recruitment
    recruits: {file: stocks.csv, column: recruits}
    spawners: {file: stocks.csv, column: spawners}
    recruit_age: 0
"""


def simulated_stocks(count: int, seed: int = 1) -> pd.DataFrame:
    sea = Sea("", shared=0.3, regions=2)
    tables = sea.stocks(np.random.default_rng(seed), count)
    table = pd.concat({f"stock {i}": own for i, own in enumerate(tables)}, names=["stock", "year"])
    table[["recruits", "spawners"]] = 1000 * np.exp(table[["recruits", "spawners"]])
    return table.round(2).reset_index()


def _memory(folder: Path) -> str:
    logs = "".join(log.read_text() for log in folder.glob("results/**/*.log"))
    most: dict[str, int] = {}
    for step, megabytes in re.findall(r"Finished \w+/(\w+).py in \S+ s, (\d+) MB", logs):
        most[step] = max(most.get(step, 0), int(megabytes))
    return ", ".join(f"{step} {megabytes}" for step, megabytes in sorted(most.items()))


def _measured(name: str, code: Path, folder: Path, *arguments: str) -> Iterator[str]:
    clock, cpu = timed_run(code, folder, "run", "--cores", "2", *arguments)
    idle = timed_run(code, folder, "run", "--cores", "2", *arguments)[0]
    size = next(folder.glob("results/*/report.html")).stat().st_size
    yield (
        f"{name}: {clock:.0f} s, {cpu:.0f} s of CPU; nothing to do {idle:.1f} s; report.html "
        f"{size / 1e6:.2f} MB"
    )
    yield f"  most MB: {_memory(folder)}"


def run(folder: Path, sizes: tuple[str, ...] = ("shipped", "1", "100", "1000")) -> Iterator[str]:
    """One stock is run as an ordinary analysis, with its figures."""
    for size in sizes:
        if size == "shipped":
            for name, code in (("now", ROOT), (RELEASE, unpack_release(folder))):
                config = "--configfile", f"{code}/config/atlas.yaml"
                yield from _measured(f"The atlas, {name}", code, folder / name, *config)
            continue
        (own := folder / size).mkdir()
        simulated_stocks(int(size)).to_csv(own / "stocks.csv", index=False)
        for_each = "" if size == "1" else "    for_each: stock\n"
        (own / "config.yaml").write_text(_CONFIG + for_each)
        yield from _measured(f"{size} simulated", ROOT, own)
