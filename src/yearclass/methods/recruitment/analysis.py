"""The method in memory."""

from collections.abc import Iterable
from functools import cached_property
from typing import ClassVar

import numpy as np
import pandas as pd

from yearclass.claims.findings import Findings
from yearclass.methods.recruitment.advice import advise, forecasts, list_draws
from yearclass.methods.recruitment.catch.changes import Advised
from yearclass.methods.recruitment.catch.options import catch_options
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.drivers import rank_drivers
from yearclass.methods.recruitment.findings import findings
from yearclass.methods.recruitment.fitted import describe
from yearclass.methods.recruitment.hindcast import look_back
from yearclass.methods.recruitment.inputs import standardise
from yearclass.methods.recruitment.measures import measures
from yearclass.methods.recruitment.outputs import TABLES
from yearclass.methods.recruitment.rivals import OURS
from yearclass.methods.recruitment.settings import Advice, Catch, Hindcast, Inputs, Model, Words
from yearclass.methods.recruitment.tables import tabulate
from yearclass.methods.recruitment.verdicts import judge
from yearclass.steps.in_memory import Drawings, Made, step
from yearclass.steps.prepare import prepare
from yearclass.stocks.batch import StockAnalysis
from yearclass.stocks.measure import Measure

_KEPT_DRAWS = 500


class Analysis(StockAnalysis):
    TABLES = TABLES
    REQUIRED = ("recruits", "recruit_age")
    OTHERS: ClassVar = {"fit": ["parameters"], "inputs": ["population"]}

    @step
    def inputs(self) -> Made:
        return prepare(standardise, Inputs.of(self.settings), self.sources())

    @cached_property
    def _logs(self) -> dict[str, np.ndarray]:
        return forecasts(self["data"], Model.of(self.settings), self.seed)

    @step
    def advice(self) -> Made:
        return advise(self["data"], self._logs, Advice.of(self.settings))

    @step
    def draws(self) -> Made:
        return list_draws(self["data"], self._logs[OURS])

    @step
    def options(self) -> Made:
        tables = self["data"], self["population"]
        return catch_options(*tables, self._logs[OURS], Catch.of(self.settings), self.seed)

    @property
    def advised(self) -> Advised:
        """The advised catch in its parts, for comparing one assessment with the next."""
        history = History.of(self["data"], self.settings["unsettled"])
        choices = self.settings["catch_options"]
        return Advised.of(history, self["population"], self._logs[OURS], choices)

    @step
    def fit(self) -> Made:
        return describe(self["data"], Model.of(self.settings), self.seed)

    @step
    def hindcast(self) -> Made:
        return look_back(self["data"], Hindcast.of(self.settings), self.seed)

    @step
    def verdicts(self) -> Made:
        return judge(*self.tested, Model.of(self.settings), self.seed)

    @step
    def drivers(self) -> Made:
        return rank_drivers(*self.tested, Hindcast.of(self.settings))

    @step
    def summary(self) -> Made:
        return tabulate(self)

    @cached_property
    def findings(self) -> Findings:
        return findings(self, Words.of(self.settings))

    def measures(self) -> Iterable[Measure]:
        return measures(*self.tested, self["verdicts"], Model.of(self.settings))

    def kept(self) -> dict[str, pd.DataFrame]:
        """One of many stocks keeps fewer draws. They are in random order."""
        self.draws = list_draws(self["data"], self._logs[OURS][:_KEPT_DRAWS])
        return super().kept()

    def plates(self) -> Drawings:
        return self.module("figures").plates(self, Words.of(self.settings))
