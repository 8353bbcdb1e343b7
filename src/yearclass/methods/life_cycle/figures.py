"""The life-cycle model's figures. Those of its results are here; its checks are next door."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    GREY,
    band,
    colour,
    line_look,
    log_scale,
    marker,
    message,
    panels,
    say,
    shared_legend,
    single,
    whiskers,
    whole_numbers,
)
from yearclass.methods.life_cycle.check_figures import check_plates
from yearclass.methods.life_cycle.data import Stock
from yearclass.methods.life_cycle.parameters import is_density, panel_title
from yearclass.methods.life_cycle.settings import RUN_NAMES, Model
from yearclass.steps.results import Results

MILLION = 1e6
_LIMITS = ["estimate", "lower", "upper"]


def plates(results: Results, model: Model) -> Plates:
    model = model.with_ages(results["data"])
    stock = Stock.of(results["data"], model.oldest_age)

    def failed() -> list[str]:
        return [RUN_NAMES[run] for run in results["convergence"].query("not converged").model]

    def main() -> list[str]:
        return [name for name in failed() if name == RUN_NAMES["main"]]

    biomass, built_in = "Spawning biomass", ""
    if stock.temperature is not None:
        biomass += ", and recruits against the temperature of their larval year"
    if model.density_dependent_ages:
        built_in = " The model builds in the fall of survival with abundance; the verdicts test it."
    return {
        "ssb": lambda: Plate(
            _biomass(results["ssb"], results["abundance"], stock, model),
            f"{biomass} (the paper's Fig. 5). Medians and 95% intervals, here and below.",
            main(),
        ),
        "stock_recruit": lambda: Plate(
            _stock_recruit(results["stock_recruit"], model),
            "Recruits by year class, and against the biomass of their parents.",
            main(),
        ),
        "compensation": lambda: Plate(
            _compensation(results["juvenile_survival"], results["estimates"]),
            "Juvenile survival through time and against abundance, and variability by stage "
            f"(Fig. 4). Open points are stages that nothing observed.{built_in}",
            main(),
        ),
        "stage_relationships": lambda: Plate(
            _relationships(results["stage_curves"], results["series_fits"]),
            "Each juvenile age against the stage before, without fishing. Points are indices "
            "divided by catchability (Fig. 3).",
            main(),
        ),
        "survival_correlations": lambda: Plate(
            _correlations(results["survival_correlations"]),
            "Correlation of log abundance with survival, from the indices alone (Fig. 2). These "
            "intervals take years as independent, and are no test of density dependence.",
        ),
        "cannibal_ages": lambda: Plate(
            _cannibal_ages(ages := results["cannibal_ages"]),
            "Correlation of each age's log numbers with the error in 0-group survival, in a fit "
            "without cannibals.",
            [RUN_NAMES[run] for run in ages.model[~ages.converged.astype(bool)]],
        ),
        "process_errors": lambda: Plate(
            _process_errors(results["process_errors"]),
            "Each year's errors in early survival, and any change in that of the fished ages. "
            "Where these are shown by age, a dot marks a 95% interval that excludes zero.",
            main(),
        ),
        "fishing": lambda: Plate(
            _fishing(results["parameters"], results["fishing"]),
            "Selectivity, effort and fishing mortality.",
            main(),
        ),
        "observation": lambda: Plate(
            _observation(results["parameters"], stock),
            "The surveys' catchability and observation error by age.",
            main(),
        ),
        **check_plates(results, stock, model, main),
        "sensitivity": lambda: Plate(
            _sensitivity(results["sensitivity"], results["sensitivity_ssb"]),
            "The main parameters and spawning biomass in each sensitivity run.",
            failed(),
        ),
    }


def _scaled(rows: pd.DataFrame, unit: float) -> pd.DataFrame:
    return rows.assign(**{name: rows[name] / unit for name in _LIMITS})


def _biomass(ssb: pd.DataFrame, abundance: pd.DataFrame, stock: Stock, model: Model) -> Figure:
    figure, axes = panels(1 if stock.temperature is None else 2, size=(4.2, 3.2))
    band(axes[0], ssb.year, *(ssb[name] / 1000 for name in _LIMITS), label="Model")
    if ssb.assessment.notna().any():
        axes[0].plot(
            ssb.year, ssb.assessment / 1000, "ko-", lw=0.7, ms=2.5, label="Given for comparison"
        )
    axes[0].set(xlabel="Year", ylabel="Spawning biomass (thousand tonnes)", ylim=(0, None))
    shared_legend(figure, axes[:1])
    if stock.temperature is not None:
        age = model.recruit_age
        recruits = _scaled(abundance[abundance.stage == f"age {age}"].iloc[age:], MILLION)
        whiskers(axes[1], stock.temperature[0, :-age], recruits)
        axes[1].set(
            xlabel="Temperature anomaly (°C)",
            ylabel=f"Recruits at age {age} (millions)",
            ylim=(0, None),
        )
    return figure


def _stock_recruit(classes: pd.DataFrame, model: Model) -> Figure:
    figure, (yearly, paired) = panels(2, size=(4, 2.9), sharey=True)
    rows = _scaled(classes, MILLION)
    whiskers(yearly, rows.year_class, rows)
    whiskers(paired, rows.ssb / 1000, rows)
    yearly.set(xlabel="Year class", ylabel=f"Recruits at age {model.recruit_age} (millions)")
    paired.set(xlabel="Spawning biomass (thousand tonnes)", xlim=(0, None))
    log_scale(yearly)
    return figure


def _compensation(survival: pd.DataFrame, estimates: pd.DataFrame) -> Figure:
    figure, (yearly, crowding, variance) = panels(3, size=(3.3, 3))
    age, juveniles, young = (
        max(survival.to_age, default=1),
        survival[survival.stage == "age 1"],
        survival[survival.stage == "zero_group"],
    )
    if age > 1:
        band(yearly, juveniles.year_class, *(juveniles[name] for name in _LIMITS))
        yearly.set(xlabel="Year class", ylabel=f"Survival from age 1 to {age}")
    else:
        say(yearly, "The model follows no juvenile age.")
    if len(young):
        whiskers(crowding, young.entering / MILLION, young)
        crowding.set(xlabel="0-group (millions)", ylabel=f"Fish of age {age} per 0-group fish")
        log_scale(crowding, "x")
    else:
        say(crowding, "The model does not count the 0-group.")
    rows = estimates[estimates.quantity.str.startswith("log_variance/")]
    stages = rows.quantity.str.removeprefix("log_variance/").replace(
        {"ssb": "spawners", "zero_group": "0-group"}
    )
    places, assumed = np.arange(len(rows)), rows.note.notna().to_numpy()
    whiskers(variance, places[~assumed], rows[~assumed])
    whiskers(variance, places[assumed], rows[assumed], GREY, mfc="white")
    variance.set_xticks(range(len(rows)), stages, rotation=45, ha="right")
    variance.set(ylabel="Variance of log abundance", ylim=(0, None))
    return figure


def _relationships(curves: pd.DataFrame, fits: pd.DataFrame) -> Figure:
    if curves.empty:
        return message("Nothing counts the fish before they recruit.")
    figure, axes = panels(curves.age.nunique(), 2, (3.6, 2.7))
    counted = fits[(fits.series == "zero_group") | ((fits.age > 0) & (fits.series != "landings"))]
    observed = counted.groupby(["age", "year"])["observed"].mean() / MILLION
    for panel, (age, rows) in zip(axes, curves.groupby("age"), strict=True):
        band(panel, rows.entering / MILLION, *(rows[name] / MILLION for name in _LIMITS))
        pairs = [
            (x, observed[a + 1, y + 1])
            for (a, y), x in observed.items()
            if a == age and (a + 1, y + 1) in observed
        ]
        whole_numbers(panel, 4)
        panel.plot(*np.reshape(pairs, (-1, 2)).T, "ko", mfc="none")
        panel.set(
            xlabel=f"{f'Age {age}' if age else '0-group'} (millions)",
            ylabel=f"Age {age + 1} (millions)",
        )
    return figure


def _correlations(correlations: pd.DataFrame) -> Figure:
    if correlations.empty:
        return message("This needs a survey that covers three successive ages.")
    figure, axes = single(height=2.9)
    for i, (fleet, rows) in enumerate(correlations.groupby("series", sort=False)):
        whiskers(axes, rows.age + 0.1 * i, rows, colour(i), label=fleet)
    axes.axhline(0, color=GREY, lw=0.8)
    axes.set(xlabel="Age", ylabel="Correlation", ylim=(-1, 1), xticks=correlations.age.unique())
    shared_legend(figure, [axes])
    return figure


def _cannibal_ages(ages: pd.DataFrame) -> Figure:
    if ages.empty:
        return message("This needs the sensitivity run without cannibalism.")
    figure, axes = single(height=2.7)
    whiskers(axes, ages.age, ages)
    axes.axhline(0, color=GREY, lw=0.8)
    axes.set(xlabel="Age", ylabel="Correlation")
    whole_numbers(axes, 10)
    return figure


def _process_errors(errors: pd.DataFrame) -> Figure:
    by_age = errors.quantity.str.startswith("survival/")
    own, errors = errors[by_age], errors[~by_age]
    figure, axes = panels(errors.quantity.nunique() + by_age.any(), size=(4, 2.6))
    labels = {"spawning": "Log eggs", "zero_group": "Log 0-group survival"}
    labels |= {"recruitment": "Log recruits", "survival": "Log survival of fished ages"}
    for panel, (name, rows) in zip(axes, errors.groupby("quantity", sort=False), strict=False):
        band(panel, rows.year, *(rows[limit] for limit in _LIMITS))
        panel.axhline(0, color=GREY, lw=0.8)
        panel.set(xlabel="Year", ylabel=labels[name])
    if by_age.any():
        age = own.quantity.str.split().str[-1].astype(int)
        grid = own.assign(age=age).pivot(index="age", columns="year", values="estimate")
        reach = own[["lower", "upper"]].abs().max(axis=None)  # so that mere noise looks pale
        cells = axes[-1].pcolormesh(
            grid.columns, grid.index, grid, shading="nearest", cmap="RdBu", vmin=-reach, vmax=reach
        )
        clear = own.lower * own.upper > 0
        axes[-1].plot(own.year[clear], age[clear], "k.", ms=2)
        figure.colorbar(cells, ax=axes[-1], label="An age's own log survival (median)")
        axes[-1].set(xlabel="Year", ylabel="Age", yticks=grid.index[:: len(grid) // 8 + 1])
    return figure


def _fishing(parameters: pd.DataFrame, fishing: pd.DataFrame) -> Figure:
    figure, (selectivity, *yearly) = panels(3, size=(3.2, 2.7))
    rows = parameters[parameters.parameter.str.startswith("log_first_year_f/")]
    ages = rows.parameter.str.split().str[-1].astype(int)
    whiskers(selectivity, ages, np.exp(rows[_LIMITS]))
    selectivity.set(xlabel="Age", ylabel="F in the first year (per year)", ylim=(0, None))
    whole_numbers(selectivity, 8)
    labels = {
        "effort": "Log effort, from the first year",
        "mean_f": "Mean F of fished ages (per year)",
    }
    for panel, (name, label) in zip(yearly, labels.items(), strict=True):
        rows = fishing[fishing.quantity == name]
        band(panel, rows.year, *(rows[limit] for limit in _LIMITS))
        panel.set(xlabel="Year", ylabel=label)
    return figure


def _observation(parameters: pd.DataFrame, stock: Stock) -> Figure:
    if not stock.indices:
        return message("There is no survey at age.")
    figure, (catchability, error) = panels(2, size=(4, 2.9))
    table = parameters.set_index("parameter")
    groups = list(dict.fromkeys((series.name, series.period) for series in stock.indices))
    for i, (fleet, period) in enumerate(groups):
        own = [s for s in stock.indices if (s.name, s.period) == (fleet, period)]
        ages, label = (
            np.array([s.age for s in own]) + 0.08 * i,
            f"{fleet} from {period}" if period else fleet,
        )
        whiskers(
            catchability, ages, table.loc[[f"log_q/{s.label}" for s in own]], colour(i), label=label
        )
        if i == [name for name, _ in groups].index(fleet):
            ages = np.array([age for name, age in stock.index_errors if name == fleet])
            whiskers(
                error,
                ages + 0.08 * i,
                table.loc[[f"index_sd/{fleet}/age {age}" for age in ages]],
                colour(i),
            )
    catchability.set(xlabel="Age", ylabel="Log catchability (index per fish)")
    error.set(xlabel="Age", ylabel="Observation error (SD of logs)", ylim=(0, None))
    for panel in (catchability, error):
        whole_numbers(panel, 10)
    shared_legend(figure, [catchability])
    return figure


def _sensitivity(parameters: pd.DataFrame, ssb: pd.DataFrame) -> Figure:
    runs = list(ssb.model.unique())
    figure, (biomass, *axes) = panels(parameters.parameter.nunique() + 1, 4, (2.4, 2))
    for i, run in enumerate(runs):
        rows = ssb[ssb.model == run]
        biomass.plot(rows.year, rows.estimate / 1000, lw=1, label=RUN_NAMES[run], **line_look(i))
    biomass.set(title="SSB (thousand tonnes)", ylim=(0, None))
    whole_numbers(biomass, 3)
    for panel, (name, rows) in zip(axes, parameters.groupby("parameter", sort=False), strict=True):
        for run, own in rows.groupby("model"):
            whiskers(
                panel,
                [runs.index(run)],
                _scaled(own, 1e-9 if is_density(name) else 1),
                colour(runs.index(run)),
                marker=marker(runs.index(run)),
            )
        panel.set(
            title=panel_title(name),
            xticks=[],
            xlim=(-0.5, len(runs) - 0.5),
        )
    shared_legend(figure, [biomass], 6)
    return figure
