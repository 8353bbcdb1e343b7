"""A Stock Synthesis run. Its surveys are totals with samples of ages, so only its results serve.

The report gives the recruits three times. SPAWN_RECRUIT and DERIVED_QUANTITIES file them under the
year of spawning, and must agree. TIME_SERIES serves last, since some versions repeat them there in
each season.
"""

import contextlib
import re
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.results import Results
from yearclass.io.assessments.synthesis_ages import add_states
from yearclass.io.formats.stock_synthesis import Report

_END = re.compile(r"^\s*(\d{4})\s*#_?\s*end_?yr", re.IGNORECASE | re.MULTILINE)
_NUMBER = r"(-?[\d.]+(?:e[+-]?\d+)?)"
_VALUE = re.compile(rf"^ ?(Recr|SSB|SPB)_(\d+) +{_NUMBER}(?: +{_NUMBER})?", re.MULTILINE)
_DEVIATION = re.compile(rf"^(?:\d+ )?\w*(?:RecrDev|ForeRecr)_(\d+) +{_NUMBER}", re.MULTILINE)
_NO_DEVIATION = 1e-4  # the optimiser leaves one that no data touch this near to zero
_ON_CURVE = "on the model's own curve"
# The weight of a fish of 30 cm over its length cubed, in kg and in grams.
_CONDITIONS = {"thousands": (5e-7, 2e-4), "millions": (5e-4, 0.2)}


def read_synthesis(choice: Choice) -> Assessment | None:
    reports, briefs = (
        [path for path in choice.files if re.fullmatch(rf"{name}(\.gz)?", path.name.lower())]
        for name in (r"(.*[_ .-])?(?<!forecast-)report\.sso", r"ss_summary\.sso")
    )
    inputs = [path for path in choice.files if path.suffix.lower() in (".ss", ".dat")]
    ends = {p: end for p in inputs if (end := _END.search(p.read_bytes()[:5000].decode("latin-1")))}
    path = choice.one(reports, "the run's report") or choice.one(briefs, "the run's summary")
    if not path:
        if ends:
            raise InputError(
                f"{choice.folder}: this Stock Synthesis run has no Report.sso or ss_summary.sso. "
                "Run the model, so that there are recruits to read."
            )
        return None
    report = Report.at(path)
    beside = [own for own in briefs if own.parent == path.parent]
    if not (_VALUE.search(report.text) or "Recruit_0" in report.text) and beside:
        path, report = beside[0], Report.at(beside[0])
    stated = {int(end[1]) for own, end in ends.items() if own.parent == path.parent}
    results = _results(report, choice.short(path), stated.pop() if len(stated) == 1 else None)
    found = Assessment(choice.folder, "Stock Synthesis", results=results)
    if (whole := report.definition("End_year")) and results.last_catch != int(whole):
        found.doubt = (
            f"{path} is a retrospective run, which ignores the data after {results.last_catch}. "
            "Name the full run; or, to go on with this one, give `--assessment-year YEAR`."
        )
    add_states(results, report)
    results.peels = _peels([own for own in reports if own != path], report, choice)
    return found


def _peels(paths: list[Path], full: Report, choice: Choice) -> list[Results]:
    peels = []
    for path in (path for path in paths if "retro" in choice.short(path).lower()):
        with contextlib.suppress(InputError):
            if (report := Report.at(path)).definition("End_year") == full.definition("End_year"):
                peels.append(_results(report, choice.short(path), None))
    return peels


def _results(report: Report, source: str, stated_end: int | None) -> Results:
    age, curve, derived = _settling_age(report), _spawn_recruit(report), _derived(report)
    ratios = (curve.recruits / derived.recruits).dropna()
    if len(differing := ratios[(ratios - 1).abs() > 0.01]):
        raise InputError(
            f"{report.source}: SPAWN_RECRUIT and DERIVED_QUANTITIES disagree on the recruits of "
            f"{differing.index[0]}. Run the model again for a whole report."
        )
    series = _time_series(report)
    by_class = curve.combine_first(derived)
    if by_class.recruits.isna().all():
        by_class = series.assign(recruits=series.recruits.shift(-age), se=np.nan, on_curve=False)
    if by_class.empty or by_class.index.min() < 1000:
        raise InputError(
            f"{report.source}: it has no recruits by calendar year. If the model's years are "
            "quarters, sum them into a table. Otherwise run it again with full reporting."
        )
    end = _last_year(report, series, stated_end)
    recruits = by_class[["recruits", "se"]].rename(lambda year: year + age)
    by_year = recruits.join(by_class.filter(["ssb", "ssb_cv"]), how="outer").loc[:end]
    results = Results(source, by_year.astype(float), age, last_catch=end)
    results.set_aside(_on_curve(report, by_class) + age, _ON_CURVE)
    _add_unit(results, report)
    return results


