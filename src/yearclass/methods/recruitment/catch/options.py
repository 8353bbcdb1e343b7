"""The tables of catch options, under our recruits and under the usual assumptions."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from yearclass.claims.digits import rounded
from yearclass.methods.recruitment.catch.inputs import own_recruits
from yearclass.methods.recruitment.catch.population import Population
from yearclass.methods.recruitment.catch.projection import Choices, Projection
from yearclass.methods.recruitment.catch.risk import Outlook, drawn_numbers, revised_numbers
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.revised_spawners import own_lean, provisional_spawners
from yearclass.methods.recruitment.rivals import OURS, TEN_YEARS, rivals
from yearclass.methods.recruitment.settings import Catch
from yearclass.stats.seed import Seed

USUAL, OWN = "ten-year geometric mean", "own"
SETTLED, PROVISIONAL, FORECAST = "settled", "provisional", "forecast"
_OUTCOMES = ["f", "catch", "spawners_after", "lower", "upper", "risk", "risk_revised"]
_OTHERS = ["landings", "discards", "spawners", "spawners_change", "catch_change"]
_COLUMNS = {
    "catch_options": ["recruits", "basis", *_OUTCOMES, *_OTHERS, "note"],
    "catch_sheet": ["basis"],
    "catch_curves": _OUTCOMES,
    "contributions": ["year_class", "status", "catch_share", "spawners_share"],
}
_CURVE_POINTS = 25


def catch_options(
    data: pd.DataFrame, population: pd.DataFrame, logs: np.ndarray, settings: Catch, seed: Seed
) -> dict[str, pd.DataFrame]:
    """`logs` are the draws of recruits, by year after the settled ones."""
    history, choices = History.of(data, settings.unsettled), settings.catch_options
    made = {name: pd.DataFrame(columns=columns) for name, columns in _COLUMNS.items()}
    made["provisional_spawners"] = provisional_spawners(population, history)
    if not choices:
        return made
    stock, rng = Population.of(population, choices["plus_group"]), seed.rng("recruitment.catch")
    draws = by_year(history, logs)
    assumed = {OURS: medians(draws), USUAL: usual_recruits(history)}
    if choices.get("own_recruits") is not None:
        assumed[OWN] = own_recruits(stock, choices)
    projections = {name: Projection.of(stock, own, choices) for name, own in assumed.items()}
    ours, numbers = projections[OURS], drawn_numbers(stock, draws, rng)
    outlooks = [
        Outlook(ours, own, draws, choices)
        for own in (numbers, revised_numbers(stock, numbers, own_lean(history), rng))
    ]
    rows = [
        {"recruits": name, "basis": basis, **_outcome(projection, f, outlooks, choices)}
        for name, projection in projections.items()
        for basis, f in projection.options(choices)
    ]
    options = pd.DataFrame(rows, columns=_COLUMNS["catch_options"])
    highest = 2 * max(ours.advised_f(choices), choices.get("fmsy", 0), *ours.past_f.values(), 0.05)
    curve = [_outcome(ours, f, outlooks, choices) for f in np.linspace(0, highest, _CURVE_POINTS)]
    shares = _contributions(ours, ours.advised_f(choices), assumed[OURS], history)
    return made | {
        "catch_options": options,
        "catch_sheet": _sheet(options[options.recruits == OURS], ours),
        "catch_curves": pd.DataFrame(curve, columns=_OUTCOMES),
        "contributions": pd.DataFrame(shares, columns=_COLUMNS["contributions"]),
    }


def by_year(history: History, logs: np.ndarray) -> dict[int, np.ndarray]:
    return dict(zip(history.years[history.settled :].tolist(), np.exp(logs.T), strict=True))


def medians(draws: Mapping[int, np.ndarray]) -> dict[int, float]:
    return {year: float(np.exp(np.median(np.log(own)))) for year, own in draws.items()}


def usual_recruits(history: History) -> dict[int, float]:
    """From the assessment year on."""
    mean = float(np.exp(rivals(history, history.now)[TEN_YEARS].median))
    return dict.fromkeys(history.years[history.now :].tolist(), mean)


def _outcome(
    projection: Projection, f: float, outlooks: list[Outlook], choices: Choices
) -> dict[str, Any]:
    if np.isnan(f):
        return {"note": "No F reaches this."}
    catch, landings = projection.catch(f), projection.landings(f)
    during, after = projection.spawners(f), projection.spawners_after(f)
    last_catch = projection.last_catch
    found = {"f": f, "catch": catch, "spawners": during, "spawners_after": after}
    found["spawners_change"] = after / during - 1 if during else np.nan
    found["catch_change"] = round(catch / last_catch - 1, 9) if last_catch else np.nan
    if choices["landed_share"] != 1:
        found |= {"landings": landings, "discards": max(catch - landings, 0)}
    left, revised = (outlook.spawners_after(catch) for outlook in outlooks)
    found["lower"], found["upper"] = np.quantile(left, [0.025, 0.975])
    if blim := choices.get("blim"):
        found |= {"risk": np.mean(left < blim), "risk_revised": np.mean(revised < blim)}
    return found


def _sheet(options: pd.DataFrame, projection: Projection) -> pd.DataFrame:
    """As ICES' advice prints it."""
    year, own = projection.year, options.set_index("basis")
    columns = {
        f"Total catch ({year})": own.catch,
        f"Landings ({year})": own.landings,
        f"Discards ({year})": own.discards,
        f"F ({year})": own.f,
        f"SSB ({year})": own.spawners,
        f"SSB ({year + 1})": own.spawners_after,
        "% SSB change": 100 * own.spawners_change,
        f"% catch change from {year - 1}": 100 * own.catch_change,
        f"% risk of SSB ({year + 1}) < Blim": 100 * own.risk,
        "% risk, with revisions": 100 * own.risk_revised,
    }
    sheet = pd.DataFrame(columns).astype(float).dropna(axis=1, how="all")
    percents = [name for name in sheet if name.startswith("%")]
    sheet[percents] = sheet[percents].round(1) + 0.0  # no negative zero
    sheet = sheet.map(rounded)
    if own.note.notna().any():
        sheet["Note"] = own.note
    return sheet.rename_axis("Basis").reset_index()


