"""A result whose parts are worked out when they are first asked for."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from yearclass import FORMAT
from yearclass.api.arguments import config_of
from yearclass.api.result import Result
from yearclass.claims.comparison import COLUMNS, comparison
from yearclass.errors import suggest
from yearclass.figures.look import Look
from yearclass.io.writing.frames import as_saved, labelled
from yearclass.steps.in_memory import InMemory
from yearclass.study.in_memory import in_memory
from yearclass.study.load import ORIGIN, study_of


def run_in_memory(method: str, settings: Mapping[str, Any]) -> Result:
    held: dict[str, str] = {}

    def hold(keys: tuple[str, ...], text: str) -> str:
        name = "the table at " + " > ".join(keys).removesuffix(" > file")
        name = name.translate(str.maketrans("{}/", "()-"))
        name += "'" * sum(other.startswith(name) for other in held) * (name in held)
        held[name] = text
        return name

    config = config_of(method, settings, hold) | {"study": method, "format": FORMAT}
    study = study_of(config | {ORIGIN: str(Path.cwd() / f"api.{method}")})
    return LazyResult(in_memory(study, method, held), study.labels(method))


class _Lazy(Mapping[str, Any]):
    def __init__(self, names: Iterable[str], make: Callable[[str], Any]) -> None:
        self._names, self._make, self._made = list(names), make, dict[str, Any]()

    def __getitem__(self, name: str) -> Any:
        if name not in self._names:
            raise KeyError(f"There is no '{name}'. {suggest(name, self._names)}")
        if name not in self._made:
            self._made[name] = self._make(name)
        return self._made[name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"<{', '.join(self._names)}>"


class LazyResult(Result):
    report = None
    __eq__, __hash__ = object.__eq__, object.__hash__

    def __init__(self, analysis: InMemory, labels: list[str]) -> None:
        self._analysis = analysis
        object.__setattr__(self, "labels", labels)

    def __repr__(self) -> str:
        return f"<Result of {self._analysis.settings['method']}, in memory>"

    @cached_property
    def answer(self) -> list[str]:
        return self._analysis.findings.answer

    @cached_property
    def warnings(self) -> list[str]:
        return [*self._analysis.inputs["notes"]["warnings"], *self._analysis.findings.warnings]

    @cached_property
    def unconverged(self) -> list[str]:
        return self._analysis.findings.unconverged

    @cached_property
    def paper(self) -> list[str]:
        return self._analysis.findings.paper

    @cached_property
    def tables(self) -> Mapping[str, pd.DataFrame]:
        return _Lazy(sorted([*self._analysis.table_names, "comparison"]), self._table)

    @cached_property
    def figures(self) -> Mapping[str, Any]:
        from yearclass.figures.plate import finished

        plates, look = self._analysis.plates(), Look(**self._analysis.settings["figures"])
        return _Lazy(plates, lambda name: finished(plates[name], self.labels, look).figure)

    def _table(self, name: str) -> pd.DataFrame:
        analysis = self._analysis
        if name != "comparison":
            # A copy, so that the user's changes to it reach no later step.
            return labelled(analysis[name].copy(), self.labels)
        compare = analysis.settings.get("compare")
        estimates = (
            analysis["estimates"].astype(object).fillna("").map(str).to_dict("records")
            if compare
            else []
        )
        rows = comparison(compare, analysis.compared, estimates, self.labels)
        return as_saved(pd.DataFrame(rows, columns=COLUMNS))
