"""Figures that check the life-cycle fit: series, residuals, predictive P values, priors, traces."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from yearclass.claims.words import term
from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREY,
    ORANGE,
    band,
    colour,
    panels,
    prior_and_posterior,
    shared_legend,
    single,
    whole_numbers,
)
from yearclass.methods.life_cycle.data import BILLION, Stock
from yearclass.methods.life_cycle.parameters import (
    KEY_PARAMETERS,
    Parameter,
    is_density,
    panel_title,
    parameters,
)
from yearclass.methods.life_cycle.settings import EARLY_STAGES, Model
from yearclass.methods.life_cycle.terms import TERMS
from yearclass.steps.results import Results


def check_plates(
    results: Results, stock: Stock, model: Model, unconverged: Callable[[], list[str]]
) -> Plates:
    def of_main(draw: Callable[[list[Parameter]], Figure], caption: str) -> Plate:
        return of_all(
            lambda found: draw([p for p in found if KEY_PARAMETERS.match(p.name)]), caption
        )

    def of_all(draw: Callable[[list[Parameter]], Figure], caption: str) -> Plate:
        found = parameters(results["main"], stock, model)
        return Plate(draw(found), caption, unconverged())

    return {
        "series_fits": lambda: Plate(
            _series_fits(results["series_fits"]),
            "The fit to each series. Indices are divided by their catchability.",
            unconverged(),
        ),
        "residuals": lambda: Plate(
            _bubbles(results["series_fits"]),
            "Standardised residuals: blue where more was observed than fitted, orange where less. "
            "Area shows size.",
            unconverged(),
        ),
        "predictive_checks": lambda: Plate(
            _predictive(results["predictive_checks"]),
            "The share of simulated series that exceed the observed one in each statistic. Values "
            "near 0 or 1 mark a misfit.",
            unconverged(),
        ),
        "prior_posterior": lambda: of_main(
            _priors, "Posteriors (grey) and priors (line) of the main parameters."
        ),
        "traces": lambda: of_main(_traces, "The chains of the main parameters."),
        "chain_autocorrelation": lambda: of_all(
            _autocorrelation,
            "Autocorrelation within chains, with a line for every parameter (Fig. S2). The chains "
            "are not thinned; the effective sample size allows for it.",
        ),
        "cross_correlations": lambda: of_all(
            _cross_correlations, "Posterior correlations of all parameters, by kind (Fig. S3)."
        ),
    }


def _series_fits(fits: pd.DataFrame) -> Figure:
    groups = list(fits.groupby(["series", "age"], sort=False))
    figure, axes = panels(len(groups), 4, (2.5, 1.6))
    for panel, ((name, age), rows) in zip(axes, groups, strict=True):
        logs = np.log10(rows.set_index("year")[["estimate", "lower", "upper", "observed"]])
        logs = logs.reindex(range(rows.year.min(), rows.year.max() + 1))
        band(panel, logs.index, logs.estimate, logs.lower, logs.upper, lw=1)
        panel.plot(logs.observed, "k.", ms=2.5)
        panel.set_title(f"{name}, age {age}" if age else term(name, TERMS), fontsize=8.5)
        whole_numbers(panel, 3)
    figure.supxlabel("Year")
    weighed = ((fits.age == 0) & ~fits.series.isin(EARLY_STAGES)).any()
    figure.supylabel("Log₁₀ of fish, or of tonnes" if weighed else "Log₁₀ numbers of fish")
    return figure


def _bubbles(fits: pd.DataFrame) -> Figure:
    groups = list(fits[fits.age > 0].groupby("series", sort=False))
    figure, axes = panels(len(groups), 1, (7.5, 2.2), sharex=True)
    for panel, (name, rows) in zip(axes, groups, strict=True):
        panel.scatter(
            rows.year,
            rows.age,
            30 * rows.residual.abs(),
            np.where(rows.residual > 0, BLUE, ORANGE),
            alpha=0.8,
            lw=0,
        )
        panel.set(
            title=name,
            ylabel="Age",
            yticks=rows.age.unique()[:: rows.age.nunique() // 10 + 1],
            ylim=(rows.age.min() - 0.6, rows.age.max() + 0.6),
        )
    for size in (1, 2):
        axes[0].scatter([], [], 30 * size, GREY, lw=0, label=f"{size} SD")
    figure.supxlabel("Year")
    shared_legend(figure, axes[:1])
    return figure


def _predictive(checks: pd.DataFrame) -> Figure:
    figure, axes = single(height=1 + 0.18 * min(checks.series.nunique(), 100))
    for (statistic, rows), marker in zip(checks.groupby("statistic"), "os", strict=True):
        axes.plot(rows.p_value, range(len(rows)), marker, label=statistic)
    axes.axvspan(0.025, 0.975, color=GREY, alpha=0.1, lw=0)
    names = [term(name, TERMS).replace("/age ", ", age ") for name in checks.series.unique()]
    axes.set_yticks(range(len(names)), names)
    axes.set(xlabel="Posterior predictive P", xlim=(-0.02, 1.02))
    axes.invert_yaxis()
    shared_legend(figure, [axes])
    return figure


def _unit(parameter: Parameter) -> tuple[str, float]:
    return panel_title(parameter.name), BILLION if is_density(parameter.name) else 1


def _priors(key: list[Parameter]) -> Figure:
    figure, axes = panels(len(key), 3, (2.8, 1.8))
    for panel, parameter in zip(axes, key, strict=True):
        title, scale = _unit(parameter)
        prior_and_posterior(panel, parameter.draws.ravel(), parameter.prior.pdf, scale)
        panel.set_title(title)
    figure.supylabel("Density")
    return figure


def _traces(key: list[Parameter]) -> Figure:
    figure, axes = panels(len(key), 3, (3, 1.7))
    for panel, parameter in zip(axes, key, strict=True):
        title, scale = _unit(parameter)
        shown = np.arange(0, parameter.draws.shape[1], parameter.draws.shape[1] // 300 + 1)
        for chain, draws in enumerate(parameter.draws):
            panel.plot(shown, draws[shown] * scale, color=colour(chain), lw=0.4, alpha=0.8)
        panel.set_title(title)
    figure.supxlabel("Iteration")
    return figure


def _autocorrelation(found: list[Parameter]) -> Figure:
    figure, axes = single(height=2.8)
    draws = np.array([parameter.draws for parameter in found])
    draws -= draws.mean(axis=2, keepdims=True)
    lags = np.arange(1, 21)
    products = [np.sum(draws[..., lag:] * draws[..., :-lag], axis=(1, 2)) for lag in lags]
    axes.plot(lags, products / np.sum(draws**2, axis=(1, 2)), color=BLUE, lw=0.6, alpha=0.4)
    axes.axhline(0, color=GREY, lw=0.8)
    axes.set(xlabel="Lag (iterations)", ylabel="Autocorrelation")
    whole_numbers(axes)
    return figure


def _cross_correlations(found: list[Parameter]) -> Figure:
    figure, axes = single(height=5.2)
    correlations = np.corrcoef([parameter.draws.ravel() for parameter in found])
    cells = axes.pcolormesh(correlations, cmap="RdBu", vmin=-1, vmax=1, rasterized=True)
    kinds = pd.Series([parameter.name.split("/")[0] for parameter in found])
    # A kind is named where there is room: the first parameters each have one row.
    places = [i for i in kinds.drop_duplicates().index if (kinds == kinds[i]).sum() > 2 or not i]
    names = [term(kinds[i], TERMS) if i else "life-cycle parameters" for i in places]
    axes.set_yticks(places, names, va="top")
    axes.set_xticks(places, [""] * len(places))
    axes.set(xlabel="The same parameters, in the order of their table")
    axes.invert_yaxis()
    figure.colorbar(cells, label="Correlation")
    return figure
