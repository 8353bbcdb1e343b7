"""The figures of stage-by-stage survival."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from yearclass.claims.words import term
from yearclass.figures.plate import Plate, Plates
from yearclass.figures.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    band,
    message,
    panels,
    quantile_plot,
    shared_legend,
    whole_numbers,
)
from yearclass.methods.stage_survival.settings import Stages
from yearclass.methods.stage_survival.spec import Spec, stage_words
from yearclass.methods.stage_survival.terms import TERMS
from yearclass.names import slug
from yearclass.steps.results import Results

_COLOURS = {"gam": BLUE, "cgam": GREEN, "tgam": ORANGE, "gam_no_density": GREY}
_REGIMES = {"both": GREY, "below": BLUE, "above": ORANGE}
_DENSITY = "density (log abundance)"


def plates(results: Results, settings: Stages) -> Plates:
    data, specs = results["data"], settings.specs

    def of_stage(table: str, spec: Spec) -> pd.DataFrame:
        return results[table][results[table].stage == spec.name]

    def split(spec: Spec) -> tuple[pd.DataFrame, np.ndarray]:
        """The fitted years, and which of them lie above the line."""
        above = of_stage("threshold_lines", spec).above.to_numpy(bool)
        return of_stage("data", spec).query("fitted"), above

    def line(panel: Axes, spec: Spec) -> None:
        fitted = of_stage("models", spec).query("model == 'tgam'").iloc[0]
        _line(panel, spec, *split(spec), fitted, results[f"lines/{slug(spec.name)}"])

    def effects(spec: Spec) -> Plate:
        caption = f"Partial effects on log survival {spec.during}, with 95% bands."
        sides = side_names(spec, *split(spec)) if spec.interacting else {}
        return Plate(_effects(of_stage("partial_effects", spec), sides), caption)

    return {
        "series": lambda: Plate(
            _series(data, specs),
            "Abundances and covariates by year class (the paper's Fig. 2). Open points are not "
            "fitted.",
        ),
        "threshold_lines": lambda: Plate(
            _by_stage(specs, line),
            "The threshold of least GCV (Fig. 3). Grey lines come from bootstrap replicates, which "
            "take the "
            "threshold model as true and so understate its uncertainty.",
        ),
        "permutations": lambda: Plate(
            _by_stage(
                specs,
                lambda panel, spec: _permutations(
                    panel, results[f"permutations/{slug(spec.name)}"]
                ),
            ),
            "The threshold model's gain in GCV (line), among its gains on data that are truly "
            "additive.",
        ),
        "cross_validation": lambda: Plate(
            _cross_validation(results["cross_validation"]),
            "The error in predicting each year without it. Crosses mark extrapolations.",
        ),
        **{f"effects_{slug(spec.name)}": partial(effects, spec) for spec in specs},
        "surfaces": lambda: Plate(
            _surfaces(results["surfaces"]), "Log survival under each model (Fig. 4)."
        ),
        "chain": lambda: Plate(
            _chain(results["chain"], results["chain_skill"]),
            "Observed log survivors, and the means and 95% ranges of simulations from the first "
            "stage (Fig. 5). Shaded years lie outside the fitted period.",
        ),
        "residuals": lambda: Plate(
            _quantiles(results["fitted"]), "Normal quantile plots of the residuals."
        ),
        "distance": lambda: Plate(
            _by_stage(
                specs, lambda panel, spec: _distance(panel, of_stage("threshold_lines", spec))
            ),
            "Residuals of a model of density alone, against distance from the threshold.",
        ),
    }


def side_names(spec: Spec, years: pd.DataFrame, above: np.ndarray) -> dict[str, str]:
    """The conditions on each side of the line, by the covariate that differs most between them.
    "Above" alone would not say whether the years are warm or cold."""
    ties = years[spec.interacting].corrwith(pd.Series(above, years.index, dtype=float))
    leading = ties.abs().idxmax()
    more, less = f"Years with more {leading}", f"Years with less {leading}"
    return {"above": more, "below": less} if ties[leading] > 0 else {"above": less, "below": more}


def _by_stage(specs: list[Spec], draw: Callable[[Axes, Spec], None]) -> Figure:
    specs = [spec for spec in specs if spec.interacting]
    if not specs:
        return message("No stage has interacting covariates.")
    figure, axes = panels(len(specs), 2, (4, 3.2))
    for panel, spec in zip(axes, specs, strict=True):
        draw(panel, spec)
        panel.set_title(spec.words)
    return figure


def _series(data: pd.DataFrame, specs: list[Spec]) -> Figure:
    shown = []
    for spec in specs:
        rows = data[data.stage == spec.name].set_index("year_class")
        rows = rows.reindex(range(rows.index.min(), rows.index.max() + 1))
        values = {"log survivors": np.log(rows.survivors), **rows[spec.covariates]}
        if spec is specs[0]:
            values = {"log starting abundance": np.log(rows.entering), **values}
        shown += [
            (spec.name, name, series, rows.fitted.eq(True)) for name, series in values.items()
        ]
    figure, axes = panels(len(shown), 3, (3, 1.9), sharex=True)
    for panel, (stage, name, series, fitted) in zip(axes, shown, strict=True):
        panel.plot(series, "o-", lw=1, mfc="white")
        panel.plot(series[fitted], "o", color=BLUE)
        panel.set(title=stage_words(stage), ylabel=name)
        panel.tick_params(labelbottom=True)
        whole_numbers(panel, 4)
    figure.supxlabel("Year class")
    return figure


def _line(
    panel: Axes,
    spec: Spec,
    years: pd.DataFrame,
    above: np.ndarray,
    fitted: pd.Series,
    replicates: pd.DataFrame,
) -> None:
    x = years[spec.interacting[0]] if len(spec.interacting) == 2 else years.year_class
    y = years[spec.interacting[-1]]
    sides = side_names(spec, years, above)
    panel.plot(x[above], y[above], "^", color=ORANGE, ms=6, label=sides["above"])
    panel.plot(x[~above], y[~above], "o", color=BLUE, ms=5, label=sides["below"])
    panel.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2))
    panel.set(
        xlim=panel.get_xlim(),
        ylim=panel.get_ylim(),
        ylabel=y.name,
        xlabel=str(x.name).replace("year_class", "Year class"),
    )
    ends = np.array(panel.get_xlim())
    counts = replicates.groupby(["line_intercept", "line_slope"]).size()
    for (intercept, slope), count in counts.items():
        shade = min(0.1 + 4 * count / len(replicates), 0.8)
        panel.plot(ends, intercept + slope * ends, color=GREY, alpha=shade, lw=0.8, zorder=1)
    panel.plot(ends, fitted.line_intercept + fitted.line_slope * ends, "k", zorder=1.5)


def _permutations(panel: Axes, gains: pd.DataFrame) -> None:
    panel.hist(gains.gain[~gains.observed], 25, color=GREY)
    panel.axvline(gains.gain.iloc[0], color=ORANGE, lw=2)
    panel.set(xlabel="log(additive GCV / threshold GCV)", ylabel="Permutations")


def _distance(panel: Axes, rows: pd.DataFrame) -> None:
    ends = np.array([rows.distance.min(), rows.distance.max()])
    panel.plot(
        ends, np.polyval(np.polyfit(rows.distance, rows.density_only_residual, 1), ends), color=GREY
    )
    panel.plot(rows.distance, rows.density_only_residual, "o")
    panel.set(xlabel="Distance from the threshold (SD)", ylabel="Residual log survival")


def _cross_validation(folds: pd.DataFrame) -> Figure:
    figure, axes = panels(folds.stage.nunique(), 1, (7.5, 2.1))
    for panel, (stage, rows) in zip(axes, folds.groupby("stage", sort=False), strict=True):
        panel.axhline(0, color=GREY, lw=0.8)
        for i, (model, own) in enumerate(rows.groupby("model", sort=False)):
            x, error = own.year_class + 0.15 * (i - 1), own.predicted - own.survival
            panel.plot(
                x[~own.extrapolated],
                error[~own.extrapolated],
                "o",
                color=_COLOURS[model],
                label=term(model, TERMS),
            )
            panel.plot(
                x[own.extrapolated], error[own.extrapolated], "x", color=_COLOURS[model], ms=6
            )
        panel.set(title=stage_words(stage), ylabel="Error in log survival")
        whole_numbers(panel, 8)
    figure.supxlabel("Year class")
    shared_legend(figure, axes)
    return figure


def _effects(effects: pd.DataFrame, sides: dict[str, str]) -> Figure:
    terms = list(effects.groupby(["model", "covariate"], sort=False))
    figure, axes = panels(len(terms), 4, (2.4, 2.1))
    for panel, ((model, covariate), rows) in zip(axes, terms, strict=True):
        for regime, own in rows.groupby("regime"):
            label = sides.get(regime)
            band(
                panel, own.value, own.estimate, own.lower, own.upper, _REGIMES[regime], label=label
            )
        panel.set(
            title=term(model, TERMS), xlabel=_DENSITY if covariate == "density" else covariate
        )
    figure.supylabel("Effect on log survival")
    if "tgam" in set(effects.model):
        shared_legend(figure, axes)
    return figure


def _surfaces(surfaces: pd.DataFrame) -> Figure:
    if surfaces.empty:
        return message("No stage has a covariate.")
    groups = list(surfaces.groupby(["stage", "model"], sort=False))
    figure, axes = panels(len(groups), 3, (3.3, 2.6))
    for panel, ((stage, model), rows) in zip(axes, groups, strict=True):
        grid, scale = (
            rows.pivot(index="y", columns="x", values="survival"),
            surfaces.survival[surfaces.stage == stage],
        )
        levels = np.linspace(scale.min(), scale.max() + 1e-9, 13)
        figure.colorbar(
            panel.contourf(grid.columns, grid.index, grid, levels),
            ticks=MaxNLocator(3),
            label="Log survival",
        )
        x_name = rows.x_name.iloc[0]
        panel.set(
            title=f"{stage_words(stage)}:\n{term(model, TERMS)}",
            xlabel=_DENSITY if x_name == "density" else x_name,
            ylabel=rows.y_name.iloc[0],
        )
    return figure


def _chain(chain: pd.DataFrame, skill: pd.DataFrame) -> Figure:
    figure, axes = panels(chain.stage.nunique(), 1, (7.5, 2.3), sharex=True)
    for panel, (stage, rows) in zip(axes, chain.groupby("stage", sort=False), strict=True):
        years = range(rows.year_class.min(), rows.year_class.max() + 1)
        for year in rows.year_class[rows.independent].unique():
            panel.axvspan(year - 0.5, year + 0.5, color=RED, alpha=0.07, lw=0)
        for model, own in rows.groupby("model", sort=False):
            own = own.set_index("year_class").reindex(years)
            band(
                panel,
                years,
                own.estimate,
                own.lower,
                own.upper,
                _COLOURS[model],
                label=term(model, TERMS),
                lw=1.2,
            )
        panel.plot(rows.year_class, rows.observed, "ko", label="Observed")
        scores = ", ".join(
            f"{term(s.model, TERMS)} {s.cv_r2:.2f}"
            for s in skill[skill.stage == stage].itertuples()
        )
        panel.set(
            title=f"{stage_words(stage)}\nCross-validated R²: {scores}", ylabel="Log survivors"
        )
        whole_numbers(panel, 8)
    figure.supxlabel("Year class")
    shared_legend(figure, axes)
    return figure


def _quantiles(fitted: pd.DataFrame) -> Figure:
    groups = list(fitted.groupby(["stage", "model"], sort=False))
    figure, axes = panels(len(groups), 3, (2.9, 2.1))
    for panel, ((stage, model), rows) in zip(axes, groups, strict=True):
        quantile_plot(panel, rows.residual)
        panel.set_title(f"{stage_words(stage)}:\n{term(model, TERMS)}")
    return figure
