"""The adult-survival figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREY,
    band,
    colour,
    line_look,
    log_scale,
    marker,
    message,
    panels,
    prior_and_posterior,
    shared_legend,
    single,
    whiskers,
    whole_numbers,
)
from yearclass.methods.adult_survival.data import Surveys
from yearclass.methods.adult_survival.fitted import Fitted, fitted_form
from yearclass.methods.adult_survival.parameters import parameters
from yearclass.methods.adult_survival.settings import FORMS, SELECTIONS, Display
from yearclass.methods.adult_survival.terms import TERMS
from yearclass.steps.results import Results

_NO_FOOD = "This needs a food covariate, and enough juveniles to fit a recruitment curve."
_MARKERS = {"": "o", "at least": "^", "at most": "v"}
_TITLES = {
    "coefficient": "Effect of {}",
    "maturation": "Share maturing, g",
    "phi": "Autocorrelation, φ",
    "base_mean": "Logit top survival: mean",
    "base_sd": "Logit top survival: site SD",
    "scale_mean": "Log scale: mean",
    "scale_sd": "Log scale: site SD",
    "process_sd": "Process SD: {}",
}


def plates(results: Results, settings: Display) -> Plates:
    data, food = results["data"], settings.food

    def failed(*forms: str) -> list[str]:
        """The refit or model average of these forms; with none, the selections."""
        fits = results["convergence"].set_index("model").converged
        if not forms:
            return [_model_name(name) for name in SELECTIONS if not fits[name]]
        used = {f"{form}/average": fits[form] for form in forms if f"{form}/refit" not in fits}
        used |= {name: fits[name] for form in forms if (name := f"{form}/refit") in fits}
        return [_model_name(name) for name, converged in used.items() if not converged]

    def basis() -> str:
        refitted = "shepherd/refit" in set(results["convergence"].model)
        return "the refit" if refitted else "the model average"

    def surveys() -> Surveys:
        return Surveys.of_tables(data, results["observation_error"], settings.next_year)

    return {
        "selection": lambda: Plate(
            _selection(results["selection"], settings.support),
            "Evidence for each covariate, with two Monte Carlo errors. Triangles are bounds; the "
            "dashed line marks very strong evidence.",
            failed(),
        ),
        "series": lambda: Plate(
            _series(surveys(), results["states"].query("model.str.startswith('shepherd')")),
            "The surveys and covariates by site (the paper's Fig. 1; grey is all sites), and "
            "survival under the Shepherd form with 95% bands.",
            failed("shepherd"),
        ),
        "added_variables": lambda: Plate(
            _added_variables(results["added_variables"]),
            "Yearly survival under the logistic form against each variable, with the other's "
            "effect removed (Fig. 2). Survival here is the model's own, so the points' closeness "
            "to the line is no test of the fit.",
            failed("logistic"),
        ),
        "survival_surface": lambda: Plate(
            _surface(results["survival_surface"], food),
            "Survival at the average site, with its 95% interval (Figs 3A and B.3).",
            failed(*FORMS),
        ),
        "equilibrium": lambda: Plate(
            _equilibrium(results["equilibrium"], food, data.adults.max()),
            f"Equilibrium adult density under steady food, from {basis()} of the Shepherd form "
            "and our own recruitment curve (Fig. 3B). Where it is blank, the population grows "
            "without limit.",
            failed("shepherd"),
        ),
        "scenarios": lambda: Plate(
            _scenarios(results["scenarios"]),
            f"Simulated variability of adults as food varies, from {basis()} (Fig. 4). The legend "
            "says what food acts on.",
            failed("shepherd"),
        ),
        "scenarios_uncorrelated": lambda: Plate(
            _scenarios(results["scenarios_uncorrelated"]),
            "The same where food has no autocorrelation (φ = 0).",
            failed("shepherd"),
        ),
        "repeat_surveys": lambda: Plate(
            _repeats(results["repeats"], results["observation_error"]),
            "Repeat surveys against their site's mean that year. The band is one error SD about "
            "the 1:1 line (Fig. B.1).",
        ),
        "slab_sensitivity": lambda: Plate(
            _slab(results["slab_sensitivity"]),
            "How each Bayes factor moves with the slab's width. Triangles are bounds.",
            failed(),
        ),
        "prior_posterior": lambda: Plate(
            _priors(fitted_form(results, settings, "shepherd")),
            "Posteriors (grey) and priors (line) under the Shepherd form (Fig. B.2).",
            failed("shepherd"),
        ),
        "predictive_checks": lambda: Plate(
            _predictive(results["predictive_draws"]),
            "Posterior predictive checks (Fig. B.4). A cloud well below the line marks a misfit.",
            failed(*FORMS),
        ),
    }


def _model_name(model: str) -> str:
    """The form of "shepherd/refit" and the like."""
    return TERMS[model.partition("/")[0]]


def _covariate_name(name: str) -> str:
    if name.endswith("_next"):
        return f"next year's {name.removesuffix('_next')}"
    return TERMS.get(name, name)


def _selection(selection: pd.DataFrame, support: float) -> Figure:
    figure, axes = single(height=1.2 + 0.35 * selection.covariate.nunique())
    names = list(selection.covariate.unique())
    for i, (model, rows) in enumerate(selection.fillna({"bound": ""}).groupby("model", sort=False)):
        axes.plot([], [], "o", color=colour(i), label=_model_name(model))
        for e in rows.itertuples():
            marker = {"": "o", "at least": ">", "at most": "<"}[e.bound]
            place = names.index(e.covariate) + (-0.12, 0.12, 0)[i]
            axes.errorbar(
                e.two_ln_b,
                place,
                xerr=np.nan_to_num(2 * e.two_ln_b_error),
                fmt=marker,
                color=colour(i),
                ms=6,
            )
    axes.axvline(0, color=GREY, lw=0.8)
    axes.axvline(support, color=GREY, ls="--", lw=0.8)
    axes.set_yticks(range(len(names)), [*map(_covariate_name, names)])
    axes.set_xlabel("2 ln Bayes factor")
    axes.invert_yaxis()
    shared_legend(figure, [axes])
    return figure


def _series(surveys: Surveys, states: pd.DataFrame) -> Figure:
    figure, (*axes, ratio, survival, recruitment) = panels(len(surveys.series) + 3, 3, (3.2, 2.3))
    adults, juveniles = surveys.series["adults"], surveys.series["juveniles"]
    for s, site in enumerate(surveys.sites):
        style: dict[str, Any] = {"lw": 1, "ms": 2.5, "marker": marker(s), **line_look(s)}
        for panel, (name, values) in zip(axes, surveys.series.items(), strict=True):
            shared = values.shape[1] > 1 and not np.nan_to_num(np.diff(values)).any()
            own: dict[str, Any] = {"color": GREY} if shared else style | {"label": site}
            panel.plot(surveys.years, values[:, s], **own)
            panel.set(ylabel=f"{name} (as surveyed)")
        ratio.plot(
            surveys.years,
            juveniles[:, s] / np.where(adults[:, s] > 0, adults[:, s], np.nan),
            **style,
        )
        recruitment.plot(
            adults[:-2, s], juveniles[2:, s], ls="", marker=marker(s), color=colour(s), ms=2.5
        )
        rows = states[(states.site == site) & (states.quantity == "survival")]
        band(survival, rows.year, rows.estimate, rows.lower, rows.upper, colour(s), lw=1)
    ratio.set_ylabel("Juveniles per adult")
    survival.set(ylabel="Annual survival", ylim=(0, 1))
    recruitment.set(xlabel="Adults", ylabel="Juveniles two years later")
    for panel in (*axes, ratio, survival):
        panel.set_xlabel("Year")
        whole_numbers(panel, 4)
    shared_legend(figure, axes, 6)
    return figure


def _added_variables(table: pd.DataFrame) -> Figure:
    figure, axes = panels(table.covariate.nunique(), size=(3.8, 3.1))
    for panel, (name, rows) in zip(axes, table.groupby("covariate", sort=False), strict=True):
        panel.hlines(rows.estimate, rows.x_lower, rows.x_upper, color=BLUE, lw=0.7)
        whiskers(panel, rows.x_estimate, rows)
        ends = np.array([rows.x_estimate.min(), rows.x_estimate.max()])
        panel.plot(ends, rows.slope.iloc[0] * ends, "k")
        panel.set(
            xlabel=f"Residual {_covariate_name(name)} (SD)", ylabel="Residual logit survival (SD)"
        )
    return figure


def _surface(table: pd.DataFrame, food: str | None) -> Figure:
    models = list(table.groupby("model", sort=False))
    if not food:
        figure, axes = panels(len(models), size=(3.8, 2.8))
        for panel, (model, rows) in zip(axes, models, strict=True):
            band(panel, rows.adults, rows.estimate, rows.lower, rows.upper)
            panel.set(xlabel="Adult density", ylabel="Annual survival", ylim=(0, 1))
            panel.set_title(_model_name(model))
        return figure
    figure, axes = panels(3 * len(models), 3, (3, 2.5), sharex=True, sharey=True)
    limits = {"lower": "2.5%", "estimate": "mean", "upper": "97.5%"}
    for panel, (model, rows, name) in zip(
        axes, ((m, r, n) for m, r in models for n in limits), strict=True
    ):
        grid = rows.pivot(index="food", columns="adults", values=name)
        shading = panel.contourf(grid.columns, grid.index, grid, np.linspace(0, 1, 21))
        panel.set_title(f"{_model_name(model)}: {limits[name]}")
    figure.colorbar(shading, ax=axes, label="Annual survival", shrink=0.8)
    figure.supxlabel("Adult density")
    figure.supylabel(food)
    return figure


def _equilibrium(table: pd.DataFrame, food: str | None, most_surveyed: float) -> Figure:
    if table.adults.isna().all():
        return message(_NO_FOOD if table.empty else "The fitted population has no equilibrium.")
    figure, axes = single(6, 3.8)
    grid = table.pivot(index="recruit_food", columns="adult_food", values="adults")
    # Far beyond any surveyed density the contours would say nothing, and hide the rest.
    top = min(table.adults.quantile(0.9), 10 * most_surveyed) or most_surveyed
    levels = MaxNLocator(15).tick_values(0, top)
    shading = axes.contourf(grid.columns, grid.index, grid, levels, extend="max")
    figure.colorbar(shading, label="Equilibrium adult density", format="%g")
    axes.set(xlabel=f"{food} for adults", ylabel=f"{food} for recruits")
    return figure


def _scenarios(table: pd.DataFrame) -> Figure:
    if table.empty:
        return message(_NO_FOOD)
    figure, axes = single()
    for (name, rows), style in zip(
        table.groupby("scenario", sort=False), ("-", "-", "--", ":"), strict=True
    ):
        axes.plot(rows.food_cv, rows.adult_cv, style, marker="o", label=name)
    axes.set(
        title="Simulated from the fitted model",
        xlabel="CV of food",
        ylabel="CV of adult density",
        xlim=(0, None),
        ylim=(0, None),
    )
    shared_legend(figure, [axes], 2)
    return figure


def _repeats(repeats: pd.DataFrame, error: pd.DataFrame) -> Figure:
    if repeats.empty:
        return message("The surveys' error was given, so there are no repeat surveys to show.")
    figure, axes = panels(2, size=(3.4, 3))
    for panel, (name, rows) in zip(axes, repeats.groupby("quantity", sort=False), strict=True):
        means, sd = rows.groupby(["site", "year"]).density.transform("mean"), error[name][0]
        ends = np.array([means.min(), means.max()])
        band(panel, ends, ends, ends - sd, ends + sd, GREY)
        panel.plot(means, rows.density, "o", alpha=0.6)
        panel.set(title=f"{name}: SD {sd:.3g}", xlabel="Mean density", ylabel="Surveyed density")
    return figure


def _slab(table: pd.DataFrame) -> Figure:
    figure, axes = panels(3, size=(3.2, 2.9))
    names = list(table.covariate.unique())
    for panel, (model, rows) in zip(
        axes, table.fillna({"bound": ""}).groupby("model", sort=False), strict=True
    ):
        for name, own in rows.groupby("covariate", sort=False):
            shade = colour(names.index(name))
            panel.errorbar(
                own.slab_sd,
                own.two_ln_b,
                2 * own.two_ln_b_error.fillna(0),
                color=shade,
                lw=1,
                label=_covariate_name(name),
            )
            for bound, points in own.groupby("bound"):
                panel.plot(points.slab_sd, points.two_ln_b, _MARKERS[bound], color=shade)
        panel.axhline(0, color=GREY, lw=0.8)
        panel.set(title=_model_name(model), xlabel="SD of the slab", ylabel="2 ln Bayes factor")
        log_scale(panel, "x")
    shared_legend(figure, axes, 7)
    return figure


def _priors(fit: Fitted) -> Figure:
    shown = list(parameters(fit).items())[:24]
    figure, axes = panels(len(shown), 4, (2.3, 1.6))
    for panel, (name, (draws, prior)) in zip(axes, shown, strict=True):
        prior_and_posterior(panel, draws, prior)
        kind, _, subject = name.partition("/")
        panel.set_title(_TITLES[kind].format(_covariate_name(subject)))
    figure.supylabel("Density")
    return figure


def _predictive(draws: pd.DataFrame) -> Figure:
    groups = list(draws.groupby(["model", "statistic"], sort=False))
    figure, axes = panels(len(groups), 3, (3, 2.6))
    for panel, ((model, statistic), rows) in zip(axes, groups, strict=True):
        panel.plot(rows.realised, rows.simulated, ".", ms=2, alpha=0.4, rasterized=True)
        panel.axline((rows.realised.mean(),) * 2, slope=1, color="k", lw=0.8)
        share = np.mean(rows.simulated >= rows.realised)
        panel.set(
            title=f"{_model_name(model)}: P = {share:.2f}",
            xlabel=f"Realised {statistic}",
            ylabel="Simulated",
        )
    return figure
