"""FLR's FLStock and FLIndex objects."""

import contextlib
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.contents import Assessment, Biomass
from yearclass.io.assessments.parts import BIOLOGY, CATCH, SURVEYS, at_age, total
from yearclass.io.assessments.r_files import RFiles, by_name, laid_out_by, of_class
from yearclass.io.assessments.results import Results, States, latest_of
from yearclass.io.formats.r_objects import RValue, numbers
from yearclass.io.tables.cells import tidy
from yearclass.io.units import unit_named

_STOCKS, _INDICES = ("FLStock", "FLStockR"), ("FLIndex", "FLIndexBiomass")
_SLOTS = {
    "weight": "stock.wt",
    "natural_mortality": "m",
    "maturity": "mat",
    "f_before_spawning": "harvest.spwn",
    "m_before_spawning": "m.spwn",
}
_PARTS = ("units", "seasons", "areas", "iterations")
_POINTS = {"fmsy": "fmsy", "btrigger": "btrigger", "msybtrigger": "btrigger", "blim": "blim"}
Slots = Mapping[str, RValue]


def read_flr(files: RFiles) -> Assessment | None:
    if not (path := files.main(_STOCKS, "the FLStock")):
        return None
    source, found = files.choice.short(path), Assessment(files.choice.folder, "FLR")
    with laid_out_by(path, "FLCore"):
        stocks = {name: stock.elements for name, stock in of_class(files[path], _STOCKS)}
        if not stocks:
            return None
        runs = {n: own for n, stock in stocks.items() if (own := _results(stock, source))}
        name = latest_of(runs, source, "FLStocks") if runs else next(iter(stocks))
        found.results = runs.get(name)
        _add_tables(found, stocks[name], source)
    for other in files.peels_beside(path, _STOCKS)[:1] if found.results else ():
        with contextlib.suppress(InputError), laid_out_by(other, "FLCore"):
            peels = (_results(own.elements, source) for _, own in of_class(files[other], _STOCKS))
            runs[name].peels += filter(None, peels)
    indices = files.holding(*_INDICES)
    # A folder of several stocks names each one's indices after it.
    named = [p for p in indices if p == path or re.match(rf"{re.escape(path.stem)}[\W_]", p.name)]
    try:
        _add_indices(found, files, min(named, key=lambda p: p != path, default=None))
    except InputError as error:
        found.faults[SURVEYS] = str(error)
    return found


def _add_indices(found: Assessment, files: RFiles, path: Path | None) -> None:
    if path := path or files.choice.one(files.holding(*_INDICES), "the FLIndices"):
        with laid_out_by(path, "FLCore"):
            for name, index in of_class(files[path], _INDICES):
                _add_index(found, name.rpartition("$")[2], index.elements, files.choice.short(path))


def _several(quant: RValue) -> str:
    """What it has more than one of, beside ages and years."""
    sizes = quant.attribute("dim")[2:]
    return " and ".join(name for name, size in zip(_PARTS, sizes, strict=False) if size > 1)


def _frame(quant: RValue, values: np.ndarray | None = None) -> pd.DataFrame:
    ages, years, *_ = (axis.values for axis in quant.attribute("dimnames"))
    own = numbers(quant).reshape(len(ages), len(years)) if values is None else values
    columns = [int(age) if age.isdigit() else -1 for age in ages]
    return pd.DataFrame(own[: len(ages)].T, [*map(int, years)], columns)


def _is_rate(stock: Slots) -> bool:
    """`harvest` may be the share that is caught, and not F."""
    return "hr" in stock["harvest"].attribute("units")


def _results(stock: Slots, source: str) -> Results | None:
    """Summed over units and areas; of iterations, the median."""
    slots = {name: numbers(stock[name]) for name in ("stock.n", "harvest", *_SLOTS.values())}
    if not (slots["stock.n"] > 0).any():
        return None
    fished = slots["harvest"] * slots["harvest.spwn"]
    fished = np.where(slots["harvest.spwn"] == 0, 0, fished)
    alive = (1 - fished if _is_rate(stock) else np.exp(-fished)) * np.exp(
        -slots["m"] * slots["m.spwn"]
    )
    mature = slots["stock.n"] * alive * slots["stock.wt"] * slots["mat"]
    # By year, season and iteration. Fish recruit, and spawn, in the first season that has any.
    recruits = np.nan_to_num(slots["stock.n"][0]).sum(axis=(1, 3))
    spawners = mature.sum(axis=(0, 2, 4))
    by_year = {
        name: np.median(own[:, int(np.argmax((own > 0).any(axis=(0, 2))))], axis=1)
        for name, own in (("recruits", recruits), ("ssb", spawners))
    }
    ages, years, *_ = (axis.values for axis in stock["stock.n"].attribute("dimnames"))
    frame = pd.DataFrame(by_year, [*map(int, years)])
    unit = unit_named(next(iter(stock["stock.n"].attribute("units")), None))
    name = tidy(next(iter(stock["name"].values), "")) if "name" in stock else ""
    return Results(
        source,
        frame.where(frame > 0),
        int(ages[0]),
        unit,
        name if re.search(r"[^\W\d]", name) and name != "NA" else None,
        reference_points=_reference_points(stock),
    )


