"""The method in memory."""

from functools import cached_property
from typing import ClassVar

from yearclass.claims.findings import Findings
from yearclass.methods.forecast.findings import findings
from yearclass.methods.forecast.fitting import fit
from yearclass.methods.forecast.hindcast import look_back
from yearclass.methods.forecast.inputs import standardise
from yearclass.methods.forecast.outputs import TABLES
from yearclass.methods.forecast.settings import Bootstrap, Fit, Hindcast, Inputs, Threshold
from yearclass.methods.forecast.tables import tabulate
from yearclass.methods.forecast.threshold_test import bootstrap
from yearclass.methods.forecast.verdicts import judge
from yearclass.steps.in_memory import Drawings, InMemory, Made, step
from yearclass.steps.prepare import prepare


class Analysis(InMemory):
    TABLES = TABLES
    OTHERS: ClassVar = {"fit": ["coefficients"], "test": ["bootstrap"]}

    @step
    def inputs(self) -> Made:
        return prepare(standardise, Inputs.of(self.settings), self.sources())

    @step
    def fit(self) -> Made:
        return fit(self["data"], Fit.of(self.settings), self.seed)

    @step
    def test(self) -> Made:
        return bootstrap(self["data"], Bootstrap.of(self.settings), self.seed)

    @step
    def hindcast(self) -> Made:
        return look_back(self["data"], Hindcast.of(self.settings), self.seed)

    @step
    def verdicts(self) -> Made:
        return judge(*self.tested, Threshold.of(self.settings), self.seed)

    @step
    def summary(self) -> Made:
        return tabulate(self)

    @cached_property
    def findings(self) -> Findings:
        return findings(self, Threshold.of(self.settings))

    def plates(self) -> Drawings:
        return self.module("figures").plates(self, Threshold.of(self.settings))
