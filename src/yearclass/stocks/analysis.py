"""An analysis of many stocks in memory."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from yearclass.claims.findings import Findings
from yearclass.io.writing.frames import frame_of_text
from yearclass.io.writing.safe_csv import format_csv
from yearclass.steps.in_memory import Drawings, InMemory, Made, step
from yearclass.stocks.across import across_stocks
from yearclass.stocks.batch import Record, StockAnalysis, fit_batch
from yearclass.stocks.gather import gather
from yearclass.stocks.inputs import prepare_stocks
from yearclass.stocks.outputs import ACROSS
from yearclass.stocks.settings import Stocks, batch_names


@dataclass
class Analysis(InMemory):
    kind: type[StockAnalysis] = field(kw_only=True)
    """The method's analysis of one stock."""

    @property
    def _own_tables(self) -> list[str]:
        return [name for names in self.kind.TABLES.values() for name in names]

    @property
    def table_names(self) -> list[str]:
        return [*self._own_tables, "stocks", *ACROSS]

    def __getitem__(self, name: str) -> Any:
        return (self.across if name in ACROSS else self.gathered)[name]

    @cached_property
    def inputs(self) -> Made:
        return prepare_stocks(self.kind, Stocks.of(self.settings), self.sources())

    @cached_property
    def batches(self) -> list[list[Record]]:
        names = batch_names(self.settings["batches"])
        return [[*fit_batch(self.kind, self.inputs[name], self.seed)] for name in names]

    @cached_property
    def gathered(self) -> Made:
        made = gather(self.batches, self.inputs["listing"], self._own_tables)
        outcomes = {"outcomes": made.pop("outcomes")}
        return outcomes | {name: frame_of_text(format_csv(rows)) for name, rows in made.items()}

    @step
    def across(self) -> Made:
        return across_stocks(self.batches, self.gathered["outcomes"], self.seed)

    @cached_property
    def findings(self) -> Findings:
        findings: Findings = self.across["findings"]
        return findings

    def plates(self) -> Drawings:
        return self.module("figures").plates(self)
