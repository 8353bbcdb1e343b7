"""Writes the example study's simulated files: `python -m yearclass.example_data [FOLDER]`."""

import importlib.util
import sys
import zlib
from functools import partial
from pathlib import Path

import numpy as np

from yearclass.io.writing.atomic import write_text
from yearclass.methods.life_cycle.settings import Model
from yearclass.study.load import load_study
from yearclass.study.schema import methods

SEED = 1
_HEADING = "# Simulated data: no real stock was measured.\n"


def write_example(folder: Path) -> None:
    for method in methods():
        if not importlib.util.find_spec(f"yearclass.methods.{method}.simulate"):
            continue
        simulate = importlib.import_module(f"yearclass.methods.{method}.simulate").simulate
        if method == "life_cycle":
            simulate = partial(simulate, model=Model.of(load_study([]).analyses["cod_life_cycle"]))
        rng = np.random.default_rng([SEED, zlib.crc32(method.encode())])
        for name, table in simulate(rng).items():
            if not isinstance(table, str):
                table = table.to_csv(index=False, float_format="%.6g", lineterminator="\n")
                table = _HEADING + table
            write_text(folder / method / name, table)


if __name__ == "__main__":
    write_example(Path(sys.argv[1] if len(sys.argv) > 1 else "resources/example"))
