"""The method in memory."""

from functools import cached_property
from typing import ClassVar

from yearclass.claims.findings import Findings
from yearclass.methods.adult_survival.findings import findings
from yearclass.methods.adult_survival.inputs import standardise
from yearclass.methods.adult_survival.outputs import TABLES
from yearclass.methods.adult_survival.selection import select_covariates, weigh_year_effects
from yearclass.methods.adult_survival.settings import (
    FORMS,
    Display,
    Inputs,
    Roles,
    Selection,
    Summary,
    YearEffects,
)
from yearclass.methods.adult_survival.tables import tabulate
from yearclass.methods.adult_survival.verdicts import judge
from yearclass.stats.stan.sampler import Sampler
from yearclass.steps.in_memory import Drawings, InMemory, Made, step
from yearclass.steps.prepare import prepare


class Analysis(InMemory):
    TABLES = TABLES
    OTHERS: ClassVar = {
        "inputs": ["observation_error", "repeats"],
        "selections": FORMS,
        "year_effects": ["time_varying"],
        "summary": ["predictive_draws"],
    }

    @step
    def inputs(self) -> Made:
        return prepare(standardise, Inputs.of(self.settings), self.sources())

    def _sampler(self, fit: str) -> Sampler:
        return self.sampler("adult_survival", self.settings["fit_acceptance"].get(fit))

    @step
    def selections(self) -> Made:
        data, error, settings = self["data"], self["observation_error"], Selection.of(self.settings)
        return {
            form: select_covariates(data, error, form, settings, self._sampler(form), self.seed)
            for form in FORMS
        }

    @step
    def year_effects(self) -> Made:
        data, error, sampler = (
            self["data"],
            self["observation_error"],
            self._sampler("time_varying"),
        )
        settings = YearEffects.of(self.settings)
        return {"time_varying": weigh_year_effects(data, error, settings, sampler, self.seed)}

    @step
    def verdicts(self) -> Made:
        return judge(*self.tested, self["observation_error"], Roles.of(self.settings))

    @step
    def summary(self) -> Made:
        return tabulate(self, Summary.of(self.settings), self.seed)

    @cached_property
    def findings(self) -> Findings:
        return findings(self, Summary.of(self.settings), self.compared)

    def plates(self) -> Drawings:
        return self.module("figures").plates(self, Display.of(self.settings))
