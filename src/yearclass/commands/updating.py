"""What an update is asked to do, what it will change, and where the old study is kept."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from yearclass.commands.new_data import NewData
from yearclass.io.assessments.contents import Facts
from yearclass.report.changes import PREVIOUS, finished_updates


@dataclass(frozen=True)
class Request:
    source: Path
    use: Sequence[Path]
    results: Path | None
    facts: Facts
    stock: str | None
    force: bool


@dataclass
class Change:
    data: NewData
    config: str
    """Its new text."""
    force: bool
    others: dict[str, str] = field(default_factory=dict)
    """Further files to write."""
    told: list[str] = field(default_factory=list)
    """What changes in the config, for the report too."""
    of_other_stocks: Collection[str] = ()
    """The analyses that must stay as they are."""


def next_kept() -> Path:
    return PREVIOUS / str(max(finished_updates(), default=0) + 1)


def old_study() -> Path:
    """The study before this update: its copy, if an update that was stopped has made one."""
    return next_kept() if next_kept().exists() else Path()