def _contributions(
    projection: Projection, f: float, recruits: Mapping[int, float], history: History
) -> Iterator[tuple]:
    """The youngest class first. The oldest stands for all in the plus group."""
    by_age, by_recruit = projection.left_to_spawn(f)
    spawners = np.append(projection.next_recruits * by_recruit, projection.numbers * by_age)
    caught = projection.population.years[projection.year].catch(f)
    catches = np.append(0, projection.numbers * caught)
    youngest_in_plus = projection.year + 2 - len(catches) - history.years[0]
    if projection.population.plus_group and youngest_in_plus >= history.settled:
        # With few ages, the plus group holds both unsettled classes and settled ones.
        parts = _plus_group_parts(projection, recruits)
        catches, spawners = (np.append(own[:-1], own[-1] * parts) for own in (catches, spawners))
    for place, (catch, left) in enumerate(zip(catches, spawners, strict=True)):
        year = projection.year + 1 - place
        shares = catch / (catches.sum() or 1), left / (spawners.sum() or 1)
        yield year - history.lag, _status(year - history.years[0], history), *shares


def _plus_group_parts(projection: Projection, recruits: Mapping[int, float]) -> np.ndarray:
    """The shares of the classes that have joined it, youngest first, and then of all older."""
    stock = projection.population
    numbers = stock.numbers_with(recruits)
    parts = numbers[-1:]
    for year, f in projection.past_f.items():
        survival = stock.years[year].survival(f)
        parts = np.append(numbers[-2] * survival[-2], parts * survival[-1])
        numbers = stock.aged(numbers * survival, recruits[year + 1])
    return np.asarray(parts / parts.sum())


def _status(place: int, history: History) -> str:
    if place < history.settled:
        return SETTLED
    return PROVISIONAL if np.isfinite(history.logs[place]) else FORECAST
