"""What a step's script is given: its named inputs and outputs, its settings and its seed."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from yearclass.io.writing.atomic import read_json, write_json

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd

Settings = TypeVar("Settings")
# Stands in an analysis's folder from the start of a rerun until its successful end.
MARKER = "OUT_OF_DATE.txt"


@dataclass(frozen=True)
class Job:
    settings: Mapping[str, Any]
    input: Mapping[str, Any] = field(default_factory=dict)
    output: Mapping[str, Any] = field(default_factory=dict)
    """Paths, or lists of them, under the names that the rule gives them."""
    labels: tuple[str, ...] = ()
    seed: str | None = None
    threads: int = 1

    def __getitem__(self, key: str) -> Any:
        return self.settings[key]

    def options(self, kind: type[Settings]) -> Settings:
        """The settings that a dataclass has fields for."""
        names = [f.name for f in fields(kind)]  # type: ignore[arg-type]
        return kind(**{name: self.settings[name] for name in names if name in self.settings})

    def seed_for(self, *purpose: object) -> int:
        """A seed from the study's seed, the job's name and a purpose, so order never matters."""
        if self.seed is None:
            raise ValueError("this step draws random numbers: give its job a `stream`")
        digest = hashlib.sha256("/".join(map(str, (self.seed, *purpose))).encode()).digest()
        return int.from_bytes(digest[:4]) >> 1

    def rng(self, *purpose: object) -> "np.random.Generator":
        import numpy as np

        return np.random.default_rng(self.seed_for(*purpose))

    def read(self, source: str | Path) -> "pd.DataFrame":
        """The table that is this named input, or that lies at this path within one."""
        from yearclass.io.writing.frames import read_frame

        frame = read_frame(source if isinstance(source, Path) else self.input[source])
        return frame.drop(columns="label") if self.labels else frame

    def write(self, target: str | Path, frame: "pd.DataFrame") -> None:
        """Save a table. One from simulated data or a preview says so in every row."""
        from yearclass.io.writing.frames import write_frame

        labelled = frame.assign(label="; ".join(self.labels)) if self.labels else frame
        write_frame(target if isinstance(target, Path) else self.output[target], labelled)

    def write_tables(self, tables: Mapping[str, "pd.DataFrame"]) -> None:
        for name, frame in tables.items():
            self.write(name, frame)

    def read_json(self, name: str) -> Any:
        return read_json(self.input[name])

    def write_json(self, name: str, value: Any) -> None:
        write_json(self.output[name], value)

    def write_notes(self, notes: list[str], warnings: list[str]) -> None:
        """Keep what was noticed in the data for the report."""
        unique = {"notes": list(dict.fromkeys(notes)), "warnings": list(dict.fromkeys(warnings))}
        self.write_json("notes", unique)
        for warning in unique["warnings"]:
            print(f"Warning: {warning}")
