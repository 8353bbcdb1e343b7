"""The meta-analysis's figures."""

from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREY,
    ORANGE,
    colour,
    density_curve,
    forest,
    marker,
    message,
    panels,
    shared_legend,
    single,
    whiskers,
    whole_numbers,
)
from yearclass.methods.interactions.families import fits_of, of_full_models
from yearclass.methods.interactions.naming import Named
from yearclass.methods.interactions.region_map import region_map
from yearclass.methods.interactions.variants import REGIONAL_MODELS
from yearclass.names import slug
from yearclass.steps.results import Results

_LINES = {"u3.1": (ORANGE, "--"), "u3.3": (ORANGE, "-"), "h3.1": (BLUE, "--"), "h3.3": (BLUE, "-")}
_LEGEND = {"u3.1": "Unpooled", "u3.3": "Unpooled, AR(1)", "h3.1": "Pooled", "h3.3": "Pooled, AR(1)"}
_EFFECT = "Interaction coefficient (per Mg/km²)"
_SMALL = (2.3, 1.8)


def plates(given: Results) -> Plates:
    results = Named(given)
    by_species = {
        f"{name}_{slug(species)}": partial(draw, results, species)
        for species in given["data"].species.unique()
        for name, draw in (("partial_regression", _regression_plate), ("posteriors", _posteriors))
    }

    def failed(pattern: str) -> list[str]:
        fits = results["convergence"]
        names = fits.model[~fits.converged & fits.model.str.contains(pattern)]
        return [name.rpartition("/")[0] for name in names]

    return {
        "map": lambda: Plate(
            region_map(results["regions"], results["outlines"]),
            "The regions (the paper's Fig. 1). Shorelines are from GSHHG (Wessel & Smith 1996).",
        ),
        "series": lambda: Plate(
            _series(results["data"]),
            "Standardised recruits and interacting species (the paper's Fig. 2).",
        ),
        **by_species,
        "effects": lambda: Plate(
            _effects(results["verdicts"]),
            "Each species' effect on recruitment, apart from long trends, with its 95% interval. "
            "Each is divided by the least effect that would matter, which allows for how much that "
            "species' abundance varies. An interval within the band rules out such an effect.",
        ),
        "shrinkage": lambda: Plate(
            _shrinkage(results["regional_interactions"], results["estimates"]),
            "By the paper's procedure, whose interval is not the verdict's: it leaves long trends "
            "in the data. Pooling draws each region's coefficient towards the overall mean. Means "
            "and 95% intervals.",
            failed(r"3\.3$"),
        ),
        "robustness": lambda: Plate(
            _robustness(results["robustness"], results["estimates"]),
            "The overall effect under the other prior and without any region tried. The band is "
            "the main fit's.",
            failed(r"h3\.3(?! with CV)"),
        ),
        "measurement_error": lambda: Plate(
            _measurement_error(errors := results["measurement_error"]),
            "The effect as measurement error on spawners and on the interacting species grows.",
            _unconverged(errors),
        ),
        "gradients": lambda: _gradient_plate(results),
    }


def _unconverged(effects: pd.DataFrame) -> list[str]:
    return list(effects.species[~effects.converged])


def _regression_plate(results: Results, species: str) -> Plate:
    data, effects = (
        results[name][results[name].species == species]
        for name in ("data", "regional_interactions")
    )
    return Plate(
        _partial_regressions(data, effects),
        f"Recruitment against {species}, with the effect of spawners removed from both (Figs 3 and "
        "4). The path runs from the open point to the filled one.",
        _unconverged(effects),
    )


def _gradient_plate(results: Results) -> Plate:
    effects = of_full_models(results["regional_interactions"])
    return Plate(
        _gradients(results["gradients"], effects, results["regions"]),
        "Regional coefficients against regional covariates, with least-squares lines.",
        _unconverged(effects),
    )


