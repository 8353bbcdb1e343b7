"""A Stan fit's draws with the verdict on them, as saved in `fits/`."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np

from yearclass.io.writing.arrays import read_arrays, write_arrays
from yearclass.stats.convergence import Convergence


@dataclass(frozen=True)
class Posterior:
    draws: dict[str, np.ndarray]
    """By chain, draw, and then the variable's own dimensions."""
    convergence: Convergence

    def __getitem__(self, name: str) -> np.ndarray:
        """A variable's draws with the chains joined."""
        return self.draws[name].reshape(-1, *self.draws[name].shape[2:])

    def joined(self, most: int | None = None) -> dict[str, np.ndarray]:
        """Every variable with the chains joined, thinned evenly to at most `most` draws."""
        draws = {name: self[name] for name in self.draws}
        return {name: v[:: -(-len(v) // (most or len(v)))] for name, v in draws.items()}

    def __contains__(self, name: str) -> bool:
        return name in self.draws

    @property
    def converged(self) -> bool:
        return self.convergence.converged

    def save(self, path: Path, labels: tuple[str, ...] = (), **axes: Any) -> None:
        """`axes` say what the variables' own dimensions stand for."""
        verdict = {"converged": self.converged, "convergence": asdict(self.convergence)}
        write_arrays(path, self.draws, {**verdict, "labels": labels, **axes}, ("chain", "draw"))

    @classmethod
    def load(cls, path: Path) -> Self:
        draws, about = read_arrays(path)
        return cls(draws, Convergence(**about["convergence"]))
