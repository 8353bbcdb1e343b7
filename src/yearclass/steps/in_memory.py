"""What the methods' classes share. In each, a cached property calls one step."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, wraps
from importlib import import_module
from types import ModuleType
from typing import Any, ClassVar, TypeVar

import pandas as pd

from yearclass.claims.findings import Findings
from yearclass.io.recipes.compared import Compared, read_compared
from yearclass.io.recipes.sources import Sources
from yearclass.io.writing.frames import as_saved
from yearclass.stats.seed import Seed
from yearclass.stats.stan.sampler import Sampler
from yearclass.steps.results import group_of

Made = dict[str, Any]
Drawings = Mapping[str, Callable[[], Any]]
"""The `Plates` of figures/plate.py, which is not imported here; see `module`."""
Owner = TypeVar("Owner")


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _rounded(item) for name, item in value.items()}
    return as_saved(value) if isinstance(value, pd.DataFrame) else value


def step(call: Callable[[Owner], Mapping[str, Any]]) -> cached_property[Made]:
    """A cached property whose tables are as their files would keep them, so that later steps get
    the same numbers as in the workflow."""
    return cached_property(wraps(call)(lambda self: _rounded(dict(call(self)))))


def _no_sampler(program: str, acceptance: float | None) -> Sampler:
    raise AssertionError(f"{program} is a Stan program, and this analysis was given no sampler")


@dataclass
class InMemory(ABC):
    settings: Mapping[str, Any]
    """The analysis's, with every default in place."""
    seed: Seed
    sources: Callable[[], Sources]
    sampler: Callable[[str, float | None], Sampler] = _no_sampler
    """For a Stan program, with any target acceptance of its own."""

    TABLES: ClassVar[Mapping[str, Sequence[str]]]
    """By the property that makes them."""
    OTHERS: ClassVar[Mapping[str, Sequence[str]]] = {}
    """The same for the results that are not in `tables/`."""

    @property
    def table_names(self) -> list[str]:
        return [name for made in self.TABLES.values() for name in made]

    def __getitem__(self, name: str) -> Any:
        for maker, names in [("inputs", ["data"]), *self.TABLES.items(), *self.OTHERS.items()]:
            if group_of(name) in names:
                return getattr(self, maker)[name]
        raise KeyError(name)

    @cached_property
    @abstractmethod
    def inputs(self) -> Made: ...

    @cached_property
    @abstractmethod
    def findings(self) -> Findings: ...

    @abstractmethod
    def plates(self) -> Drawings:
        """The figures, each drawn when it is called."""

    def module(self, name: str) -> ModuleType:
        """A module of the method's package. The figures are imported only in this way, because
        Matplotlib is slow to import, and because a fit is run again when code that it imports
        changes."""
        return import_module(f"{type(self).__module__.rpartition('.')[0]}.{name}")

    @property
    def tested(self) -> tuple[pd.DataFrame, pd.DataFrame | None]:
        """The input table, and that without zeros if there is one."""
        return self["data"], self.inputs.get("without_zeros")

    @cached_property
    def compared(self) -> list[Compared]:
        return read_compared(self.settings.get("compare"), self.sources())
