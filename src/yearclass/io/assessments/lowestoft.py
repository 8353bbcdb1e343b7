"""A folder of Lowestoft files, in SAM's layout or the VPA suite's."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from yearclass.errors import InputError, without_settings
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment, Biomass
from yearclass.io.assessments.folder import CATCH_WEIGHTS, DISCARDS, LANDINGS, TONNES, Folder
from yearclass.io.assessments.parts import (
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    SURVEYS,
    WEIGHTS,
    at_age,
    total,
)
from yearclass.io.recipes.at_age import AtAge, frame_of, read_at_age
from yearclass.io.recipes.sources import Sources
from yearclass.io.tables.cells import tidy


def _table(path: Path) -> AtAge:
    return read_at_age(Sources(), {"file": str(path)})


def read_lowestoft_folder(choice: Choice) -> Assessment:
    folder, found = Folder(choice), Assessment(choice.folder, "Lowestoft")
    used: list[Path] = []
    for part in (CATCH, WEIGHTS, MORTALITY, MATURITY, F_SHARE, M_SHARE, SURVEYS):
        try:
            used += _add_part(found, folder, part)
        except InputError as error:
            found.faults[part] = without_settings(error)
    if not used:
        return found
    if folder.is_out_of_order:
        found.notes.append("The index file has an unusual order, so its files go by their names.")
    found.unused += [choice.short(path) for path in folder.tables if path not in used]
    # These only check the units, so a fault in them need not stop anything.
    with contextlib.suppress(InputError):
        found.catch_weights = next(_frames(folder, CATCH_WEIGHTS), None)
        found.tonnes = next((frame.iloc[:, 0] for frame in _frames(folder, TONNES)), None)
    return found


def _add_part(found: Assessment, folder: Folder, part: str) -> list[Path]:
    """Returns the files that it came from."""
    paths = folder.find(part)
    if part == CATCH and not paths:
        paths = [*folder.find(LANDINGS), *folder.find(DISCARDS)]
    if len(paths) > 1:
        names = " + ".join(map(folder.choice.short, paths))
        found.tables[part] = at_age(names, total(frame_of(_table(path)) for path in paths))
        found.notes.append(f"The catch is the sum {names}.")
    elif paths:
        try:
            if part == SURVEYS:
                _add_fleets(found, paths[0])
            else:
                found.tables[part] = _table(paths[0])
        except InputError:
            if paths[0] in folder.tables:
                raise
            raise InputError(
                f"{paths[0]} is named like the {part}, but is no Lowestoft file. Give it that "
                "header, or name another file with `--use FILE`."
            ) from None
        found.files[part] = paths[0]
    return paths


def _frames(folder: Folder, part: str) -> Iterator[pd.DataFrame]:
    return (frame_of(_table(path)) for path in folder.find(part))


def _add_fleets(found: Assessment, path: Path) -> None:
    sources, recipe = Sources(), {"file": str(path)}
    table = sources.table(recipe)
    if not table.timing:
        raise InputError(f"{table.source}: it is not a Lowestoft survey file. Correct it.")
    aged = {tidy(row.cells[0]) for row in table.rows if row.cells[2] != ""}
    for fleet in table.timing:
        if fleet in aged:
            found.fleets[fleet] = read_at_age(sources, recipe | {"fleet": fleet})
        else:
            series = sources.series(recipe | {"fleet": fleet, "column": "value"})
            by_year = pd.Series(series.at(series.years), series.years, float)
            found.add_biomass(fleet, Biomass(series.source, by_year, None, table.timing[fleet]))
