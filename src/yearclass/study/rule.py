"""A rule as its script sees it: results to read and write by name, settings and a seed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from yearclass.io.writing.atomic import read_json, write_json
from yearclass.io.writing.streams import Lines, write_lines, write_rows
from yearclass.steps.settings import Settings

if TYPE_CHECKING:
    from yearclass.stats.seed import Seed

Kind = TypeVar("Kind", bound=Settings)


@dataclass(frozen=True)
class Rule:
    params: Mapping[str, Any]
    input: Mapping[str, Any]
    output: Mapping[str, Any]
    """Paths, or lists of them, under the names that the rule gives them."""
    labels: tuple[str, ...]
    seeded_by: tuple[int, str] | None
    threads: int
    load: Callable[[Path], Any] | None
    """What reads a NetCDF file, for a step that has one among its inputs."""
    record: Path
    """Where the step's last success is recorded."""
    _read: dict[str, Any] = field(default_factory=dict)

    def settings(self, kind: type[Kind]) -> Kind:
        return kind.restore(self.params)

    @property
    def seed(self) -> "Seed":
        from yearclass.stats.seed import Seed

        assert self.seeded_by, "this step draws random numbers: declare it with `random=True`"
        return Seed(*self.seeded_by)

    @property
    def tested(self) -> tuple[Any, Any]:
        """The input table, and that without zeros if there is one."""
        return self["data"], self["without_zeros"] if "without_zeros" in self.input else None

    def __getitem__(self, name: str) -> Any:
        """An input, or an output that has been written."""
        if name not in self._read:
            self._read[name] = self._value({**self.output, **self.input}[name])
        return self._read[name]

    def _value(self, path: Path | list[Path]) -> Any:
        if isinstance(path, list):
            return [*map(self._value, path)]
        if path.is_dir():
            return {file.stem: self._value(file) for file in sorted(path.glob("[!.]*"))}
        if path.suffix == ".json":
            return read_json(path)
        if path.suffix == ".jsonl":
            return Lines(path)
        if path.suffix == ".nc":
            assert self.load, "this step reads a fit: give `running` the function that loads it"
            return self.load(path)
        from yearclass.io.writing.frames import read_frame

        return read_frame(path).drop(columns="label") if self.labels else read_frame(path)

    def write(self, results: Mapping[str, Any]) -> None:
        for name, value in results.items():
            self._save(self.output[name], value)

    def _save(self, path: Path, value: Any) -> None:
        if path.suffix == ".json":
            write_json(path, value)
        elif path.suffix == ".jsonl":
            write_lines(path, value)
        elif isinstance(value, Iterator):
            write_rows(path, value, self.labels)
        elif path.suffix == ".nc":
            value.save(path, self.labels)
        elif path.suffix == ".csv":
            from yearclass.io.writing.frames import labelled, write_frame

            write_frame(path, labelled(value, self.labels))
        else:
            path.mkdir(parents=True, exist_ok=True)
            for name, part in value.items():
                self._save(path / f"{name}.{'nc' if hasattr(part, 'save') else 'csv'}", part)
