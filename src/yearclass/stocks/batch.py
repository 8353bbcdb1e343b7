"""Fitting a batch's stocks one after another, so that memory does not grow with their number."""

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

from yearclass.claims.findings import Findings
from yearclass.errors import InputError
from yearclass.io.writing.frames import frame_of_text, frame_text
from yearclass.stats.seed import Seed
from yearclass.stocks.measure import Measure

Record = dict[str, Any]
"""A stock's line in a batch's file. Its `tables` are CSV text."""


@dataclass
class Stock:
    """Its tables by name, as they would come back from their files."""

    record: Record
    _read: dict[str, pd.DataFrame] = field(default_factory=dict)

    @property
    def settings(self) -> Mapping[str, Any]:
        return dict(self.record["settings"])

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._read:
            self._read[name] = frame_of_text(self.record["tables"][name])
        return self._read[name]

    @property
    def tested(self) -> tuple[pd.DataFrame, pd.DataFrame | None]:
        """The input table, and that without zeros if there is one."""
        has_both = "without_zeros" in self.record["tables"]
        return self["data"], self["without_zeros"] if has_both else None

    def keep(self, tables: Mapping[str, pd.DataFrame]) -> None:
        self.record["tables"] |= {name: frame_text(table) for name, table in tables.items()}


class Fitted(NamedTuple):
    findings: Findings
    measures: list[Measure]


FitStock = Callable[[Stock, Seed], Fitted]
"""It keeps its tables in the stock."""


def fit_batch(fit: FitStock, records: Iterable[Record], seed: Seed) -> Iterator[Record]:
    """A stock's random numbers follow from its own name, and not the analysis's."""
    for record in records:
        name, stock = record["stock"], Stock(record | {"tables": dict(record["tables"])})
        try:
            findings, measures = fit(stock, Seed(seed.study, name))
        except InputError as error:
            yield {"stock": name, "reason": str(error)}
        except (ArithmeticError, LookupError, ValueError) as error:
            logging.getLogger("yearclass").exception("%s could not be fitted", name)
            reason = f"The fit failed on these data ({error!r}). Its batch's log has the details."
            yield {"stock": name, "reason": reason}
        else:
            yield stock.record | {"findings": vars(findings), "measures": measures}
