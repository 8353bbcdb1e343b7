"""Whether a new assessment is the next one of the study's stock."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from yearclass.errors import InputError, suggest
from yearclass.io.recipes.series import Series, shared_years
from yearclass.io.tables.cells import fold
from yearclass.steps.zeros import positive

_ICES_CODE = re.compile(r"[a-z]{3}\.\d\d\.\S+")
_LEAST_SHARED, _LEAST_CORRELATION, _UNSETTLED = 6, 0.6, 2
Analyses = Mapping[str, Mapping[str, Any]]


def refusal(reason: str) -> InputError:
    return InputError(
        f"{reason}, so nothing was changed. If it is this stock's next assessment all the same, "
        "add `--force`; otherwise start a study with `yearclass init`."
    )


def chosen(analyses: Analyses, wanted: str | None, stated: str | None) -> list[str]:
    """The analyses of one stock. One that names no stock is told by the file of its recruits."""
    groups: dict[str, list[str]] = {}
    for name, own in analyses.items():
        groups.setdefault(_stock_of(name, own, analyses), []).append(name)
    for stock, names in groups.items():
        if fold(wanted or stated or "") in map(fold, [stock, *names]):
            return names
    if wanted:
        raise InputError(f"The study has no stock '{wanted}'. {suggest(wanted, groups)}")
    if len(groups) > 1:
        raise InputError(
            f"The study has several stocks ({', '.join(groups)}), so nothing was changed. Say "
            "which this assessment is of, with `--stock NAME`."
        )
    return [*analyses]


def _stock_of(name: str, own: Mapping[str, Any], analyses: Analyses) -> str:
    if own.get("stock"):
        return str(own["stock"])

    def file_of(analysis: Mapping[str, Any]) -> Any:
        surveys = [survey.get("index") for survey in (analysis.get("surveys") or {}).values()]
        recipes: list[Any] = [analysis.get("recruits"), analysis.get("landings"), *surveys, {}]
        return next(recipe for recipe in recipes if recipe is not None).get("file")

    files = {(other["method"], file_of(other)) for other in analyses.values()}
    is_one_stock = len(files) == len({method for method, _ in files})
    alike = [n for n, other in analyses.items() if is_one_stock or file_of(other) == file_of(own)]
    return next((analyses[n]["stock"] for n in alike if analyses[n].get("stock")), alike[0])


def check_name(stated: str | None, before: str | None, given: str | None) -> None:
    """`before` is what the last files stated, and `given` the config's own name for the stock."""
    if not before and stated and given and all(_ICES_CODE.fullmatch(n) for n in (stated, given)):
        before = given
    if stated and before and _letters(stated) != _letters(before):
        raise refusal(f"The new files are of {stated}, and the study is of {before}")


def _letters(name: str) -> str:
    """Without a year, which a name may hold."""
    return re.sub(r"\b(19|20)\d\d\b|\W", "", fold(name))


def check_series(old: Series, new: Series, what: str) -> None:
    """One stock's successive assessments agree on which of the older classes were strong."""
    old, new = positive(old), positive(new)
    if old.years and new.years and new.years[-1] < old.years[-1] - _UNSETTLED:
        raise refusal(f"The new {what} end in {new.years[-1]}, and the study's in {old.years[-1]}")
    shared = shared_years([old, new])[:-_UNSETTLED]
    if len(shared) < _LEAST_SHARED:
        return
    changes = [np.diff(np.log(series.at(shared))) for series in (old, new)]
    if all(map(np.ptp, changes)) and np.corrcoef(changes)[0, 1] < _LEAST_CORRELATION:
        raise refusal(
            f"The new {what} do not rise and fall with the study's, as if of another stock"
        )
