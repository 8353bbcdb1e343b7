"""The method in memory."""

from functools import cached_property
from typing import ClassVar

from yearclass.claims.findings import Findings
from yearclass.methods.interactions.families import FAMILIES, fits_of
from yearclass.methods.interactions.findings import findings
from yearclass.methods.interactions.inputs import standardise
from yearclass.methods.interactions.measurement_error import correct
from yearclass.methods.interactions.model_grid import fit_family
from yearclass.methods.interactions.outputs import TABLES
from yearclass.methods.interactions.robustness import refit
from yearclass.methods.interactions.settings import Errors, Fit, Inputs, Robustness
from yearclass.methods.interactions.tables import tabulate
from yearclass.methods.interactions.verdicts import judge
from yearclass.names import slug
from yearclass.steps.in_memory import Drawings, InMemory, Made, step
from yearclass.steps.prepare import prepare


class Analysis(InMemory):
    TABLES = TABLES
    OTHERS: ClassVar = {
        "inputs": ["regions", "outlines"],
        "fits": FAMILIES,
        "refits": ["refits"],
        "errors": ["errors"],
    }

    @step
    def inputs(self) -> Made:
        return prepare(standardise, Inputs.of(self.settings), self.sources())

    @step
    def fits(self) -> Made:
        settings, sampler = Fit.of(self.settings), self.sampler("interactions", None)
        return {
            f"{family}/{slug(name)}": fit_family(
                self["data"], name, family, settings, sampler, self.seed
            )
            for name in self.settings["species"]
            for family in FAMILIES
        }

    @step
    def refits(self) -> Made:
        settings, sampler = Robustness.of(self.settings), self.sampler("interactions", None)
        return {
            f"refits/{slug(name)}": refit(self["data"], name, settings, sampler, self.seed)
            for name in self.settings["species"]
        }

    @step
    def errors(self) -> Made:
        settings, sampler = Errors.of(self.settings), self.sampler("interactions_error", None)
        return {
            f"errors/{slug(name)}": correct(
                self["data"], name, fits_of(self, name), settings, sampler, self.seed
            )
            for name in self.settings["species"]
        }

    @step
    def verdicts(self) -> Made:
        return judge(*self.tested)

    @step
    def summary(self) -> Made:
        return tabulate(self)

    @cached_property
    def findings(self) -> Findings:
        return findings(self)

    def plates(self) -> Drawings:
        return self.module("figures").plates(self)
