"""FLR's FLStock and FLIndex objects."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.errors import InputError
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
    total,
)
from yearclass.io.assessments.r_files import by_name, laid_out_by, of_class
from yearclass.io.assessments.summary import Summary
from yearclass.io.formats.r_objects import RValue, numbers

_SLOTS = {
    WEIGHTS: "stock.wt",
    MORTALITY: "m",
    MATURITY: "mat",
    F_SHARE: "harvest.spwn",
    M_SHARE: "m.spwn",
}
_THOUSANDS = ("1000", "thousands", "10^3", "1e3")


def _quant(value: RValue, source: str) -> pd.DataFrame:
    values, (ages, years, *_) = (
        numbers(value),
        (axis.values for axis in value.attribute("dimnames")),
    )
    if values.size != len(ages) * len(years):
        raise InputError(
            f"{source}: it has several units, seasons, areas or iterations. Save one of them, as "
            "with FLCore's simplify() or iter()."
        )
    columns = [int(age) if age.isdigit() else -1 for age in ages]
    return pd.DataFrame(values.reshape(len(ages), -1).T, [*map(int, years)], columns)


def read_flr(choice: Choice, objects: Mapping[Path, RValue]) -> Assessment | None:
    stocks = {path: [*of_class(root, "FLStock")] for path, root in objects.items()}
    if not (path := choice.one((path for path in stocks if stocks[path]), "the FLStock")):
        return None
    if len(stocks[path]) > 1:
        raise InputError(f"{path}: it holds several FLStocks. Save the assessment's own by itself.")
    with laid_out_by(path, "FLCore"):
        found = _stock(stocks[path][0][1].elements, choice.short(path), choice.folder)
    indices = {path: [*of_class(root, "FLIndex")] for path, root in objects.items()}
    if path := choice.one((path for path in indices if indices[path]), "the FLIndices"):
        with laid_out_by(path, "FLCore"):
            _add_indices(found, indices[path], choice.short(path))
    return found


def _stock(stock: Mapping[str, RValue], source: str, folder: Path) -> Assessment:
    slots = {
        name: _quant(slot, f"{source}, {name}")
        for name, slot in stock.items()
        if slot.attribute("dim")
    }
    found = Assessment(folder, "FLR")
    catch = slots["catch.n"]
    if not (catch > 0).any(axis=None):
        catch = total([slots["landings.n"], slots["discards.n"]])
        found.notes.append("catch.n is empty, so the catch is landings.n + discards.n.")
    found.tables[CATCH] = at_age(f"{source}, catch.n", catch)
    found.tables |= {
        part: at_age(f"{source}, {slot}", slots[slot]) for part, slot in _SLOTS.items()
    }
    found.catch_weights, found.tonnes = slots["catch.wt"], slots["catch"].iloc[:, 0]
    if (slots["stock.n"] > 0).any(axis=None):
        dying = slots["harvest"] * slots["harvest.spwn"] + slots["m"] * slots["m.spwn"]
        mature = slots["stock.n"] * np.exp(-dying) * slots["stock.wt"] * slots["mat"]
        by_year = {"recruits": slots["stock.n"].iloc[:, 0], "ssb": mature.sum(axis=1, skipna=False)}
        unit = "thousands" if set(stock["stock.n"].attribute("units")) & set(_THOUSANDS) else None
        found.results = Summary(source, pd.DataFrame(by_year), int(catch.columns[0]), unit)
        found.fishing = at_age(f"{source}, harvest", slots["harvest"])
        found.numbers = at_age(f"{source}, stock.n", slots["stock.n"])
    return found


def _add_indices(found: Assessment, indices: list[tuple[str, RValue]], file: str) -> None:
    for name, index in indices:
        own, span = index.elements, by_name(index.elements["range"])
        name = next(filter(None, [*own["name"].values, name]), "survey")
        frame = _quant(own["index"], source := f"{file}, {name}")
        timing = float(np.nan_to_num((span.get("startf", 0) + span.get("endf", 0)) / 2))
        if frame.columns[0] < 0:
            found.add_biomass(name, Biomass(source, frame.iloc[:, 0], None, timing))
            continue
        found.fleets[f"{name} {len(found.fleets) + 1}" if name in found.fleets else name] = at_age(
            source, frame, timing
        )
