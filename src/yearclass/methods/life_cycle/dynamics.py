"""The process model run forward in NumPy, for simulating and projecting.

    0-group:        Z[y] = k S[y] exp(theta T[y] + eta[y])
    age 1:          N[1, y + 1] = Z[y] exp(-d Mz + e[y]) / (1 + gamma C[y])
    unfished ages:  N[a + 1, y + 1] = N[a, y] exp(-Mj) / (1 + beta[a] N[a, y])
    fished ages:    N[a + 1, y + 1] = N[a, y] exp(-M[a, y] - F[a, y] + survival_change[a, y])

S is spawning biomass, T temperature and C the cannibals. `EarlyLife` holds k and d, and `Rates`
holds Mz, Mj, gamma and beta. Leading axes are draws; the last axis by age runs from age 1.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from yearclass.methods.life_cycle.settings import EarlyLife, Model


@dataclass(frozen=True)
class Rates:
    zero_group_mortality: np.ndarray
    juvenile_mortality: np.ndarray
    gamma: np.ndarray
    beta: np.ndarray
    """By age, zero where survival does not depend on density."""


def log_per_spawner(life: EarlyLife) -> np.ndarray:
    """Log eggs, larvae and 0-group per kilogram of spawners, at the mean temperature."""
    steps = [math.log(1000 * life.eggs_per_gram), -life.egg_mortality * life.egg_days]
    return np.cumsum([*steps, -life.larval_mortality * life.larval_days])


def cap(numbers: np.ndarray, rates: Rates, model: Model) -> np.ndarray:
    """log(1 + γ N): what cannibals take from log survival, and the most the error may give back."""
    cannibals = numbers[..., np.array(model.cannibal_ages, dtype=int) - 1].sum(axis=-1)
    return np.log1p(rates.gamma * cannibals)


def draw_below(
    limit: np.ndarray, mean: np.ndarray | float, sd: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Normal draws truncated above."""
    log_share = log_ndtr((limit - mean) / sd)
    return mean + sd * ndtri_exp(log_share - rng.standard_exponential(log_share.shape))


def total_mortality(f: np.ndarray, adult: np.ndarray, rates: Rates, model: Model) -> np.ndarray:
    juvenile = np.arange(1, model.oldest_age + 1) < model.recruit_age
    return np.where(juvenile, np.asarray(rates.juvenile_mortality)[..., None], f + adult)


def crowding_survival(numbers: np.ndarray, beta: np.ndarray, model: Model) -> np.ndarray:
    return (
        np.exp(-beta * numbers) if model.juvenile_survival == "ricker" else 1 / (1 + beta * numbers)
    )


def catch(numbers: np.ndarray, f: np.ndarray, z: np.ndarray) -> np.ndarray:
    """Baranov's equation."""
    return f / z * numbers * -np.expm1(-z)


def next_year(
    numbers: np.ndarray,
    zero_group: np.ndarray,
    error: np.ndarray,
    z: np.ndarray,
    rates: Rates,
    model: Model,
    survival_change: np.ndarray | float = 0.0,
) -> np.ndarray:
    """Numbers at age a year later, given this year's 0-group and its survival error."""
    mortality = model.early_life.zero_group_years * rates.zero_group_mortality
    age_one = zero_group * np.exp(error - mortality - cap(numbers, rates, model))
    survivors = numbers * np.exp(-z) * crowding_survival(numbers, rates.beta, model)
    survivors[..., model.recruit_age - 1 :] *= np.exp(survival_change)
    following = np.concatenate([age_one[..., None], survivors[..., :-1]], axis=-1)
    if model.plus_group:
        following[..., -1] += survivors[..., -1]
    return following
