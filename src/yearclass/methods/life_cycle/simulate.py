"""Example data in the paper's design, from its published estimates where it gives them."""

import numpy as np
import pandas as pd

from yearclass.methods.life_cycle.data import BILLION, TONNES
from yearclass.methods.life_cycle.dynamics import (
    Rates,
    cap,
    catch,
    draw_below,
    log_per_spawner,
    next_year,
    total_mortality,
)
from yearclass.methods.life_cycle.settings import Model

YEARS = np.arange(1959, 2013)
PUBLISHED = {
    "gamma": 1.82e-9,
    "beta/age 1": 9.48e-11,
    "beta/age 2": 1.69e-10,
    "beta/age 3": 2.27e-10,
    "zero_group_mortality": 0.35,
    "juvenile_mortality": 0.15,
}
# In the paper's supplement, which was not at hand; these follow its text.
CHOSEN = {"temperature_effect": 0.2, "spawning_sd": 0.5, "zero_group_sd": 0.5, "effort_sd": 0.1}
_FIRST_F = np.array([0, 0, 0, 0.15, 0.35, 0.5, 0.6, 0.65, 0.6])
_WEIGHT = np.array([0.02, 0.1, 0.3, 0.65, 1.3, 2.2, 3.3, 4.7, 6.3])
_MATURITY = np.array([0, 0, 0, 0.01, 0.08, 0.3, 0.6, 0.85, 0.95])
_INDEX_SD = np.array([0.6, 0.45, 0.3, 0.22, 0.18, 0.15, 0.2, 0.3, 0.45])
_INDEX_Q = np.array([600, 550, 650, 600, 550, 480, 400, 330, 280])


def simulate(rng: np.random.Generator, model: Model) -> dict[str, pd.DataFrame | str]:
    """`model` is that of the paper's preset."""
    count = len(YEARS)
    beta = np.array([PUBLISHED.get(f"beta/age {age}", 0) for age in range(1, 10)]) * BILLION
    rates = Rates(
        np.array(PUBLISHED["zero_group_mortality"]),
        np.array(PUBLISHED["juvenile_mortality"]),
        np.array(PUBLISHED["gamma"] * BILLION),
        beta,
    )
    temperature = rng.normal(4.3, 0.5, count)
    weight = _WEIGHT * np.exp(rng.normal(0, 0.08, (count, 1)))
    maturity = np.tile(_MATURITY, (count, 1)) ** np.exp(rng.normal(0, 0.1, (count, 1)))
    effort = np.concatenate([[0], rng.normal(0, CHOSEN["effort_sd"], count - 1).cumsum()])
    f = _FIRST_F * np.exp(effort)[:, None]
    z = total_mortality(f, np.array(0.2), rates, model)
    numbers = np.empty((count + 1, 9))
    numbers[0] = [1.4, 1.0, 0.75, 0.55, 0.38, 0.22, 0.11, 0.05, 0.02]
    early = np.empty((count, 3))
    for y in range(count):
        eggs = numbers[y] @ (weight[y] * maturity[y]) * np.exp(rng.normal(0, CHOSEN["spawning_sd"]))
        early[y] = eggs * np.exp(log_per_spawner(model.early_life))
        early[y, 2] *= np.exp(CHOSEN["temperature_effect"] * (temperature[y] - temperature.mean()))
        error = draw_below(cap(numbers[y], rates, model), 0, np.array(CHOSEN["zero_group_sd"]), rng)
        numbers[y + 1] = next_year(numbers[y], early[y, 2], error, z[y], rates, model)
    numbers = numbers[:-1]
    ssb = np.sum(numbers * weight * maturity, axis=1) * TONNES
    landings = (
        catch(numbers, f, z) * BILLION / 1000 * np.exp(rng.normal(-(0.2**2) / 2, 0.2, f.shape))
    )
    index = (
        _INDEX_Q
        * numbers
        * np.exp(rng.normal(0, _INDEX_SD, f.shape) + rng.normal(0, 0.2, (count, 1)))
    )
    index[YEARS < 1994, :2] *= 0.3
    early *= [1e-4, 1e-3, 20] * np.exp(rng.normal(0, [0.5, 0.6, 0.8], early.shape))
    early[YEARS > 1990, :2], early[YEARS < 1966, 2] = np.nan, np.nan
    series = pd.DataFrame(early, columns=["eggs", "larvae", "zero_group"])
    truth = [("main", quantity, value) for quantity, value in (PUBLISHED | CHOSEN).items()]
    truth += [("main", "mean_ssb", ssb.mean()), ("main", "last_ssb", ssb[-1])]
    return {
        "landings.dat": _lowestoft(
            "landings in thousands", "1 2\n1959 2012\n4 9\n1", landings[:, 3:]
        ),
        "survey.dat": _lowestoft(
            "survey indices",
            "101\nWinter trawl\n1981 2012\n1 1 0 0\n1 9",
            np.column_stack([np.ones(count), index])[YEARS >= 1981],
        ),
        "weight.csv": pd.DataFrame(weight, YEARS, range(1, 10)).rename_axis("year").reset_index(),
        "maturity.csv": pd.DataFrame(maturity, YEARS, range(1, 10))
        .rename_axis("year")
        .reset_index(),
        "series.csv": pd.DataFrame({"year": YEARS, **series, "temperature": temperature}),
        "true_ssb.csv": pd.DataFrame({"year": YEARS, "ssb": ssb}),
        "truth.csv": pd.DataFrame(truth, columns=["model", "quantity", "value"]),
    }


def _lowestoft(title: str, header: str, rows: np.ndarray) -> str:
    body = "".join(" ".join(f"{value:.5g}" for value in row) + "\n" for row in rows)
    return f"Simulated data: {title}\n{header}\n{body}"
