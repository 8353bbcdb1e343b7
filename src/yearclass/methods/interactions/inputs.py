"""Standardise recruits, spawners and interacting species to Mg/km² by year class."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from yearclass.errors import InputError, suggest
from yearclass.io.recipes.series import (
    Series,
    check_length,
    check_not_constant,
    check_not_negative,
    gaps,
    make_positive,
    shared_years,
)
from yearclass.io.recipes.sources import Sources
from yearclass.io.spans import list_years
from yearclass.io.tables.cells import fold
from yearclass.methods.interactions.areas import read_outlines
from yearclass.methods.interactions.plausibility import shift_warnings, unit_warnings
from yearclass.methods.interactions.regions import Region, read_regions
from yearclass.methods.interactions.settings import Inputs

LEAST_YEARS = 8


def standardise(settings: Inputs, sources: Sources) -> dict[str, pd.DataFrame]:
    outlines = read_outlines(sources, settings.outlines)
    regions = read_regions(sources, settings, outlines)
    names = [regions[_known(name, regions, "At outlines")].name for name in outlines.region]
    focal = {
        name: _by_region(sources.grouped(getattr(settings, name)), regions)
        for name in ("recruits", "spawners")
    }
    frames = []
    for species, own in settings.species.items():
        stocks = _stocks_by_region(species, own, sources, regions)
        for key in (key for key in regions if key in stocks):
            frames.append(
                _standardise(settings, species, regions[key], focal, *stocks[key], sources)
            )
    table = pd.concat(frames)
    described = [{"region": r.name, "spr": r.spr, **r.covariates} for r in regions.values()]
    labels = {region.name: region.label for region in regions.values()}
    sources.warnings += unit_warnings(table.assign(region=table.region.map(labels)))
    scaling = pd.DataFrame(map(vars, regions.values())).drop(columns="covariates")
    scaling = scaling.rename(columns={"name": "region", "full_name": "name"})
    return {
        "data": table,
        "regions": pd.DataFrame(described),
        "scaling": scaling.astype({"recruit_age": "Int64"}),
        "outlines": outlines.assign(region=names),
    }


def _known(name: str, regions: Mapping[str, Region], source: str) -> str:
    if fold(name) not in regions:
        raise InputError(
            f"{source}: '{name}' is not in the region table. "
            f"{suggest(name, [region.name for region in regions.values()])} Add it there, filter "
            "it out with `where`, or, for a stock that spans regions, list them under `covers`."
        )
    return fold(name)


def _by_region(series: Mapping[str, Series], regions: Mapping[str, Region]) -> dict[str, Series]:
    return {_known(name, regions, values.source): values for name, values in series.items()}


def _stocks_by_region(
    species: str, settings: Mapping[str, Any], sources: Sources, regions: Mapping[str, Region]
) -> dict[str, tuple[Series, float]]:
    """For each region, the species' stock there and the whole area that the stock covers."""
    stocks = sources.grouped(settings["biomass"])
    covers: dict[str, Iterable[Any]] = {fold(name): [name] for name in stocks}
    for name, covered in settings["covers"].items():
        if fold(name) not in covers:
            raise InputError(
                f"At {species} > covers: there is no stock '{name}'. {suggest(name, stocks)}"
            )
        covers[fold(name)] = covered
    found: dict[str, tuple[Series, float]] = {}
    for name, biomass in stocks.items():
        keys = [_known(str(region), regions, biomass.source) for region in covers[fold(name)]]
        if repeated := set(keys) & set(found):
            raise InputError(
                f"At {species}: {regions[min(repeated)].name} has two stocks. Add them up with "
                "`sum`, or correct `covers`."
            )
        area = sum(regions[key].pelagic_area for key in keys)
        found |= dict.fromkeys(keys, (check_not_negative(biomass), area))
    return found


def _with_zeros_settled(
    biomass: Series, years: list[int], species: str, settings: Inputs, sources: Sources
) -> Series:
    """Files often write zero where nothing was measured, and only the user knows which it is."""
    zeros = [year for year in years if not biomass.readings[year].value]
    if not zeros or settings.species[species]["zero_is_absence"]:
        return biomass
    if settings.zeros != "missing":
        raise InputError(
            f"{biomass.readings[zeros[0]].place}: the biomass of {species} is zero in "
            f"{list_years(zeros)}. If nothing was measured, set `zeros: missing` in the analysis. "
            f"If there were no fish, set `zero_is_absence: true` under species > {species}."
        )
    return make_positive(biomass.within(years), "missing", sources.notes)


def _standardise(
    settings: Inputs,
    species: str,
    region: Region,
    focal: Mapping[str, Mapping[str, Series]],
    biomass: Series,
    stock_area: float,
    sources: Sources,
) -> pd.DataFrame:
    for name, series in focal.items():
        if fold(region.name) not in series:
            raise InputError(
                f"At {name}: {region.name} has {species} but no {name}. Add the series."
            )
    recruits = focal["recruits"][fold(region.name)].shifted(-(region.recruit_age or 0))
    spawners = focal["spawners"][fold(region.name)]
    overlap = shared_years([recruits, spawners, biomass], settings.years)
    biomass = _with_zeros_settled(biomass, overlap, species, settings, sources)
    overlap = shared_years([recruits, spawners, biomass], settings.years)
    positive = [sources.abundance(s.within(overlap), settings.zeros) for s in (recruits, spawners)]
    years = shared_years(positive)
    check_length(years, LEAST_YEARS, [recruits, spawners, biomass], f"{species} in {region.name}")
    for series_used in (*positive, biomass):
        check_not_constant(series_used, years)
    if region.recruit_age is None:
        sources.warnings += shift_warnings(region.label, recruits, spawners)
    if absent := gaps(years):
        sources.notes.append(
            f"{species} in {region.name}: no data for {list_years(absent)}. The errors' "
            "correlation decays across the gap."
        )
    return pd.DataFrame(
        {
            "species": species,
            "region": region.name,
            "year_class": years,
            "recruits": positive[0].at(years) * region.spr / region.area,
            "spawners": positive[1].at(years) / region.area,
            "pelagic": biomass.at(years) / stock_area,
        }
    )
