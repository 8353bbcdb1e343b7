"""From a path to the assessment that lies there."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from yearclass.errors import InputError, without_settings
from yearclass.io.assessments.asap import PEEL, read_asap
from yearclass.io.assessments.bam import read_bam
from yearclass.io.assessments.choice import RESULT_FOLDERS, Choice
from yearclass.io.assessments.contents import NO_FACTS, Assessment, Facts
from yearclass.io.assessments.flr import read_flr
from yearclass.io.assessments.lowestoft import read_lowestoft_folder
from yearclass.io.assessments.naming import own_parts
from yearclass.io.assessments.parts import CATCH, RESULTS, SURVEYS
from yearclass.io.assessments.r_files import R_SUFFIXES, RFiles
from yearclass.io.assessments.sam import read_sam
from yearclass.io.assessments.states import add_states
from yearclass.io.assessments.summary import find_summary, has_recruits, read_summary
from yearclass.io.assessments.synthesis import read_synthesis
from yearclass.io.assessments.taf import read_taf
from yearclass.io.assessments.tidying import drop_repeated_surveys, settle_plus_group, settle_units
from yearclass.io.assessments.vpa import read_vpa
from yearclass.io.recipes.at_age import frame_of

_FIT_SUFFIXES = (*R_SUFFIXES, ".rdat", ".sso")


def read_assessment(
    path: Path, use: Sequence[Path] = (), results: Path | None = None, facts: Facts = NO_FACTS
) -> Assessment:
    """`path` is the folder, or one of its files. `use` chooses among files of one kind."""
    folder = path if path.is_dir() else path.parent
    named = [file if file.exists() else folder / file for file in (*use, *filter(None, [results]))]
    for file in (file for file in (path, *named) if not file.exists()):
        raise InputError(f"{file} does not exist. Check the path.")
    choice = Choice(folder, [*named, path])
    table = named[-1] if results else path
    is_table = table.is_file() and not _is_fit(table) and (bool(results) or has_recruits(table))
    found = _joined(_inputs(choice), choice, is_table)
    if is_table or (table.is_file() and found.is_empty and not found.faults):
        _add_summary(found, table, choice, facts)
    elif _lacks_results(found):
        _add_found_summary(found, choice, facts)
    if found.is_empty:
        raise InputError(
            next(iter(found.faults.values()), None)
            or f"{folder} holds no Lowestoft files, such as cn.dat and survey.dat, no assessment "
            "of SAM, FLR, TAF, ASAP, BAM, VPA or Stock Synthesis, and no table with a column of "
            "recruits. Name its folder, or its summary table."
        )
    found.parts = own_parts(path, with_file=is_table or _is_fit(path) or found.form == "ASAP")
    if found.form in ("Lowestoft", "TAF") and not (found.tables or found.fleets):
        found.form = "Summary table"
    found.take(facts)
    add_states(found, Choice(table.parent, choice.preferred) if results else choice)
    settle_plus_group(found)
    settle_units(found)
    drop_repeated_surveys(found)
    return found


def _is_fit(path: Path) -> bool:
    return path.name.lower().removesuffix(".gz").endswith(_FIT_SUFFIXES)


def _inputs(choice: Choice) -> Assessment:
    """The Lowestoft files or TAF's tables. Results may have them in a folder beside their own."""
    here = choice.folder.resolve()
    beside = [here.parent / "data"] if here.name.lower() in RESULT_FOLDERS else []
    for own in (choice, *(replace(choice, folder=data) for data in beside if data.is_dir())):
        lowestoft = read_lowestoft_folder(own)
        if CATCH not in lowestoft.tables and (taf := read_taf(own)):
            if CATCH in taf.tables:
                return _with_surveys(taf, lowestoft)
            lowestoft.faults |= taf.faults
        if not lowestoft.is_empty or lowestoft.faults:
            return lowestoft
    return Assessment(choice.folder, "Summary table")


def _with_surveys(found: Assessment, lowestoft: Assessment) -> Assessment:
    """Lowestoft surveys may go with any form."""
    if not found.fleets and lowestoft.fleets:
        found.fleets, found.biomass = lowestoft.fleets, found.biomass or lowestoft.biomass
        found.files |= {part: path for part, path in lowestoft.files.items() if part == SURVEYS}
    return found


def _fitted(choice: Choice, faults: dict[str, str]) -> Assessment | None:
    """The model's own files. A fault in them stops us only if the user named them."""
    named = [path for path in choice.preferred if path.is_file() and _is_fit(path)]
    saved = RFiles(choice)
    readers: list[Callable[[], Assessment | None]] = [
        lambda: read_sam(saved),
        lambda: read_flr(saved),
    ]
    if any(map(choice.is_named, saved.holding("FLStock", "FLStockR"))):
        readers.reverse()
    if any(path.suffix.lower() == ".rdat" for path in named):
        # A report that the user names hides the files of other models and runs.
        theirs = [p for p in choice.files if p.suffix.lower() in (".rdat", ".dat")]
        hidden = [p for p in theirs if not (choice.is_named(p) or PEEL.search(p.stem))]
        choice = replace(choice, hidden=hidden)
    others: list[Callable[[], Assessment | None]] = [
        lambda: read_asap(choice),
        lambda: read_bam(choice),
        lambda: read_synthesis(choice),
        lambda: read_vpa(choice),
    ]
    is_saved = any(path.suffix.lower() in R_SUFFIXES for path in named)
    for read in [*readers, *others] if is_saved else [*others, *readers]:
        try:
            if found := read():
                return found
        except InputError as error:
            if named:
                raise
            faults[RESULTS] = without_settings(error)
            return None
    return None


def _joined(inputs: Assessment, choice: Choice, has_table: bool) -> Assessment:
    """Input files stay as they are, and take the results of a fit to the same catches."""
    if not (fit := _fitted(choice, inputs.faults)):
        return inputs
    is_named = any(path.is_file() and _is_fit(path) for path in choice.preferred[-1:])
    if CATCH not in inputs.tables or (is_named and (fit.results or fit.fleets)):
        return _with_surveys(fit, inputs)
    if not fit.results or has_table:
        return inputs
    if any(map(_is_fit, choice.preferred)) or _has_same_catches(fit, inputs):
        inputs.results, inputs.form = fit.results, f"{inputs.form} and {fit.form}"
        inputs.take_plus_groups(fit)
    else:
        inputs.unused.append(f"{fit.results.source}, which was fitted to other catches")
    return inputs


def _has_same_catches(fit: Assessment, inputs: Assessment) -> bool:
    if CATCH not in fit.tables or fit.last_catch != inputs.last_catch:
        return False
    ratios = (frame_of(fit.tables[CATCH]) / frame_of(inputs.tables[CATCH])).to_numpy()
    logs = np.log(ratios[np.isfinite(ratios) & (ratios > 0)])
    return bool(len(logs) and np.median(np.abs(logs - np.median(logs))) < 0.01)


def _lacks_results(found: Assessment) -> bool:
    """An FLStock with gaps in its biomass is a copy made for another purpose."""
    return not found.results or ("FLR" in found.form and found.results.by_year.ssb.hasnans)


def _add_summary(found: Assessment, path: Path, choice: Choice, facts: Facts) -> None:
    try:
        found.results = read_summary(path, choice.short(path), facts.recruit_age)
    except InputError as error:
        raise InputError(without_settings(error)) from None


def _add_found_summary(found: Assessment, choice: Choice, facts: Facts) -> None:
    try:
        if path := find_summary(choice):
            _add_summary(found, path, choice, facts)
    except InputError as error:
        found.faults[RESULTS] = str(error)
