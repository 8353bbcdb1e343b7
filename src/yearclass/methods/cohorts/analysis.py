"""The method in memory."""

from collections.abc import Iterable
from functools import cached_property

from yearclass.claims.findings import Findings
from yearclass.methods.cohorts.drivers import rank_drivers
from yearclass.methods.cohorts.findings import findings
from yearclass.methods.cohorts.fitting import fit
from yearclass.methods.cohorts.halves import compare_halves
from yearclass.methods.cohorts.hindcast import look_ahead, look_back
from yearclass.methods.cohorts.inputs import standardise
from yearclass.methods.cohorts.measures import measures
from yearclass.methods.cohorts.outputs import TABLES, figures
from yearclass.methods.cohorts.paths import paths
from yearclass.methods.cohorts.settings import Fit, Hindcast, Inputs
from yearclass.methods.cohorts.tables import tabulate
from yearclass.methods.cohorts.verdicts import judge
from yearclass.stats.posterior import Posterior
from yearclass.steps.in_memory import Drawings, Made, step
from yearclass.steps.prepare import prepare
from yearclass.stocks.batch import StockAnalysis
from yearclass.stocks.measure import Measure


class Analysis(StockAnalysis):
    TABLES = TABLES
    REQUIRED = ("surveys",)

    @step
    def inputs(self) -> Made:
        return prepare(standardise, Inputs.of(self.settings), self.sources())

    @cached_property
    def posterior(self) -> Posterior:
        return fit(self["data"], Fit.of(self.settings), self.seed)

    @step
    def paths(self) -> Made:
        return paths(self["data"], self.posterior, Fit.of(self.settings))

    @step
    def halves(self) -> Made:
        return compare_halves(self["data"], Fit.of(self.settings), self.seed)

    @step
    def hindcast(self) -> Made:
        return look_back(self["data"], Hindcast.of(self.settings), self.seed)

    @step
    def forecasts(self) -> Made:
        return look_ahead(self["data"], Hindcast.of(self.settings), self.seed)

    @step
    def verdicts(self) -> Made:
        return judge(*self.tested, self.posterior, Fit.of(self.settings), self.seed)

    @step
    def drivers(self) -> Made:
        return rank_drivers(*self.tested)

    @step
    def summary(self) -> Made:
        return tabulate(self["data"], self.posterior, Fit.of(self.settings))

    @cached_property
    def findings(self) -> Findings:
        return findings(self)

    def measures(self) -> Iterable[Measure]:
        return measures(self, Fit.of(self.settings), self.seed.rng("cohorts.measures"))

    def plates(self) -> Drawings:
        return self.module("figures").plates(self, figures(self.settings))
