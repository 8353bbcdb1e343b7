"""Drivers in `recruitment`: what useless ones cost, the speed, and Alaska's indicators."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.calibration.drivers import SD, history_of, persistent
from benchmarks.measure import timed
from benchmarks.shipped import shipped
from yearclass import api
from yearclass.io.recipes.sources import Sources
from yearclass.methods.recruitment.forecast import forecast
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.rivals import OURS, TEN_YEARS, UNDRIVEN
from yearclass.steps.results import Results

_INDICATORS = (
    "atyrell3/AKesp/a63d323026c430e1ce99268d3b503973b78e6fee/data-raw/ESP_Indicators_2020.xlsx"
)
_STOCK_SMART = (
    "NOAA-EDAB/stocksmart/92edaacd3dc32ac563046f932692ab8c39d064a6/data/stock_assessment_data.rda"
)
# The workbook's sheet, the number of the 2020 assessment, and its age of recruitment.
_ALASKA = {
    "Bering Sea cod": ("ebs_pcod", 11207, 0),
    "Gulf of Alaska cod": ("goa_pcod", 11206, 0),
    "Gulf of Alaska pollock": ("goa_pollock", 11203, 1),
    "Sablefish": ("sablefish", 11183, 2),
}
_SETS, _ORIGINS = 60, 10


def _mirrored(place: str) -> str:
    folders = os.environ.get("YEARCLASS_MIRROR", "").split(os.pathsep)
    found = [Path(folder, place) for folder in folders if Path(folder, place).exists()]
    if not found:
        raise SystemExit(f"Add to YEARCLASS_MIRROR a folder that holds GitHub's {place}.")
    return str(found[0])


def _useless(drivers: int) -> str:
    errors = []
    for number in range(_SETS):
        history = history_of(*persistent(np.random.default_rng([drivers, number]), drivers))
        for now in range(history.now - _ORIGINS, history.now):
            then = history.as_of(now)
            draws = [
                forecast(own, PRIOR, np.random.default_rng(now), 1000)[:, 0]
                for own in (then, replace(then, drivers=()))
            ]
            errors.append(np.median(draws, axis=1) - history.logs[now])
    driven, plain = np.sqrt(np.mean(np.square(errors), axis=0))
    return f"{drivers} useless drivers: RMSE {driven / plain:.3f} times that with none"


def _seconds(drivers: int) -> float:
    y, z = persistent(np.random.default_rng(1), drivers, count=40)
    years = pd.RangeIndex(1980, 2020, name="year")

    def work() -> object:
        result = api.recruitment(
            recruits=pd.Series(np.exp(SD * y), years),
            recruit_age=0,
            covariates=pd.DataFrame(z.T, years).add_prefix("z"),
        )
        return result.tables["advice"], result.tables["verdicts"]

    return timed(work)[1]


def _row(name: str, tables: Results) -> str:
    ranking, verdicts, skill = (tables[key] for key in ("ranking", "verdicts", "skill"))
    found = ranking.covariate[ranking.claim.isin(verdicts.claim[verdicts.verdict == "supported"])]
    errors = skill[skill.ahead == 1].set_index("model").rmse
    cells = [name, len(ranking), ", ".join(found) or f"None; {ranking.covariate[0]} leads"]
    cells += [f"{errors[model]:.2f}" for model in (OURS, UNDRIVEN, TEN_YEARS)]
    return f"| {' | '.join(map(str, cells))} |"


def _alaska() -> Iterator[str]:
    sources = Sources()
    for name, (sheet, assessment, age) in _ALASKA.items():
        where = {"assessment_id": assessment, "metric": "Recruitment"}
        read = sources.series({"file": _mirrored(_STOCK_SMART), "where": where, "column": "value"})
        table = {"file": _mirrored(_INDICATORS), "sheet": sheet}
        money = [h for h in sources.table(table).header if "exvessel" in h or "revenue" in h]
        result = api.recruitment(
            recruits=pd.Series(read.at(read.years), read.years),
            recruit_age=age,
            assessment_year=2020,
            covariates=table | {"except": money},
        )
        yield _row(f"{name}, 2020", result.tables)


def run(folder: Path) -> Iterator[str]:
    _seconds(4)
    yield from (f"{n} drivers, 40 classes: {_seconds(n):.1f} CPU-seconds" for n in (50, 500))
    yield from map(_useless, (12, 40))
    yield "| Stock | Drivers | Supported | RMSE with them | Without | Ten-year mean's |"
    yield "|---" * 6 + "|"
    for name in ("pollock_drivers", "blue_whiting_drivers"):
        yield _row(name, shipped("public", name))
    yield from _alaska()
