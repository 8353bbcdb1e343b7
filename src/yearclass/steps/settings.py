"""The settings of one step. Rule files import these, so they import nothing heavy.

The schema declares each setting with its default and its description. A field of the same name
hands it to the step, and makes the step rerun when it changes.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

Recipe = Mapping[str, Any]
Years = list[int] | None
Zeros = str | float


@dataclass(frozen=True)
class Settings:
    @classmethod
    def select(cls, analysis: Mapping[str, Any]) -> dict[str, Any]:
        """All that the step may know of the analysis's settings, as plain values."""
        return {field.name: analysis.get(field.name) for field in fields(cls)}

    @classmethod
    def restore(cls, selected: Mapping[str, Any]) -> Self:
        return cls(**{field.name: selected[field.name] for field in fields(cls)})

    @classmethod
    def of(cls, analysis: Mapping[str, Any]) -> Self:
        return cls.restore(cls.select(analysis))


@dataclass(frozen=True)
class Comparison(Settings):
    compare: Recipe | None
