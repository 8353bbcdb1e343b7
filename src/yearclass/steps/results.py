"""Earlier steps' results, for the steps that gather many."""

from collections.abc import Callable, Iterable
from typing import Any, Protocol


class Results(Protocol):
    """Tables and fits by name. One of a group, such as a stage's, is named GROUP/MEMBER."""

    def __getitem__(self, name: str, /) -> Any: ...


def group_of(name: str) -> str:
    return name.partition("/")[0]


class Only:
    """These results and the input table, so that a figure cannot read what it does not declare."""

    def __init__(self, read: Callable[[str], Any], names: Iterable[str]) -> None:
        self._read, self._names = read, {"data", *names}

    def __contains__(self, name: str) -> bool:
        return group_of(name) in self._names

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise KeyError(f"{name} is not among this figure's needs in outputs.py")
        return self._read(name)
