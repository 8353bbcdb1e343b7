"""The method in memory."""

from functools import cached_property
from typing import ClassVar

from yearclass.claims.findings import Findings
from yearclass.methods.buffering.findings import findings
from yearclass.methods.buffering.inputs import standardise
from yearclass.methods.buffering.outputs import TABLES
from yearclass.methods.buffering.population import simulate_shard
from yearclass.methods.buffering.settings import Inputs, Sharded
from yearclass.methods.buffering.tables import tabulate
from yearclass.steps.in_memory import Drawings, InMemory, Made, step
from yearclass.steps.prepare import prepare


class Analysis(InMemory):
    TABLES = TABLES
    OTHERS: ClassVar = {"simulated": ["shards"]}

    @step
    def inputs(self) -> Made:
        return prepare(standardise, Inputs.of(self.settings), self.sources())

    @step
    def simulated(self) -> Made:
        settings = Sharded.of(self.settings)
        return {"shards": [simulate_shard(settings, i, self.seed) for i in range(settings.batches)]}

    @step
    def summary(self) -> Made:
        return tabulate(self["shards"], Inputs.of(self.settings))

    @cached_property
    def findings(self) -> Findings:
        return findings(self, Inputs.of(self.settings))

    def plates(self) -> Drawings:
        return self.module("figures").plates(self)
