"""What the average of models says about the past: its curves, and productivity through time."""

import numpy as np
import pandas as pd

from yearclass.methods.recruitment.average import Average, Drawn
from yearclass.methods.recruitment.curves import FORMS, log_curves
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.noise import GRID, covariances
from yearclass.methods.recruitment.settings import Model
from yearclass.stats.estimates import median_interval, row
from yearclass.stats.seed import Seed

_DRAWS, _POINTS = 2000, 50


def describe(data: pd.DataFrame, settings: Model, seed: Seed) -> dict[str, pd.DataFrame]:
    history, rng = History.of(data, settings.unsettled), seed.rng("recruitment.fit")
    average = Average(history, PRIOR)
    drawn = average.draw(_DRAWS, rng)
    curves = pd.DataFrame({"model": FORMS, "prior": average.prior.curves})
    curves["weight"] = average.weights.sum(axis=(0, 2))
    levels = _levels(average, drawn, rng)
    relative = median_interval(np.exp(levels - levels.mean(axis=1, keepdims=True)))
    classes = history.years[: history.settled] - history.lag
    first, second, drift, lines = GRID[drawn.structure].T
    parameters = {
        "error_sd": drawn.sd,
        "autocorrelation": first,
        "second_partial_autocorrelation": second,
        "drift_sd": drift * drawn.sd,
    }
    rows = [row("recruitment", name, **median_interval(d)) for name, d in parameters.items()]
    stepping = average.weights[..., 1 : average.steps.shape[1]].sum()
    rows.append(row("recruitment", "weight/step", stepping))
    rows.append(row("recruitment", "weight/cycle", np.mean(lines > 1)))
    return {
        "curves": curves.groupby("model", sort=False)
        .sum()
        .reset_index()[: 4 * history.has_spawners],
        "stock_recruit": _lines(average),
        "productivity": pd.DataFrame({"year_class": classes, **relative}),
        "parameters": pd.DataFrame(rows),
    }


def _levels(average: Average, drawn: Drawn, rng: np.random.Generator) -> np.ndarray:
    """By draw and settled year: the slow part of log recruits, beside curve and drivers."""
    count = average.history.settled
    curves = log_curves(average.parents.relative[:count])[:, drawn.curve].T
    shifts = drawn.size[:, None] * average.shifts[:, drawn.shift].T
    noise = average.history.logs[:count] - curves - drawn.level[:, None] - shifts
    levels = drawn.level[:, None] + shifts * (drawn.shift < average.steps.shape[1])[:, None]
    seen = np.isfinite(noise[0])
    for structure in np.unique(drawn.structure[GRID[drawn.structure, 2] > 0]):
        own, (slow, quick) = drawn.structure == structure, covariances(structure, count)
        gain = np.linalg.solve((slow + quick)[np.ix_(seen, seen)], slow[seen])
        root = np.linalg.cholesky(slow - slow[:, seen] @ gain)
        shocks = drawn.sd[own, None] * rng.standard_normal((own.sum(), count))
        levels[own] += noise[own][:, seen] @ gain + shocks @ root.T
    return levels


def _lines(average: Average) -> pd.DataFrame:
    """Each form's curve, through the middle of all the settled classes."""
    history, parents = average.history, average.parents
    if not history.has_spawners:
        return pd.DataFrame(columns=["model", "spawners", "recruits"])
    past = parents.relative[: history.settled]
    grid = np.linspace(past.min(), past.max(), _POINTS)
    heights = np.nanmean(history.logs[: history.settled, None] - log_curves(past), axis=0)
    lines, weights = heights + log_curves(grid), average.weights.sum(axis=(0, 2)) + 1e-300
    return pd.concat(
        pd.DataFrame(
            {
                "model": form,
                "spawners": np.exp(grid + parents.median),
                "recruits": np.exp(np.average(lines, 1, weights * (form == FORMS))),
            }
        )
        for form in dict.fromkeys(FORMS)
    )
