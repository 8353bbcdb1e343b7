"""The model that the surfaces and scenarios use: the refit, or else the model average."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy.special import expit

from yearclass.methods.adult_survival.data import Surveys
from yearclass.methods.adult_survival.settings import Roles
from yearclass.methods.adult_survival.spike_slab import SpikeSlab
from yearclass.stats.convergence import Convergence
from yearclass.steps.results import Results


@dataclass(frozen=True)
class Fitted:
    form: str
    covariates: list[str]
    draws: dict[str, np.ndarray]
    """With the chains joined, and from the real posterior rather than the working one."""
    prior: SpikeSlab | None
    """None for a refit."""
    convergence: Convergence
    surveys: Surveys

    @classmethod
    def of(cls, fits: Mapping[str, Any], surveys: Surveys, form: str) -> Self:
        posterior = fits["refit" if "refit" in fits else "selection"]
        draws, about = posterior.joined(), posterior.about
        prior = SpikeSlab(**about["working_prior"]) if "working_prior" in about else None
        if prior:
            kept = prior.resample(draws["coefficients"], len(draws["coefficients"]))
            draws = {name: values[kept] for name, values in draws.items()}
        return cls(form, about["covariates"], draws, prior, posterior.convergence, surveys)

    @property
    def name(self) -> str:
        return f"{self.form}/{'average' if self.prior else 'refit'}"

    def at_mean(self) -> Self:
        means = {name: values.mean(axis=0, keepdims=True) for name, values in self.draws.items()}
        return type(self)(
            self.form, self.covariates, means, self.prior, self.convergence, self.surveys
        )

    def survival(self, values: Mapping[str, np.ndarray]) -> np.ndarray:
        """By draw and point, at the average site. Other covariates stay at their means.

        A value holds for this year and the next.
        """
        predictor = np.zeros((len(self.draws["base"]), len(next(iter(values.values())))))
        for k, covariate in enumerate(self.covariates):
            if (source := self.surveys.source(covariate)) in values:
                scaled = self.surveys.scaling(covariate, self.form)(values[source])
                predictor += self.draws["coefficients"][:, k, None] * scaled
        base = self.draws["base"].mean(axis=1, keepdims=True)
        if self.form == "logistic":
            return expit(-base - predictor)
        scale = self.draws["site_scale"].mean(axis=1, keepdims=True)
        return expit(base) * expit(np.logaddexp(0, base) - scale - predictor)


def fitted_form(results: Results, settings: Roles, form: str) -> Fitted:
    surveys = Surveys.of_tables(results["data"], results["observation_error"], settings.next_year)
    return Fitted.of(results[form], surveys, form)