def _series(data: pd.DataFrame) -> Figure:
    figure, axes = panels(data.region.nunique(), 4, _SMALL)
    species = list(data.species.unique())
    for panel, (region, rows) in zip(axes, data.groupby("region", sort=False), strict=True):
        years = range(rows.year_class.min(), rows.year_class.max() + 1)
        panel.plot(
            rows.groupby("year_class").recruits.first().reindex(years), "k", lw=1, label="Recruits"
        )
        for name, own in rows.groupby("species"):
            i = species.index(name)
            panel.plot(
                own.set_index("year_class").pelagic.reindex(years),
                color=colour(i + (i >= 6)),  # black is the recruits'
                label=name,
            )
        panel.set(title=region, ylim=(0, None))
        whole_numbers(panel, 3)
    figure.supxlabel("Year class")
    figure.supylabel("Density (Mg/km²)")
    shared_legend(figure, axes, 6)
    return figure


def _partial_regressions(data: pd.DataFrame, effects: pd.DataFrame) -> Figure:
    figure, axes = panels(
        data.region.nunique(), 4, _SMALL if data.region.nunique() > 3 else (2.8, 2.4)
    )
    for panel, (region, rows) in zip(axes, data.groupby("region", sort=False), strict=True):
        x, y = (
            values - np.polyval(np.polyfit(rows.spawners, values, 1), rows.spawners)
            for values in (
                rows.pelagic.to_numpy(),
                np.log(rows.recruits / rows.spawners).to_numpy(),
            )
        )
        panel.plot(x, y, color=GREY, lw=0.7)
        panel.plot(x[0], y[0], "ko", mfc="white")
        panel.plot(x[-1], y[-1], "ko")
        ends = np.array([x.min(), x.max()])
        for effect in effects[effects.region == region].itertuples():
            shade, dashes = _LINES[effect.model]
            panel.plot(
                ends, effect.estimate * ends, dashes, color=shade, label=_LEGEND[effect.model]
            )
        panel.set_title(region)
        panel.xaxis.set_major_locator(MaxNLocator(3))
    figure.supxlabel(f"Residual {data.species.iloc[0]} density (Mg/km²)")
    figure.supylabel("Residual log recruits")
    shared_legend(figure, axes)
    return figure


def _posteriors(results: Named, species: str) -> Plate:
    every = fits_of(results, species)
    fits = {name: every[name] for name in REGIONAL_MODELS if name in every}
    regions = [results.names.get(name, name) for name in fits["u3.3"].about["regions"]]
    curves = [
        (region, {name: fit["coefficients"][:, j, 2] for name, fit in fits.items()})
        for j, region in enumerate(regions)
    ]
    if pooled := {name: fit["overall"][:, 2] for name, fit in fits.items() if "overall" in fit}:
        curves.append(("Overall mean", pooled))
    figure, axes = panels(len(curves), 4, _SMALL if len(curves) > 3 else (2.8, 2.4))
    for panel, (title, draws) in zip(axes, curves, strict=True):
        for name, values in draws.items():
            shade, dashes = _LINES[name]
            panel.plot(*density_curve(values), dashes, color=shade, lw=1.2, label=_LEGEND[name])
        panel.axvline(0, color=GREY, lw=0.8)
        panel.set(title=title, yticks=[], ylim=(0, None))
        panel.xaxis.set_major_locator(MaxNLocator(3))
    figure.supxlabel(_EFFECT)
    figure.supylabel("Posterior density")
    shared_legend(figure, axes)
    return Plate(
        figure,
        f"Posterior densities of the {species} coefficient by region (Fig. 5).",
        [_LEGEND[name] for name, fit in fits.items() if not fit.converged],
    )


def _overall(estimates: pd.DataFrame, species: str) -> pd.Series:
    return estimates.set_index(["model", "quantity"]).loc[f"{species}/h3.3", "overall_interaction"]


def _effects(verdicts: pd.DataFrame) -> Figure:
    """In sizes of interest, since the species' densities differ a hundredfold."""
    figure, axes = single(height=1.1 + 0.45 * len(verdicts))
    axes.axvspan(-1, 1, color=GREY, alpha=0.15, lw=0, label="Too small to matter")
    axes.axvline(0, color=GREY, lw=0.8)
    scaled = verdicts[["estimate", "lower", "upper"]].div(verdicts.size_of_interest, axis=0)
    forest(axes, range(len(verdicts)), scaled)
    names = verdicts.claim.str.removesuffix("/interaction") + ": " + verdicts.verdict
    axes.set_yticks(range(len(verdicts)), names)
    axes.set(xlabel="Effect on recruitment ÷ the least that would matter")
    axes.set_ylim(len(verdicts) - 0.5, -0.5)
    shared_legend(figure, [axes])
    return figure


