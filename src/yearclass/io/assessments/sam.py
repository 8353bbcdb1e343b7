"""A fit saved from the R package stockassessment (SAM)."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment, Biomass
from yearclass.io.assessments.parts import (
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    WEIGHTS,
    at_age,
    by_year_and_age,
    total,
)
from yearclass.io.assessments.r_files import laid_out_by, of_class
from yearclass.io.assessments.summary import Summary
from yearclass.io.formats.r_objects import RValue, numbers

_BIOLOGY = {
    WEIGHTS: "stockMeanWeight",
    MORTALITY: "natMor",
    MATURITY: "propMat",
    F_SHARE: "propF",
    M_SHARE: "propM",
}
_CATCHES, _SURVEY, _BIOMASS = 0, 2, 3
_WEIGHED = {0: "spawners", 5: "stock"}  # by keyBiomassTreat


def read_sam(choice: Choice, objects: Mapping[Path, RValue]) -> Assessment | None:
    fits = {path: fit for path, root in objects.items() for _, fit in of_class(root, "sam")}
    if not (path := choice.one(fits, "the SAM fit")):
        return None
    with laid_out_by(path, "the package stockassessment"):
        return _read(fits[path].elements, choice.short(path), Assessment(choice.folder, "SAM"))


def _read(fit: Mapping[str, RValue], source: str, found: Assessment) -> Assessment:
    data, names = fit["data"].elements, fit["data"].attribute("fleetNames")
    years, age = numbers(data["years"]).astype(int), int(numbers(fit["conf"].elements["minAge"])[0])
    counts = pd.DataFrame(numbers(data["aux"])[:, :3], columns=["year", "fleet", "age"]).astype(int)
    counts["value"], catches = np.exp(numbers(data["logobs"])), []
    for fleet, rows in counts.groupby("fleet"):
        kind, name = (
            numbers(data["fleetTypes"])[fleet - 1],
            names[fleet - 1] if names else f"fleet {fleet}",
        )
        if kind == _BIOMASS and (of := _weighed(fit["conf"], fleet)):
            found.add_biomass(name, Biomass(f"{source}, {name}", rows.set_index("year").value, of))
        elif kind not in (_CATCHES, _SURVEY):
            found.unused.append(f"{name}, which measures neither numbers at age nor biomass")
        elif kind == _CATCHES:
            catches.append(rows.pivot(index="year", columns="age", values="value"))
        else:
            frame = rows.pivot(index="year", columns="age", values="value")
            # Later versions of SAM keep a survey's start and end.
            times = [numbers(data[key]) for key in data if key.startswith("sampleTimes")]
            timing = float(np.mean(times, axis=0)[fleet - 1])
            found.fleets[name] = at_age(f"{source}, {name}", frame, timing)
    if catches:
        found.tables[CATCH] = at_age(f"{source}, the catch", total(catches))
    for part, name in _BIOLOGY.items():
        values = numbers(data[name])
        frame = by_year_and_age(values.mean(axis=2) if values.ndim > 2 else values, years[0], age)
        found.tables[part] = at_age(f"{source}, {name}", frame)
    report = fit["sdrep"].elements
    kinds, logs, sds = (
        np.array(report["value"].attribute("names")),
        numbers(report["value"]),
        numbers(report["sd"]),
    )
    by_year = {"recruits": np.exp(logs[kinds == "logR"]), "ssb": np.exp(logs[kinds == "logssb"])}
    by_year["se"] = by_year["recruits"] * np.sqrt(np.expm1(sds[kinds == "logR"] ** 2))
    found.results = Summary(source, pd.DataFrame(by_year, years), age)
    states = fit["pl"].elements
    found.numbers = at_age(
        f"{source}, logN", by_year_and_age(np.exp(numbers(states["logN"])).T, years[0], age)
    )
    # Each fleet's ages point to a row of logF, or with -1 to none.
    rates = np.vstack([np.exp(numbers(states["logF"])), np.zeros(len(years))])
    rates = rates[numbers(fit["conf"].elements["keyLogFsta"]).astype(int)].sum(axis=0)
    found.fishing = at_age(f"{source}, logF", by_year_and_age(rates.T, years[0], age))
    return found


def _weighed(conf: RValue, fleet: int) -> str | None:
    treatments = conf.elements.get("keyBiomassTreat")
    return _WEIGHED.get(int(numbers(treatments)[fleet - 1]) if treatments else 0)
