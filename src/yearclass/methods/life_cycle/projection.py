"""The stock run forward from each posterior draw, under chosen levels of F."""

import numpy as np
import pandas as pd

from yearclass.figures.plate import Plate
from yearclass.figures.style import band, colour, panels, shared_legend, whole_numbers
from yearclass.methods.life_cycle.data import BILLION, TONNES, Stock
from yearclass.methods.life_cycle.dynamics import (
    cap,
    catch,
    draw_below,
    log_per_spawner,
    next_year,
    total_mortality,
)
from yearclass.methods.life_cycle.fitting import log_early_survival, process_error, rates_of
from yearclass.methods.life_cycle.predictive import fishing_mortality
from yearclass.methods.life_cycle.settings import Model, Projection
from yearclass.stats.estimates import median_interval
from yearclass.stats.posterior import Posterior
from yearclass.stats.seed import Seed

_RECENT_YEARS = 3
_LABELS = {"ssb": "Spawning biomass (tonnes)", "recruits": "Recruits", "catch": "Catch (numbers)"}


def look_ahead(
    data: pd.DataFrame, main: Posterior, model: Projection, seed: Seed
) -> dict[str, pd.DataFrame]:
    model = model.with_ages(data)
    stock, draws, years = Stock.of(data, model.oldest_age), main.joined(), model.projection["years"]
    # Every level meets the same future, so their differences are due to fishing alone.
    table = pd.concat(
        project(draws, stock, model, f, years, seed.rng("life_cycle.projection"))
        for f in model.projection["f"]
    )
    return {"projection": table.assign(converged=main.converged)}


def projection_plate(table: pd.DataFrame) -> Plate:
    figure, axes = panels(3, size=(3.3, 2.9))
    for panel, (name, label) in zip(axes, _LABELS.items(), strict=True):
        for i, (f, rows) in enumerate(table[table.quantity == name].groupby("f")):
            band(
                panel,
                rows.year,
                rows.estimate,
                rows.lower,
                rows.upper,
                colour(i),
                label=f"F = {f:g}",
            )
        panel.set(xlabel="Year", ylabel=label, ylim=(0, None))
        whole_numbers(panel, 4)
    shared_legend(figure, axes, 6)
    return Plate(figure, "", [] if table.converged.all() else ["main"])


def project(
    draws: dict[str, np.ndarray],
    stock: Stock,
    model: Model,
    mean_f: float,
    years: int,
    rng: np.random.Generator,
) -> pd.DataFrame:
    """Biology stays at its recent mean and survival as it was last, and temperatures are resampled
    from the past."""
    rates, f = rates_of(draws, model), fishing_mortality(draws, model)[:, -1]
    z = total_mortality(f, stock.mortality[:, -1], rates, model)
    numbers, zero_group = (
        np.exp(draws["log_numbers"][..., -1]),
        np.exp(draws["log_early"][:, 2, -1]),
    )
    weight, mortality = (
        v[:, -_RECENT_YEARS:].mean(axis=1) for v in (stock.spawning_weight, stock.mortality)
    )
    f = f * mean_f / f[:, model.recruit_age - 1 :].mean(axis=1, keepdims=True)
    fished_first = (stock.f_before_spawning + 0 * stock.mortality)[:, -1]
    change = process_error(draws)[..., -1]
    # A plus group whose survival stayed above 1 would grow without end.
    change[:, -1] = np.minimum(change[:, -1], mortality[-1])
    rows, log_ssb = [], draws["log_ssb"][:, -1:]
    for year in stock.years[-1] + np.arange(1, years + 1):
        if model.fixed_early_life:
            error = draw_below(cap(numbers, rates, model), 0, draws["zero_group_sd"], rng)
        else:
            error = rng.normal(log_early_survival(draws, log_ssb)[:, 0], draws["zero_group_sd"])
        numbers = next_year(numbers, zero_group, error, z, rates, model, change)
        z = total_mortality(f, mortality, rates, model)
        ssb = numbers * np.exp(-fished_first * f) @ weight
        log_ssb = np.log(ssb)[:, None]
        per_kg = log_per_spawner(model.early_life)[2] * model.fixed_early_life
        log_rate = rng.normal(per_kg, draws.get("spawning_sd", 0 * ssb))
        if stock.temperature is not None:
            log_rate += draws["temperature_effect"][:, 0] * rng.choice(
                stock.temperature[0], len(ssb)
            )
        zero_group = ssb * np.exp(log_rate)
        values = {
            "ssb": ssb * TONNES,
            "recruits": numbers[:, model.recruit_age - 1] * BILLION,
            "catch": catch(numbers, f, z).sum(axis=1) * BILLION,
        }
        rows += [
            {"f": mean_f, "quantity": name, "year": year, **median_interval(v)}
            for name, v in values.items()
        ]
    return pd.DataFrame(rows)
