"""Fitting a batch's stocks one after another, so that memory does not grow with their number."""

import logging
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

import pandas as pd

from yearclass.errors import InputError
from yearclass.io.recipes.sources import Sources
from yearclass.io.writing.frames import frame_of_text, frame_text
from yearclass.stats.seed import Seed
from yearclass.steps.in_memory import InMemory
from yearclass.stocks.measure import Measure

Record = dict[str, Any]
"""A stock's line in a batch's file. Its `tables` are CSV text."""


class StockAnalysis(InMemory):
    """The analysis of a method that takes `for_each`."""

    REQUIRED: ClassVar[tuple[str, ...]]
    """The settings without which a stock is not fitted."""

    @abstractmethod
    def measures(self) -> Iterable[Measure]:
        """What this stock says about the quantities that are pooled across stocks."""

    def kept(self) -> dict[str, pd.DataFrame]:
        """The tables that are stored for this stock."""
        others = [name for names in self.OTHERS.values() for name in names]
        return {name: self[name] for name in (*self.table_names, *others)}


@dataclass
class Stock:
    """A stored stock's tables by name, as they would come back from their files."""

    record: Record
    _read: dict[str, pd.DataFrame] = field(default_factory=dict)

    @property
    def settings(self) -> Mapping[str, Any]:
        return dict(self.record["settings"])

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._read:
            self._read[name] = frame_of_text(self.record["tables"][name])
        return self._read[name]


def fit_batch(kind: type[StockAnalysis], records: Iterable[Record], seed: Seed) -> Iterator[Record]:
    """A stock's random numbers follow from its own name, and not the analysis's."""
    for record in records:
        name = record["stock"]
        try:
            outcome = _fitted(kind(record["settings"], Seed(seed.study, name), Sources), record)
        except InputError as error:
            outcome = {"stock": name, "reason": str(error)}
        except (ArithmeticError, LookupError, ValueError) as error:
            logging.getLogger("yearclass").exception("%s could not be fitted", name)
            reason = f"The fit failed on these data ({error!r}). Its batch's log has the details."
            outcome = {"stock": name, "reason": reason}
        yield outcome


def _fitted(analysis: StockAnalysis, record: Record) -> Record:
    # The files were read when the stocks were dealt into batches.
    analysis.inputs = {name: frame_of_text(text) for name, text in record["tables"].items()}
    made = {name: frame_text(table) for name, table in analysis.kept().items()}
    return record | {
        "tables": record["tables"] | made,
        "findings": vars(analysis.findings),
        "measures": [*analysis.measures()],
    }
