"""A fit saved from the R package stockassessment (SAM): which fit it is, and its data."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.contents import Assessment, Biomass
from yearclass.io.assessments.parts import BIOLOGY, CATCH, at_age, total
from yearclass.io.assessments.r_files import RFiles, laid_out_by, of_class
from yearclass.io.assessments.results import Results, is_of_peels, latest_of
from yearclass.io.assessments.sam_results import Fit, biology, sam_results, sam_states
from yearclass.io.formats.r_objects import RValue, numbers
from yearclass.io.spans import list_years

_MAKER = "the package stockassessment"
_CATCHES, _SURVEY, _BIOMASS, _SUMMED = 0, 2, 3, 7
_WEIGHED = {0: "spawners", 5: "stock"}  # by keyBiomassTreat
_OTHERWISE_WEIGHED = {
    **dict.fromkeys((1, 3), "the catch's weight"),
    2: "fishable biomass",
    4: "the landings' weight",
    6: "total numbers",
    10: "mean F",
}
_OTHER_TYPES = {1: "commercial catch rates", 5: "tags", 6: "the periods of a larval survey"}


def read_sam(files: RFiles) -> Assessment | None:
    if not (path := files.main(["sam"], "the SAM fit")):
        return None
    source = files.choice.short(path)
    with laid_out_by(path, _MAKER):
        fits, peels = _fits(files[path])
        if not fits:
            return None
        runs = {name: sam_results(fit, source) for name, fit in fits.items()}
        name = latest_of(runs, source, "SAM fits")
        found = Assessment(files.choice.folder, "SAM", results=runs[name])
        _add_data(found, fits[name], source)
        runs[name].states = sam_states(fits[name], source, found.last_catch)
        runs[name].peels += [sam_results(peel, source) for peel in peels]
    for other in files.peels_beside(path, ["sam"])[:1] if not runs[name].peels else ():
        try:
            runs[name].peels = [*_peels(files, other)]
        except InputError:
            found.unused.append(f"{files.choice.short(other)}, whose peels cannot be read")
    return found


def _fits(root: RValue) -> tuple[dict[str, Fit], list[Fit]]:
    """The fits that may be the assessment, and any peels. A set of further runs, as retro() makes
    it, keeps the fit that it came from."""
    found = dict(of_class(root, ["sam", "samset"]))
    sets = {name: own for name, own in found.items() if "samset" in own.attribute("class")}
    fits = {name: own for name, own in found.items() if name not in sets}
    fits = fits or {n: own.attributes["fit"] for n, own in sets.items() if "fit" in own.attributes}
    if not fits:
        return {name: fit.elements for name, fit in of_class(root, ["sam"])}, []
    peels = [f for n, own in sets.items() if not n or is_of_peels(n) for f in own.values]
    if "fit" in fits:  # the name that SAM's scripts give it
        fits = {"fit": fits["fit"]}
    return {name: fit.elements for name, fit in fits.items()}, [peel.elements for peel in peels]


def _peels(files: RFiles, path: Path) -> Iterator[Results]:
    with laid_out_by(path, _MAKER):
        for _, peel in of_class(files[path], ["sam"]):
            yield sam_results(peel.elements, files.choice.short(path))


def _add_data(found: Assessment, fit: Fit, source: str) -> None:
    data, conf, names = fit["data"].elements, fit["conf"].elements, _fleet_names(fit["data"])
    counts = pd.DataFrame(numbers(data["aux"])[:, :3], columns=["year", "fleet", "age"]).astype(int)
    counts["value"], catches = np.exp(numbers(data["logobs"])), {}
    # Later versions of SAM keep a survey's start and end.
    timings = np.mean([numbers(data[key]) for key in data if key.startswith("sampleTimes")], axis=0)
    for fleet, rows in counts.groupby(counts.fleet - 1):
        kind, name = int(numbers(data["fleetTypes"])[fleet]), names[fleet]
        own, timing = f"{source}, {name}", float(timings[fleet])
        if kind in (_CATCHES, _SUMMED):
            catches[fleet] = _by_year_and_age(rows)
        elif kind == _SURVEY:
            table = at_age(own, _by_year_and_age(rows), timing)
            found.fleets[name] = replace(table, plus_age=_plus_age(conf, fleet, rows.age.max()))
        elif kind != _BIOMASS:
            what = _OTHER_TYPES.get(kind, f"data of SAM's fleet type {kind}")
            found.unused.append(f"{name}, which holds {what}")
        elif (treatment := _treatment(conf, fleet)) in _WEIGHED:
            by_year = rows.set_index("year").value
            found.add_biomass(name, Biomass(own, by_year, _WEIGHED[treatment], timing))
        else:
            what = _OTHERWISE_WEIGHED.get(treatment, "neither the spawners nor the stock")
            found.unused.append(f"{name}, an index of {what}, which life_cycle cannot fit")
    if catches:
        catch = _scaled(_whole_catch(catches, data), fit, found)
        found.tables[CATCH] = at_age(f"{source}, the catch", catch)
    tables = biology(fit)
    found.tables |= {p: at_age(f"{source}, {p}", tables[key]) for p, key in BIOLOGY.items()}


def _fleet_names(data: RValue) -> list[str]:
    """SAM tells fleets apart by number, and their names need not differ."""
    given, names = data.attribute("fleetNames"), list[str]()
    for fleet in range(len(data.elements["fleetTypes"].values)):
        name = given[fleet] if given else f"fleet {fleet + 1}"
        names.append(f"{name} {fleet + 1}" if name in names else name)
    return names


def _by_year_and_age(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.pivot(index="year", columns="age", values="value")


def _treatment(conf: Mapping[str, RValue], fleet: int) -> int:
    return int(numbers(conf["keyBiomassTreat"])[fleet]) if "keyBiomassTreat" in conf else 0


def _plus_age(conf: Mapping[str, RValue], fleet: int, oldest: int) -> int | None:
    """Older versions have one setting, for the model's own last age."""
    flags = numbers(conf["maxAgePlusGroup"]) if "maxAgePlusGroup" in conf else np.zeros(1)
    if len(flags) > 1:
        return int(oldest) if flags[fleet] else None
    is_last = "maxAge" in conf and oldest == numbers(conf["maxAge"])[0]
    return int(oldest) if flags[0] and is_last else None


