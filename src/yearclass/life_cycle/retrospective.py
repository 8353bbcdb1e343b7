"""Step: how the estimates change as the last years are peeled off, with Mohn's ρ."""

import numpy as np
import pandas as pd

from yearclass.life_cycle.data import BILLION, TONNES
from yearclass.report.style import Gallery, band, colour, panels, shared_legend, whole_numbers
from yearclass.stats.estimates import median_interval
from yearclass.stats.posterior import Posterior
from yearclass.study.job import Job

_LABELS = {
    "ssb": "Spawning biomass (tonnes)",
    "recruits": "Recruits",
    "mean_f": "Mean F (per year)",
}


def run(job: Job) -> None:
    first, frames = job.read("input.csv").year.min(), []
    for peel in range(job["retrospective_years"] + 1):
        fit = Posterior.load(job.folder / "fits" / (f"peel_{peel}.nc" if peel else "main.nc"))
        recruits = fit["log_recruits"] if peel else fit["log_numbers"][:, job["recruit_age"] - 1]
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
    table = pd.concat(frames, ignore_index=True)
    rho = mohns_rho(table)
    job.write_tables(
        {
            "retrospective": table,
            "mohns_rho": rho.reset_index().assign(converged=table.converged.all()),
        }
    )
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
    Gallery(job).add(
        "retrospective",
        figure,
        "",
        [f"peel {peel}" for peel in table.peel[~table.converged].unique()],
    )


def mohns_rho(table: pd.DataFrame) -> pd.Series:
    """The mean relative difference of each peel's last year from the full fit in that year."""
    full = table[table.peel == 0].set_index(["quantity", "year"]).estimate
    ends = table[table.peel > 0].sort_values("year").groupby(["quantity", "peel"]).tail(1)
    relative = ends.set_index(["quantity", "year"]).estimate / full - 1
    return relative.groupby("quantity").mean().rename("mohns_rho")
