"""The method in memory."""

from functools import cached_property
from typing import ClassVar

from yearclass.claims.findings import Findings
from yearclass.methods.life_cycle.assessed import read_assessed
from yearclass.methods.life_cycle.findings import findings
from yearclass.methods.life_cycle.inputs import standardise
from yearclass.methods.life_cycle.outputs import TABLES
from yearclass.methods.life_cycle.runs import fit_run
from yearclass.methods.life_cycle.settings import (
    RUN_NAMES,
    Assessed,
    Inputs,
    Model,
    Summary,
    sensitivity_runs,
)
from yearclass.methods.life_cycle.tables import tabulate
from yearclass.methods.life_cycle.verdicts import judge
from yearclass.steps.in_memory import Drawings, InMemory, Made, step
from yearclass.steps.prepare import prepare


class Analysis(InMemory):
    TABLES = TABLES
    OTHERS: ClassVar = {
        "inputs": ["assessment", "assessment_notes"],
        "fit": ["main"],
        "sensitivity_fits": list(RUN_NAMES),
    }

    @step
    def inputs(self) -> Made:
        assessed = read_assessed(Assessed.of(self.settings), self.sources())
        return prepare(standardise, Inputs.of(self.settings), self.sources()) | assessed

    def _fits(self, *runs: str) -> Made:
        model, sampler = Model.of(self.settings), self.sampler("life_cycle", None)
        return {run: fit_run(self["data"], run, 0, model, sampler, self.seed) for run in runs}

    @step
    def fit(self) -> Made:
        return self._fits("main")

    @step
    def sensitivity_fits(self) -> Made:
        return self._fits(*sensitivity_runs(self.settings))

    @step
    def verdicts(self) -> Made:
        return judge(*self.tested, Model.of(self.settings))

    @step
    def summary(self) -> Made:
        return tabulate(self, Summary.of(self.settings), self.seed)

    @cached_property
    def findings(self) -> Findings:
        return findings(self, Model.of(self.settings))

    def plates(self) -> Drawings:
        return self.module("figures").plates(self, Model.of(self.settings))
