"""The stages' estimates and threshold tests as tables."""

from typing import Any

import numpy as np
import pandas as pd

from yearclass.io.recipes.compared import Compared
from yearclass.methods.stage_survival.settings import Stages
from yearclass.methods.stage_survival.spec import Spec
from yearclass.names import slug
from yearclass.stats.estimates import resampling_p, row
from yearclass.steps.results import Results

_TEST_COLUMNS = ["stage", "permutations", "p_value", "beats_additive_cv", "supported", "same_split"]
_QUANTITIES = ("gcv", "cv", "edf", "density_p", "splits", "density_p_below", "density_p_above")


def tabulate(
    results: Results, settings: Stages, compared: list[Compared]
) -> dict[str, pd.DataFrame]:
    models, skill, estimates, tests = results["models"], results["chain_skill"], [], []
    for spec in settings.specs:
        own = models[models.stage == spec.name].set_index("model")
        estimates += [
            row(f"{spec.name}/{kind}", quantity, value)
            for kind, values in own.iterrows()
            for quantity, value in values.reindex(_QUANTITIES).dropna().items()
        ]
        if spec.interacting:
            lines = results[f"lines/{slug(spec.name)}"]
            tests.append(_test(results, spec, own, lines))
            estimates += _line_estimates(spec, own.loc["tgam"], lines, tests[-1])
            estimates += _sorted_alike(results["data"], spec, own.loc["tgam"], compared)
    estimates += [row(f"{s.stage}/{s.model}", "chain_r2", s.r2) for s in skill.itertuples()]
    estimates += [row(f"{s.stage}/{s.model}", "chain_cv_r2", s.cv_r2) for s in skill.itertuples()]
    return {
        "estimates": pd.DataFrame(estimates),
        "threshold_tests": pd.DataFrame(tests, columns=_TEST_COLUMNS),
    }


def _test(
    results: Results, spec: Spec, models: pd.DataFrame, lines: pd.DataFrame
) -> dict[str, Any]:
    gains = results[f"permutations/{slug(spec.name)}"].gain.to_numpy()
    p_value = resampling_p(gains[0], gains[1:])
    predicts = bool(models.cv["tgam"] < models.cv.filter(regex="^gam").min())
    values = [spec.name, len(gains) - 1, p_value, predicts, predicts and p_value <= 0.05]
    return dict(zip(_TEST_COLUMNS, [*values, np.mean(lines.years_changing_side == 0)], strict=True))


def _line_estimates(
    spec: Spec, fitted: pd.Series, lines: pd.DataFrame, test: dict[str, Any]
) -> list[dict[str, Any]]:
    """No intervals: many lines give the same split, which the bootstrap does not show."""
    model = f"{spec.name}/tgam"
    line = {"line_intercept": fitted.line_intercept, "line_slope": fitted.line_slope}
    values = line if len(spec.interacting) == 2 else {"threshold": fitted.line_intercept}
    values |= {
        "permutation_p": test["p_value"],
        "years_changing_side": lines.years_changing_side.mean(),
    }
    notes = dict.fromkeys([*line, "threshold"], "many lines sort the years alike, so compare those")
    return [row(model, name, value, note=notes.get(name)) for name, value in values.items()]


def _sorted_alike(
    data: pd.DataFrame, spec: Spec, fitted: pd.Series, compared: list[Compared]
) -> list[dict[str, Any]]:
    """The years that the fitted line, and one given for comparison, split alike. Which side is
    called above does not matter: it changes as a steep line passes the vertical."""
    model = f"{spec.name}/tgam"
    given = {value.quantity: value.value for value in compared if value.model == model}
    if (intercept := given.get("line_intercept", given.get("threshold"))) is None:
        return []
    years = data[(data.stage == spec.name) & data.fitted]
    x, y = years[spec.interacting[0]], years[spec.interacting[-1]]
    ours = y > fitted.line_intercept + fitted.line_slope * x
    same_label = np.sum(ours == (y > intercept + given.get("line_slope", 0) * x))
    alike = max(same_label, len(years) - same_label)
    return [row(model, "years_sorted_alike", alike, note=f"of {len(years)} years")]
