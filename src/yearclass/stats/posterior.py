"""A fit's draws with the verdict on them, as saved in `fits/`."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, Self

import numpy as np

from yearclass.io.writing.arrays import read_arrays, write_arrays
from yearclass.stats.convergence import Convergence

Draws = dict[str, np.ndarray]
"""Arrays by chain, draw, and then the variable's own dimensions."""


@dataclass(frozen=True)
class Posterior:
    draws: Draws
    convergence: Convergence
    about: Mapping[str, Any] = field(default_factory=dict)
    """What the variables' own dimensions stand for, and the like."""

    def __getitem__(self, name: str) -> np.ndarray:
        """A variable's draws with the chains joined."""
        chains, draws, *own = self.draws[name].shape
        return self.draws[name].reshape(chains * draws, *own)

    def joined(self, most: int | None = None) -> dict[str, np.ndarray]:
        """Every variable with the chains joined, thinned evenly to at most `most` draws."""
        draws = {name: self[name] for name in self.draws}
        return {name: v[:: -(-len(v) // (most or len(v)))] for name, v in draws.items()}

    def __contains__(self, name: str) -> bool:
        return name in self.draws

    @property
    def converged(self) -> bool:
        return self.convergence.converged

    def described(self, **about: Any) -> Self:
        return replace(self, about={**self.about, **about})

    def save(self, path: Path, labels: Sequence[str] = ()) -> None:
        verdict = {"converged": self.converged, "convergence": asdict(self.convergence)}
        about = {**verdict, "labels": labels, **self.about}
        write_arrays(path, self.draws, about, ("chain", "draw"))

    @classmethod
    def load(cls, path: Path) -> Self:
        draws, about = read_arrays(path)
        del about["converged"], about["labels"]
        return cls(draws, Convergence(**about.pop("convergence")), about)
