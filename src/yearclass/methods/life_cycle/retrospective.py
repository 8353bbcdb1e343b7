"""How the estimates change as the last years are peeled off, with Mohn's ρ."""

import numpy as np
import pandas as pd

from yearclass.figures.plate import Plate
from yearclass.figures.style import band, colour, panels, shared_legend, whole_numbers
from yearclass.methods.life_cycle.data import BILLION, TONNES
from yearclass.stats.estimates import median_interval
from yearclass.stats.posterior import Posterior

_LABELS = {
    "ssb": "Spawning biomass (tonnes)",
    "recruits": "Recruits",
    "mean_f": "Mean F (per year)",
}


def look_back(fits: list[Posterior]) -> dict[str, pd.DataFrame]:
    table = peel_table(fits, fits[0].about["years"][0], fits[0].about["fished_ages"][0])
    rho = mohns_rho(table).reset_index().assign(converged=table.converged.all())
    return {"retrospective": table, "mohns_rho": rho}


def peel_table(fits: list[Posterior], first: int, recruit_age: int) -> pd.DataFrame:
    """`fits` are the main one and then each peel; `first` is their first year."""
    frames = []
    for peel, fit in enumerate(fits):
        recruits = fit["log_recruits"] if peel else fit["log_numbers"][:, recruit_age - 1]
        draws = {
            "ssb": np.exp(fit["log_ssb"]) * TONNES,
            "recruits": np.exp(recruits) * BILLION,
            "mean_f": fit["mean_f"],
        }
        years = first + np.arange(recruits.shape[1])
        frames += [
            pd.DataFrame(
                {
                    "quantity": name,
                    "peel": peel,
                    "year": years,
                    **median_interval(values),
                    "converged": fit.converged,
                }
            )
            for name, values in draws.items()
        ]
    return pd.concat(frames, ignore_index=True)


def peel_plate(table: pd.DataFrame) -> Plate:
    rho = mohns_rho(table)
    figure, axes = panels(3, size=(3.3, 2.9))
    recent = table[table.year > table.year.max() - 25]
    for panel, (name, label) in zip(axes, _LABELS.items(), strict=True):
        for peel, rows in recent[recent.quantity == name].groupby("peel"):
            if peel:
                panel.plot(
                    rows.year,
                    rows.estimate,
                    "o-",
                    markevery=[-1],
                    color=colour(peel),
                    lw=1,
                    label=f"To {rows.year.max()}",
                )
            else:
                band(
                    panel,
                    rows.year,
                    rows.estimate,
                    rows.lower,
                    rows.upper,
                    label="All years, 95% interval",
                )
        panel.set(title=f"Mohn's ρ = {rho[name]:+.2f}", xlabel="Year", ylabel=label, ylim=(0, None))
        whole_numbers(panel, 4)
    shared_legend(figure, axes, 6)
    return Plate(figure, "", [f"peel {peel}" for peel in table.peel[~table.converged].unique()])


def mohns_rho(table: pd.DataFrame) -> pd.Series:
    """The mean relative difference of each peel's last year from the full fit in that year."""
    full = table[table.peel == 0].set_index(["quantity", "year"]).estimate
    ends = table[table.peel > 0].sort_values("year").groupby(["quantity", "peel"]).tail(1)
    relative = ends.set_index(["quantity", "year"]).estimate / full - 1
    return relative.groupby("quantity").mean().rename("mohns_rho")
