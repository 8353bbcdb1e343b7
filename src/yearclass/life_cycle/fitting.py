"""Sampling the life-cycle model, and drawing what the Stan program integrates out."""

from collections.abc import Mapping

import numpy as np

from yearclass.life_cycle.data import Stock
from yearclass.life_cycle.dynamics import Rates, cap, draw_below, log_per_spawner
from yearclass.life_cycle.settings import Model
from yearclass.life_cycle.stan_data import stan_data, start
from yearclass.stats.posterior import Posterior
from yearclass.stats.sampling import fit
from yearclass.stats.stan_engines import Draws, Sampler

_KEPT = (
    *("gamma", "beta", "temperature_effect", "selectivity", "effort", "log_numbers", "log_ssb"),
    *("early_log_q", "index_log_q", "spawning_sd", "zero_group_sd", "effort_sd", "f_noise_sd"),
    *("landings_sd", "early_sd", "index_sd", "year_effect_sd"),
)


def rates_of(draws: Mapping[str, np.ndarray], model: Model) -> Rates:
    """Parameters that the model lacks are zero."""
    mortality = draws["zero_group_mortality"]
    beta = np.zeros((*mortality.shape, model.oldest_age))
    if model.density_dependent_ages:
        beta[..., np.array(model.density_dependent_ages) - 1] = draws["beta"]
    gamma = draws["gamma"][..., 0] if model.cannibal_ages else 0 * mortality
    return Rates(mortality, draws.get("juvenile_mortality", 0 * mortality), gamma, beta)


def _early_life(draws: Draws, stock: Stock, model: Model, rng: np.random.Generator) -> Draws:
    """The spawning and 0-group errors given the rest, and the early stages that follow."""
    means = draws["log_ssb"][..., None, :] + log_per_spawner(model.early_life)[:, None]
    if stock.temperature is not None:
        for t in range(1 + model.egg_temperature):
            means[..., 2 - t :, :] += (
                draws["temperature_effect"][..., t, None, None] * stock.temperature[t]
            )
    by_year = np.moveaxis(np.exp(draws["log_numbers"]), -1, 0)
    caps = np.moveaxis(cap(by_year, rates_of(draws, model), model), 0, -1)[..., :-1]
    mortality = model.early_life.zero_group_years * draws["zero_group_mortality"][..., None]
    both = draws["log_numbers"][..., 0, 1:] - means[..., 2, :-1] + caps + mortality
    precision = np.ones(len(stock.years)) / draws["spawning_sd"][..., None] ** 2
    score = np.zeros_like(precision)
    precision[..., :-1] += draws["zero_group_sd"][..., None] ** -2
    score[..., :-1] += both / draws["zero_group_sd"][..., None] ** 2
    for s, (series, stage) in enumerate(zip(stock.early, stock.early_stages, strict=True)):
        weight = series.seen / draws["early_sd"][..., s, None] ** 2
        precision += weight
        score += weight * np.nan_to_num(
            series.logs - means[..., stage, :] - draws["early_log_q"][..., s, None]
        )
    mean, sd = score / precision, precision**-0.5
    zero_group_error = draw_below(caps, both - mean[..., :-1], sd[..., :-1], rng)
    spawning_error = np.concatenate(
        [both - zero_group_error, rng.normal(mean, sd)[..., -1:]], axis=-1
    )
    return {
        "spawning_error": spawning_error,
        "zero_group_error": zero_group_error,
        "log_early": means + spawning_error[..., None, :],
    }


def _year_effects(
    draws: Draws, z: np.ndarray, stock: Stock, rng: np.random.Generator
) -> np.ndarray:
    precision = np.ones(len(stock.years)) / draws["year_effect_sd"][..., None] ** 2
    score = np.zeros_like(precision)
    for s, series in enumerate(stock.indices):
        fleet, age = stock.fleets.index(series.name), series.age - 1
        sd = draws["index_sd"][..., stock.index_errors.index((series.name, series.age)), None]
        expected = draws["log_numbers"][..., age, :] - series.timing * z[..., age, :]
        precision[..., fleet, :] += series.seen / sd**2
        score[..., fleet, :] += (
            np.nan_to_num(series.logs - expected - draws["index_log_q"][..., s, None]) / sd**2
        )
    return rng.normal(score / precision, precision**-0.5)


def derive(raw: Draws, stock: Stock, model: Model, rng: np.random.Generator) -> Draws:
    draws = {name: raw[name] for name in _KEPT if name in raw}
    draws["zero_group_mortality"] = np.exp(raw["log_zero_group_mortality"])
    if model.recruit_age > 1:
        draws["juvenile_mortality"] = np.exp(raw["log_juvenile_mortality"][..., 0])
    if stock.indices:
        draws["year_effect"] = _year_effects(draws, raw["z"], stock, rng)
    draws["mean_f"] = (raw["z"] - stock.mortality)[..., model.recruit_age - 1 :, :].mean(axis=-2)
    return draws | _early_life(draws, stock, model, rng)


def fit_stock(stock: Stock, model: Model, sampler: Sampler, seed: int, name: str) -> Posterior:
    data = stan_data(stock, model)
    return fit(
        sampler,
        data,
        lambda rng: start(stock, data, rng),
        lambda raw, rng: derive(raw, stock, model, rng),
        seed,
        name,
    )