def _reference_points(stock: Slots) -> dict[str, float]:
    if not (points := stock.get("refpts")) or len(points.values) < 1:
        return {}
    names = next(iter(points.attribute("dimnames")), RValue([])).values
    keys = (_POINTS.get(re.sub(r"\W|_", "", name.lower())) for name in names)
    return {k: float(v) for k, v in zip(keys, points.values, strict=False) if k and v and v > 0}


def _add_tables(found: Assessment, stock: Slots, source: str) -> None:
    if several := _several(stock["stock.n"]) or _several(stock["catch.n"]):
        found.faults[CATCH] = (
            f"{source} has several {several}. For more than its recruits and spawners, save it as "
            "one, as with FLCore's simplify() or iter()."
        )
        if found.results:
            found.results.no_states = found.faults[CATCH]
            found.notes.append("Units and areas are summed, and iterations give their median.")
        return
    slots = {
        name: _frame(slot)
        for name, slot in stock.items()
        if len(slot.attribute("dim")) > 2 and not _several(slot)
    }
    catch = slots["catch.n"]
    if not (catch > 0).any(axis=None):
        catch = total([slots["landings.n"], slots["discards.n"]])
        found.notes.append("catch.n is empty, so the catch is landings.n + discards.n.")
    found.tables[CATCH] = at_age(f"{source}, catch.n", catch)
    for part, key in BIOLOGY.items():
        found.tables[part] = at_age(f"{source}, {_SLOTS[key]}", slots[_SLOTS[key]])
    found.catch_weights, found.tonnes = slots["catch.wt"], slots["catch"].iloc[:, 0]
    if not found.results:
        return
    if _is_rate(stock):
        found.results.no_states = f"`harvest` in {source} is a harvest rate, and not F."
        found.unused.append("harvest, which is a harvest rate and not F")
        return
    tables = {"numbers": slots["stock.n"], "fishing": slots["harvest"].loc[: found.last_catch]}
    tables |= {key: slots[slot] for key, slot in _SLOTS.items()}
    tables["catch_weight"] = slots["catch.wt"]
    if "landings.wt" in slots and (slots["discards.n"] > 0).any(axis=None):
        tables["landed_share"] = slots["landings.n"] / (slots["landings.n"] + slots["discards.n"])
        tables["landings_weight"] = slots["landings.wt"]
    found.results.states = states = States(source, tables)
    span = by_name(stock["range"]) if "range" in stock else {}
    if span.get("minfbar", np.nan) <= span.get("maxfbar", np.nan):
        states.f_ages = int(span["minfbar"]), int(span["maxfbar"])
    states.plus_group = not np.isnan(span.get("plusgroup", 0))


def _add_index(found: Assessment, name: str, index: Slots, file: str) -> None:
    name = next(filter(None, [*index["name"].values, name]), "survey")
    source, span = f"{file}, {name}", by_name(index["range"])
    if "type" in index and "partial" in index["type"].values:
        found.unused.append(f"{name}, which holds the periods of a larval survey")
        return
    if several := _several(index["index"]):
        found.unused.append(f"survey {name}, which has several {several}")
        return
    frame = _frame(index["index"])
    timing = float(np.nan_to_num((span.get("startf", 0) + span.get("endf", 0)) / 2))
    if frame.columns[0] < 0:
        found.add_biomass(name, Biomass(source, frame.iloc[:, 0], None, timing))
        return
    table, oldest = at_age(source, frame, timing), int(frame.columns[-1])
    if span.get("plusgroup") == oldest and len(frame.columns) > 1:
        table = replace(table, plus_age=oldest)
    found.fleets[f"{name} {len(found.fleets) + 1}" if name in found.fleets else name] = table