def _whole_catch(catches: dict[int, pd.DataFrame], data: Mapping[str, RValue]) -> pd.DataFrame:
    """A sum of fleets stands for them in the years in which they have no catches of their own."""
    parts = []
    for fleet, frame in catches.items():
        key = numbers(data["sumKey"])[fleet] if "sumKey" in data else np.zeros(0)
        members = np.flatnonzero(key).tolist()
        split = [y for m in members if m in catches for y in catches[m].dropna(how="all").index]
        parts.append(frame[~frame.index.isin(split)])
    return total(parts)


def _scaled(catch: pd.DataFrame, fit: Fit, found: Assessment) -> pd.DataFrame:
    """In some years the fit removes more, or less, than was reported."""
    conf = fit["conf"].elements
    if "keyScaledYears" not in conf or not conf["keyScaledYears"].values:
        return catch
    years, keys = numbers(conf["keyScaledYears"]).astype(int), numbers(conf["keyParScaledYA"])
    # A key of -1 is no scaling.
    factors = np.exp(np.append(numbers(fit["pl"].elements["logScale"]), 0))[keys.astype(int)]
    ages = int(numbers(conf["minAge"])[0]) + np.arange(keys.shape[1])
    found.notes.append(
        f"The fit multiplies the catches of {list_years(years.tolist())} by up to "
        f"{factors.max():.2g}, and so they are multiplied here."
    )
    return catch * pd.DataFrame(factors, years, ages).reindex_like(catch).fillna(1)
