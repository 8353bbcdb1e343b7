"""One fit of the life-cycle model, with what is kept of it."""

from dataclasses import replace

import pandas as pd

from yearclass.errors import InputError
from yearclass.methods.life_cycle.data import Stock
from yearclass.methods.life_cycle.fitting import fit_stock
from yearclass.methods.life_cycle.rivals import error_correlations, left_out_scores
from yearclass.methods.life_cycle.settings import EARLY_STAGES, RIVALS, Model
from yearclass.stats.posterior import Posterior
from yearclass.stats.seed import Seed
from yearclass.stats.stan.sampler import Sampler

_LEAST_YEARS = 5
_AXES = {
    "years": (
        *("log_ssb", "effort", "mean_f", "survival_change", "log_recruits"),
        *("spawning_error", "zero_group_error"),
    ),
    "ages": ("error_correlation",),
    "ages years": ("log_numbers",),
    "stages years": ("log_early",),
    "fished_ages": ("selectivity",),
    "fished_ages years": ("selectivity_change", "own_survival_change"),
    "beta_ages": ("beta",),
    "temperature_acts_on": ("temperature_effect",),
    "early_indices": ("early_log_q", "early_sd"),
    "indices": ("index_log_q",),
    "index_errors": ("index_sd",),
    "biomass_indices": ("biomass_log_q", "biomass_sd"),
    "fleets": ("year_effect_sd",),
    "fleets years": ("year_effect",),
}


def fit_run(
    data: pd.DataFrame, run: str, peel: int, model: Model, sampler: Sampler, seed: Seed
) -> Posterior:
    """The main fit, a sensitivity run, or one with the last `peel` years left out."""
    data, model = data[data.year <= data.year.max() - peel], model.with_ages(data).variant(run)
    if data.year.nunique() < _LEAST_YEARS:
        raise InputError(f"Peeling {peel} years leaves too few. Lower `retrospective_years`.")
    stock, number = Stock.of(data, model.oldest_age), seed.number("life_cycle.analysis", run)
    posterior = fit_stock(stock, model, sampler, number, run)
    if run in ("main", *RIVALS):
        posterior = posterior.described(**left_out_scores(posterior, stock, model))
    if not model.cannibal_ages:
        posterior.draws["error_correlation"] = error_correlations(posterior.draws)
    if run != "main":
        # Only parameters and totals are used from these fits, and the rest is most of the size.
        recruits = posterior.draws["log_numbers"][:, :, model.recruit_age - 1].copy()
        kept = {key: values for key, values in posterior.draws.items() if values.ndim < 4}
        posterior = replace(posterior, draws=kept | {"log_recruits": recruits})
    return _labelled(posterior, stock, model)


def _labelled(posterior: Posterior, stock: Stock, model: Model) -> Posterior:
    ages = list(range(1, model.oldest_age + 1))
    return posterior.described(
        units="billions of fish; million tonnes",
        axes={name: keys.split() for keys, names in _AXES.items() for name in names},
        years=stock.years.tolist(),
        ages=ages,
        fished_ages=ages[model.recruit_age - 1 :],
        beta_ages=model.beta_ages,
        stages=EARLY_STAGES,
        temperature_acts_on=["larvae", "eggs"],
        early_indices=[series.name for series in stock.early],
        indices=[series.label for series in stock.indices],
        index_errors=[f"{fleet}/age {age}" for fleet, age in stock.index_errors],
        fleets=stock.fleets,
        biomass_indices=[series.name for series in stock.biomass_indices],
    )
