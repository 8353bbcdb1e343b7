"""The method in memory."""

from functools import cached_property
from typing import ClassVar

from yearclass.claims.findings import Findings
from yearclass.methods.stage_survival.findings import findings
from yearclass.methods.stage_survival.fitting import fit
from yearclass.methods.stage_survival.inputs import standardise
from yearclass.methods.stage_survival.outputs import TABLES
from yearclass.methods.stage_survival.settings import Fit, Inputs, Resampling, Stages, Verdicts
from yearclass.methods.stage_survival.tables import tabulate
from yearclass.methods.stage_survival.threshold_test import resample
from yearclass.methods.stage_survival.verdicts import judge
from yearclass.names import slug
from yearclass.steps.in_memory import Drawings, InMemory, Made, step
from yearclass.steps.prepare import prepare


class Analysis(InMemory):
    TABLES = TABLES
    OTHERS: ClassVar = {"tests": ["permutations", "lines"]}

    @step
    def inputs(self) -> Made:
        return prepare(standardise, Inputs.of(self.settings), self.sources())

    @step
    def fit(self) -> Made:
        return fit(self["data"], Fit.of(self.settings), self.seed)

    @step
    def tests(self) -> Made:
        settings = Resampling.of(self.settings)
        return {
            f"{name}/{slug(spec.name)}": table
            for spec in Stages.of(self.settings).specs
            if spec.interacting
            for name, table in resample(self["data"], spec, settings, self.seed).items()
        }

    @step
    def verdicts(self) -> Made:
        return judge(*self.tested, Verdicts.of(self.settings), self.seed)

    @step
    def summary(self) -> Made:
        return tabulate(self, Stages.of(self.settings), self.compared)

    @cached_property
    def findings(self) -> Findings:
        return findings(self, Stages.of(self.settings))

    def plates(self) -> Drawings:
        return self.module("figures").plates(self, Stages.of(self.settings))