def _last_year(report: Report, series: pd.DataFrame, stated: int | None) -> int:
    """Of the data. A retrospective run's ends before the model's does."""
    said = [int(own) for key in ("End_year", "Retro_year") if (own := report.definition(key))]
    forecast = [int(year) - 1 for year in re.findall(r"ForeRecr_(\d{4})", report.text)[:1]]
    years = (
        [year for year in said if year > 999] or [*series.index[-1:]] or [stated or 0, *forecast]
    )
    if not any(years):
        raise InputError(
            f"{report.source}: it does not show where the data end and the forecast begins. Put "
            "the run's data file, or its Report.sso, beside it."
        )
    return int(min(filter(None, years)))


def _settling_age(report: Report) -> int:
    """Of most of the recruits."""
    rows = report.block("RECRUITMENT_DIST", "Age")
    if rows.empty or "Frac/sex" not in rows:
        return 0
    return int(rows["Frac/sex"].astype(float).groupby(rows.Age.astype(float)).sum().idxmax())


def _spawn_recruit(report: Report) -> pd.DataFrame:
    rows = report.block("SPAWN_RECRUIT", "pred_recr")
    if rows.empty:
        return pd.DataFrame(columns=["recruits", "ssb", "on_curve"])
    rows = rows[rows.iloc[:, 0].str.isdecimal()]
    values = rows.apply(pd.to_numeric, errors="coerce")
    own = {"recruits": values.pred_recr, "ssb": values.iloc[:, 1]}
    frame = pd.DataFrame(own | {"on_curve": values.dev.fillna(0).abs() < _NO_DEVIATION})
    return _once(frame.set_axis(values.iloc[:, 0].astype(int)), report)


def _derived(report: Report) -> pd.DataFrame:
    rows = pd.DataFrame(_VALUE.findall(report.text), columns=["kind", "year", "value", "se"])
    rows = rows.set_index(rows.year.astype(int)).rename_axis(None)
    rows[["value", "se"]] = rows[["value", "se"]].apply(pd.to_numeric, errors="coerce")
    rows["se"] = rows.se.where(rows.se > 0)  # a run without a Hessian has zeros
    recruits, spawners = (
        _once(rows[own], report) for own in (rows.kind == "Recr", rows.kind != "Recr")
    )
    own = {"recruits": recruits.value, "se": recruits.se, "ssb": spawners.value}
    return pd.DataFrame(own | {"ssb_cv": spawners.se / spawners.value})


def _once(rows: pd.DataFrame, report: Report) -> pd.DataFrame:
    if rows.index.has_duplicates:
        raise InputError(f"{report.source}: it gives one year twice. Run the model again.")
    return rows.rename_axis(None)


def _time_series(report: Report) -> pd.DataFrame:
    """Summed over areas and seasons, where recruits are not just repeated in each."""
    rows = report.block("TIME_SERIES", "Recruit_0")
    if rows.empty:
        return pd.DataFrame(columns=["recruits", "ssb"])
    rows = rows[rows.Era == "TIME"].rename(columns={"Year": "Yr"})
    values = rows.filter(["Area", "Yr", "Recruit_0", "SpawnBio"]).apply(
        pd.to_numeric, errors="coerce"
    )
    repeats = values.duplicated(values.columns.drop("SpawnBio"))
    own = pd.DataFrame({"recruits": values.Recruit_0.mask(repeats), "ssb": values.SpawnBio})
    return own.groupby(values.Yr.astype(int).to_numpy()).sum(min_count=1)


def _on_curve(report: Report, by_class: pd.DataFrame) -> pd.Index:
    """The classes with no deviation, or one of zero."""
    if by_class.on_curve.notna().any():
        return by_class.index[by_class.on_curve.eq(True)]
    deviations = {int(year): float(value) for year, value in _DEVIATION.findall(report.text)}
    sizes = pd.Series(deviations, dtype=float).abs().reindex(by_class.index, fill_value=0)
    return by_class.index[(sizes < _NO_DEVIATION) & bool(deviations)]


def _add_unit(results: Results, report: Report) -> None:
    """Biomass is in tonnes, so numbers are in thousands if weights are in kg."""
    factor, power = (
        re.search(rf"Wtlen_{n}_Fem\w* +{_NUMBER}", report.text, re.IGNORECASE) for n in (1, 2)
    )
    if not factor:
        results.unit = "thousands"
        results.notes.append("The recruits are taken to be in Stock Synthesis's usual thousands.")
        return
    condition = float(factor[1]) * 30 ** (float(power[1]) - 3 if power else 0)
    units = (unit for unit, (low, high) in _CONDITIONS.items() if low < condition < high)
    results.unit = next(units, None)
    weights = {"thousands": "kg", "millions": "grams"}.get(results.unit or "")
    results.notes.append(
        f"The run's weights are in {weights}, so its recruits are in {results.unit}."
        if weights
        else "The run's weights are in no usual unit, so that of its recruits is unknown."
    )
