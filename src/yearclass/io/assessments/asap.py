"""An ASAP 3 run, from its report for R (.rdat) or else its input file (.dat)."""

import contextlib
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from yearclass.errors import InputError
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment, Biomass
from yearclass.io.assessments.parts import (
    BIOLOGY,
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    WEIGHTS,
    at_age,
    by_year_and_age,
)
from yearclass.io.assessments.results import Results, States
from yearclass.io.assessments.vpa import MARK
from yearclass.io.formats.asap import Run, is_asap_input, parse_asap
from yearclass.io.formats.text import decode

PEEL = re.compile(r"_00[1-9]$")  # a retrospective names its runs from _000, which is the full one


def read_asap(choice: Choice) -> Assessment | None:
    files = choice.files
    reports = [p for p in files if p.suffix.lower() == ".rdat" and _is_report(p)]
    inputs = [
        p
        for p in files
        if p.suffix.lower() == ".dat" and is_asap_input(p.read_bytes()[:2000].decode("latin-1"))
    ]
    # An input that the user names goes before the reports of other runs.
    named = [path for path in inputs if choice.is_named(path)]
    reports = [r for r in reports if not named or r.stem.lower().startswith(named[0].stem.lower())]
    peels = [path for path in reports if PEEL.search(path.stem) and not choice.is_named(path)]
    full = [path for path in reports if path not in peels] or reports
    path = choice.one(full, "the ASAP report") or choice.one(inputs, "the ASAP input")
    if not path:
        return None
    run = _run(path)
    found, source = Assessment(choice.folder, "ASAP"), choice.short(path)
    found.notes.append(
        "ASAP numbers its ages from 1. If its first is really age 0, give `--recruit-age 0`."
    )
    parts = {CATCH: run.catch, WEIGHTS: run.weights, MORTALITY: run.mortality}
    parts[MATURITY] = run.maturity
    parts |= dict.fromkeys((F_SHARE, M_SHARE), np.full_like(run.maturity, run.spawning))
    for part, values in parts.items():
        found.tables[part] = at_age(f"{source}, {part}", by_year_and_age(values, run.first_year, 1))
    _add_indices(found, run, source)
    if run.is_fecundity:
        found.faults[MATURITY] = (
            f"In {source}, the table of maturity holds eggs per adult (the fecundity option)."
        )
    if not run.results:
        return found
    found.results = results = _results(run, source)
    if run.is_fecundity:
        results.no_states = found.faults[MATURITY]
    else:
        results.states = _states(run, parts, source)
    for peel in (own for own in peels if own.stem[:-4] == path.stem.removesuffix("_000")):
        with contextlib.suppress(InputError):
            results.peels.append(_results(_run(peel), choice.short(peel)))
    return found


def _is_report(path: Path) -> bool:
    start = path.read_bytes()[:2000]
    return b"ASAP" in start and MARK not in start


def _run(path: Path) -> Run:
    return parse_asap(decode(path.read_bytes(), str(path), None), str(path))


def _results(run: Run, source: str) -> Results:
    years = run.first_year + np.arange(len(run.catch))
    by_year = pd.DataFrame(
        {"recruits": run.results["N.age"][:, 0], "ssb": run.results["SSB"]}, years
    )
    # No unit: ASAP states none, and though most runs are in thousands, some are in millions.
    return Results(source, by_year, 1)


def _states(run: Run, parts: dict[str, np.ndarray], source: str) -> States:
    arrays = {"numbers": run.results["N.age"], "fishing": run.results["F.age"]}
    arrays |= {key: parts[part] for part, key in BIOLOGY.items()} | {
        "catch_weight": run.catch_weights
    }
    states = States(
        source, {k: by_year_and_age(own, run.first_year, 1) for k, own in arrays.items()}
    )
    if "Freport" in run.results:
        first, last = run.results["Freport"].astype(int).tolist()
        states.f_ages = first, last
    return states


def _add_indices(found: Assessment, run: Run, source: str) -> None:
    years = run.first_year + np.arange(len(run.catch))
    for index in run.indices:
        own, values = f"{source}, {index.name}", index.at_age
        if (values > 0).any():
            table = at_age(own, by_year_and_age(values, years[0], index.first_age), index.timing)
            if index.last_age == run.catch.shape[1]:
                table = replace(table, plus_age=index.last_age)
            found.fleets[index.name] = table
            cvs = pd.Series(index.cvs, years)[(values >= 0).any(axis=1)]
            if cvs.between(0, 3).all():
                found.survey_cvs[index.name] = cvs
        elif index.is_biomass:
            totals = pd.Series(index.totals, years)
            found.add_biomass(index.name, Biomass(own, totals[totals >= 0], "stock", index.timing))
        else:
            found.unused.append(f"survey {index.name}, which counts fish of all ages together")
