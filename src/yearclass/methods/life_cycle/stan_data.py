"""The data and starting values of life_cycle.stan."""

import math
from typing import Any

import numpy as np

from yearclass.methods.life_cycle.data import BILLION, Observed, Stock
from yearclass.methods.life_cycle.dynamics import log_per_spawner
from yearclass.methods.life_cycle.settings import Model

# The shortest period, in years, of a change in selectivity or survival. Anything faster counts as
# error.
_SHORTEST_CHANGE = 10
# No stock recruits more evenly than this. Near zero the density has a spike, which holds next to no
# probability but traps a search for the mode.
_LEAST_RECRUIT_SD = 0.2
# A tied F is within about a fifth of the age before's. The stock's size rests on that ratio, so an
# exact tie would give intervals that are too narrow.
_TIE_SD = 0.1


def density_limits(stock: Stock, model: Model) -> tuple[float, float]:
    """Upper limits of β and γ, per billion fish. Unless set, they scale with the stock."""
    beta, gamma = model.priors.beta_limit, model.priors.gamma_limit
    return (
        beta * BILLION if beta else 5 / stock.typical_cohort,
        gamma * BILLION if gamma else 50 / stock.typical_cohort,
    )


def landings_errors(stock: Stock, model: Model) -> list[int]:
    """Which error SD each age's landings have, counted from 0."""
    count = len(stock.landings)
    apart = {"common": 0, "young_apart": count // 2, "by_age": count}[model.landings_error]
    return [min(i, apart) for i in range(count)]


def _masked(series: list[Observed], years: int) -> tuple[np.ndarray, np.ndarray]:
    logs = np.array([one.logs for one in series]).reshape(len(series), years)
    return np.nan_to_num(logs), np.isfinite(logs).astype(float)


def _eaten_by(model: Model) -> np.ndarray:
    """For each age, 1 for the cannibal ages above it; or, if there is none, for the next age."""
    ages = np.arange(1, model.oldest_age + 1)
    older = (ages > ages[:, None]) & np.isin(ages, model.cannibal_ages)
    return np.where(older.any(axis=1, keepdims=True), older, ages == ages[:, None] + 1) * 1.0


def _structure(stock: Stock, model: Model) -> dict[str, Any]:
    ages, crowded = range(1, model.oldest_age + 1), list(model.density_dependent_ages)
    warm = stock.temperature is not None
    fixed, first = model.fixed_early_life, model.recruit_age
    last_landed = next((s.age for s in stock.landings if s.plus), model.oldest_age)
    is_tied, flat_from = model.oldest_f == "tied", max(last_landed, first)
    own_ages = max(flat_from - first, 1) if is_tied else flat_from - first + 1
    # Change at the older ages would loosen the stock's scale, as a free F at the oldest does.
    changing = own_ages // 2 if model.selectivity_change and stock.landings else 0
    return {
        "Y": len(stock.years),
        "A": model.oldest_age,
        "R": model.recruit_age,
        "plus_group": int(model.plus_group),
        "ricker": int(model.juvenile_survival == "ricker"),
        "rising_limb": int(not model.overcompensation),
        "noisy_f": int(model.noisy_f),
        "last_landed": last_landed,
        "flat_from": flat_from,
        "tie_sd": _TIE_SD if is_tied else 0.0,
        "n_changing": changing,
        "n_changes": max(2 * len(stock.years) // _SHORTEST_CHANGE, 1),
        "selectivity_sd": float(model.selectivity_change or 1),
        "survival_sd": float(model.survival_change),
        # Without a plus group, the oldest age leaves no survivors.
        "n_own": model.survival_change_by_age * (model.oldest_age - first + model.plus_group),
        "fixed_early_life": int(fixed),
        "n_juvenile_mortality": int(first > (1 if fixed else stock.youngest_counted)),
        "n_spawning_sd": int(fixed or bool(stock.early)),
        "fished_first": int(np.any(stock.f_before_spawning)),
        "f_before_spawning": stock.f_before_spawning + 0 * stock.mortality,
        "n_beta": len(model.beta_ages),
        "zero_group_crowding": int(model.zero_group_crowding),
        "juvenile_cannibalism": int(model.juvenile_cannibalism),
        "eaten_by": _eaten_by(model),
        "beta_of_age": [crowded.index(age) + 1 if age in crowded else 0 for age in ages],
        "n_gamma": int(bool(model.cannibal_ages)),
        "cannibal": [int(age in model.cannibal_ages) for age in ages],
        "adult_mortality": stock.mortality,
        "spawning_weight": stock.spawning_weight,
        "log_per_spawner": log_per_spawner(model.early_life) * fixed,
        "zero_group_years": float(model.early_life.zero_group_years),
        "n_temperature": warm * (1 + model.egg_temperature),
        "temperature": stock.temperature if warm else np.zeros((2, len(stock.years))),
    }


def _cohort_catches(log_landings: np.ndarray, seen: np.ndarray, model: Model) -> dict[str, Any]:
    """For each cohort that is age 1 after the first year. A plus group mixes them."""
    logs, landed = np.zeros((2, seen.shape[1] - 1))
    for cohort in range(len(logs)):
        own = np.diagonal(np.where(seen, log_landings, np.nan), cohort + 1)[model.recruit_age - 1 :]
        if len(own) and np.isfinite(own).all() and not model.plus_group:
            logs[cohort], landed[cohort] = np.logaddexp.reduce(own), 1
    return {"log_cohort_catch": logs, "cohort_landed": landed}


def _observations(stock: Stock, model: Model) -> dict[str, Any]:
    years, landed = len(stock.years), [series.age - 1 for series in stock.landings]
    log_landings, landings_seen = np.zeros((2, model.oldest_age, years))
    log_landings[landed], landings_seen[landed] = _masked(stock.landings, years)
    sd_of_age = np.zeros(model.oldest_age, dtype=int)
    sd_of_age[landed] = np.array(landings_errors(stock, model), int) + 1
    (log_early, early_seen), (log_index, index_seen) = (
        _masked(s, years) for s in (stock.early, stock.indices)
    )
    return {
        "n_landings_sd": int(sd_of_age.max()),
        "landings_sd_of_age": sd_of_age,
        "log_landings": log_landings,
        "landings_seen": landings_seen,
        **_cohort_catches(log_landings, landings_seen, model),
        "n_early": len(stock.early),
        "early_stage": [stage + 1 for stage in stock.early_stages],
        "log_early": log_early,
        "early_seen": early_seen,
        "n_fleets": len(stock.fleets),
        "n_index_sd": len(stock.index_errors),
        "n_index": len(stock.indices),
        "index_fleet": [stock.fleets.index(s.name) + 1 for s in stock.indices],
        "index_age": [s.age for s in stock.indices],
        "index_last_age": [stock.ages_in(s)[-1] for s in stock.indices],
        "index_sd_of": [stock.index_errors.index((s.name, s.age)) + 1 for s in stock.indices],
        "index_timing": np.array([s.timing for s in stock.indices], dtype=float),
        "log_index": log_index,
        "index_seen": index_seen,
        **_biomass(stock),
    }


def _biomass(stock: Stock) -> dict[str, Any]:
    logs, seen = _masked(stock.biomass_indices, len(stock.years))
    return {
        "n_biomass": len(logs),
        "of_spawners": [1] * len(stock.of_spawners) + [0] * len(stock.of_stock),
        "biomass_timing": np.array([s.timing for s in stock.biomass_indices], dtype=float),
        "stock_weight": stock.stock_weight + 0 * stock.mortality,
        "log_biomass_index": logs,
        "biomass_seen": seen,
    }


def _priors(stock: Stock, model: Model) -> dict[str, Any]:
    priors, (beta_limit, gamma_limit) = model.priors, density_limits(stock, model)
    # The priors are on catchability per fish; the program counts in billions.
    q_means = [priors.early_log_catchability] * 2 + [priors.log_catchability]
    ages = np.arange(1, model.oldest_age + 1)
    return {
        "sd_limit": float(priors.sd_limit),
        "least_zero_group_sd": 0.001 if model.fixed_early_life else _LEAST_RECRUIT_SD,
        "least_landings_sd": float(priors.least_landings_sd),
        "least_index_sd": float(priors.least_index_sd),
        "beta_limit": beta_limit,
        "beta_unit": min(0.03 / stock.typical_cohort, beta_limit / 4),
        "gamma_limit": gamma_limit,
        "typical_cannibals": stock.typical_cohort * max(len(model.cannibal_ages), 1),
        "log_f_limit": math.log(priors.first_year_f_limit),
        "log_mortality_mean": np.log([priors.zero_group_mortality, priors.juvenile_mortality]),
        "log_mortality_sd": math.sqrt(priors.log_mortality_variance),
        "selectivity_mean": float(priors.log_selectivity),
        "index_q_mean": priors.log_catchability + math.log(BILLION),
        "early_q_mean": np.array([q_means[stage] for stage in stock.early_stages])
        + math.log(BILLION),
        "vague_sd": math.sqrt(priors.vague_variance),
        "temperature_sd": float(priors.temperature_sd),
        "initial_mean": math.log(stock.typical_cohort) - 0.5 * (ages - model.recruit_age),
        "initial_sd": float(priors.initial_sd),
    }


def stan_data(stock: Stock, model: Model) -> dict[str, Any]:
    return _structure(stock, model) | _observations(stock, model) | _priors(stock, model)


def start(stock: Stock, data: dict[str, Any], rng: np.random.Generator) -> dict[str, Any]:
    """Dispersed starting values for a stock of about the size that its catches imply."""
    fished, size = data["A"] - data["R"] + 1, stock.typical_cohort
    fixed = data["fixed_early_life"]
    log_f = min(rng.uniform(-1.4, -0.7), data["log_f_limit"] - 0.4)

    def sds(count: int | None = None) -> Any:
        return min(data["sd_limit"], 1) * rng.uniform(0.3, 0.8, count)

    return {
        "first_cohorts": data["initial_mean"] + rng.uniform(-1, -0.4, data["A"]),
        "cohort": math.log(size) + rng.uniform(-1, -0.4, data["Y"] - 1),
        "log_zero_group_mortality": data["log_mortality_mean"][0] + rng.uniform(-0.5, 0.5, fixed),
        "survival_offset": rng.uniform(-0.2, 0.2, 1 - fixed),
        "saturation": rng.uniform(0.2, 0.8, 1 - fixed),
        "log_juvenile_mortality": data["log_mortality_mean"][1]
        + rng.uniform(-0.5, 0.5, data["n_juvenile_mortality"]),
        "gamma_raw": rng.uniform(0, 3, data["n_gamma"]),
        "beta_raw": rng.uniform(-2, 1, data["n_beta"]),
        "temperature_effect": rng.uniform(-0.2, 0.2, data["n_temperature"]),
        "catch_curve": np.append(rng.uniform(0, 0.6, data["flat_from"] - data["R"]), log_f),
        "effort_waves": rng.uniform(-0.5, 0.5, data["Y"] - 1),
        "selectivity_waves": rng.uniform(-0.5, 0.5, (data["n_changing"], data["n_changes"])),
        "survival_waves": rng.uniform(-0.5, 0.5, data["n_changes"] * bool(data["survival_sd"])),
        "f_noise_raw": rng.uniform(-0.5, 0.5, (data["noisy_f"] * fished, data["Y"])),
        "early_offset": rng.uniform(-0.1, 0.1, data["n_early"]),
        "index_offset": rng.uniform(-0.1, 0.1, data["n_index"]),
        "spawning_sd": sds(data["n_spawning_sd"]),
        "zero_group_sd": max(sds(), 1.5 * data["least_zero_group_sd"]),
        "effort_sd": sds() / 2,
        "catch_sd": sds(max(data["n_landings_sd"], data["noisy_f"])) / 2,
        "noise_angle": rng.uniform(0.2, 0.8, data["noisy_f"]),
        "early_sd": sds(data["n_early"]),
        "index_sd": np.maximum(sds(data["n_index_sd"]), 1.1 * data["least_index_sd"]),
        "year_effect_sd": sds(data["n_fleets"]),
        "own_survival_waves": rng.uniform(-0.5, 0.5, (data["n_own"], data["n_changes"])),
        "own_survival_sd": sds(min(data["n_own"], 1)) / 10,
        "biomass_sd": np.maximum(sds(data["n_biomass"]), 1.1 * data["least_index_sd"]),
    }