def _shrinkage(effects: pd.DataFrame, estimates: pd.DataFrame) -> Figure:
    pooled = effects.species[effects.model == "h3.3"].unique()
    if not len(pooled):
        return message("No species is in enough regions to pool.")
    figure, axes = panels(len(pooled), 2, (4, 1 + 0.25 * effects.region.nunique()))
    for panel, species in zip(axes, pooled, strict=True):
        own, mean = effects[effects.species == species], _overall(estimates, species)
        places = np.arange(own.region.nunique())
        panel.axvspan(
            mean.lower,
            mean.upper,
            color=BLUE,
            alpha=0.12,
            lw=0,
            label="The paper's overall mean, 95% interval",
        )
        panel.axvline(0, color=GREY, lw=0.8)
        forest(panel, places - 0.15, own[own.model == "u3.3"], ORANGE, label=_LEGEND["u3.3"])
        forest(panel, places + 0.15, own[own.model == "h3.3"], BLUE, label=_LEGEND["h3.3"])
        # One ill-determined region should not squeeze all the others.
        means = own.estimate[own.model == "u3.3"]
        reach = 3 * (own.upper - own.lower)[own.model == "h3.3"].median()
        panel.set(
            title=species, xlabel=_EFFECT, xlim=(means.min() - reach / 2, means.max() + reach / 2)
        )
        panel.set_yticks(places, own.region.unique())
        panel.invert_yaxis()
    shared_legend(figure, axes)
    return figure


def _robustness(robustness: pd.DataFrame, estimates: pd.DataFrame) -> Figure:
    if robustness.empty:
        return message("No species is in enough regions to pool.")
    figure, axes = panels(robustness.species.nunique(), 2, (4, 1 + 0.2 * robustness.case.nunique()))
    for panel, (species, rows) in zip(axes, robustness.groupby("species", sort=False), strict=True):
        mean = _overall(estimates, species)
        panel.axvspan(mean.lower, mean.upper, color=BLUE, alpha=0.12, lw=0)
        panel.axvline(0, color=GREY, lw=0.8)
        forest(panel, range(len(rows)), rows)
        panel.set_yticks(range(len(rows)), rows.case)
        panel.set(title=species, xlabel="Overall interaction (per Mg/km²)")
        panel.invert_yaxis()
    return figure


def _measurement_error(errors: pd.DataFrame) -> Figure:
    figure, axes = panels(errors.species.nunique(), 2, (3.8, 2.4))
    pooled = errors.species.isin(errors.species[errors.region.isna()])
    shown = errors[errors.region.isna() | ~pooled].fillna({"region": "Overall"})
    names = list(shown.region.unique())
    for panel, (species, rows) in zip(axes, shown.groupby("species", sort=False), strict=True):
        for place, (region, own) in enumerate(rows.groupby("region", sort=False)):
            i = names.index(region)
            whiskers(panel, own.cv + 0.01 * place, own, colour(i), marker=marker(i), label=region)
        panel.axhline(0, color=GREY, lw=0.8)
        panel.set(title=species, xlabel="CV of measurement error", xticks=rows.cv.unique())
    figure.supylabel(_EFFECT)
    shared_legend(figure, axes, 6)
    return figure


def _gradients(gradients: pd.DataFrame, effects: pd.DataFrame, regions: pd.DataFrame) -> Figure:
    if gradients.empty:
        return message("This needs a covariate in the region table, and at least four regions.")
    figure, axes = panels(len(gradients), gradients.covariate.nunique(), (2.9, 2.4))
    for panel, line in zip(axes, gradients.itertuples(), strict=True):
        rows = effects[effects.species == line.species]
        x = regions.set_index("region")[line.covariate].reindex(rows.region).to_numpy(float)
        whiskers(panel, x, rows)
        ends = np.array([np.nanmin(x), np.nanmax(x)])
        panel.plot(ends, line.intercept + line.slope * ends, color=ORANGE)
        panel.set(title=f"{line.species}: P = {line.p_value:.2f}", xlabel=line.covariate)
    figure.supylabel(_EFFECT)
    return figure
