"""The setting `catch_options` in a new study's config."""

import numpy as np

from yearclass.claims.findings import join_words
from yearclass.commands.draft import Draft
from yearclass.errors import InputError
from yearclass.io.assessments.parts import CATCH
from yearclass.io.assessments.results import Results, States
from yearclass.io.recipes.at_age import frame_of

_NEEDED = ("numbers", "fishing", "weight", "maturity", "natural_mortality")
_USUAL = {"f_before_spawning": 0, "m_before_spawning": 0, "landed_share": 1}
_POINTS = ("fmsy", "btrigger", "blim")


def catch_lines(draft: Draft, recruitment: list[str]) -> list[str]:
    """If the tables contradict each other, the lines are comments, for the user to correct."""
    results = draft.of.results
    assert results
    states = results.states
    absent = [key for key in _NEEDED if not states or key not in states.tables]
    if not states or absent:
        needs = "They need the assessment's numbers and F at age."
        if states:
            needs = f"They need {join_words(absent).replace('_', ' ')} at age."
        draft.left_out.append(f"the catch options. {results.no_states or needs}")
        return []
    lines = ["catch_options:", *(f"  {line}" for line in _settings(draft, results, states))]
    if fault := _fault([*recruitment, *(f"    {line}" for line in lines)], draft):
        draft.left_out.append(f"the catch options, which are comments in config.yaml. {fault}")
        return [f"    # {line}" for line in lines]
    return [f"    {line}" for line in lines]


def _settings(draft: Draft, results: Results, states: States) -> list[str]:
    year, tables = draft.of.assessment_year, states.tables
    keys = [
        key
        for key, table in tables.items()
        if key not in _USUAL or not np.allclose(table.fillna(_USUAL[key]), _USUAL[key])
    ]
    if "landed_share" not in keys and "landings_weight" in keys:
        keys.remove("landings_weight")
    lines = [f"{key}: {draft.data.state(key)}" for key in keys]
    lines.append(f"f_ages: {[*(states.f_ages or _most_caught(draft, states))]}")
    if draft.of.last_catch == year and CATCH in draft.of.tables and "catch_weight" in tables:
        caught = (frame_of(draft.of.tables[CATCH]) * tables["catch_weight"]).sum(
            axis=1, min_count=1
        )
        modelled = (tables["numbers"] * tables["fishing"] * tables["catch_weight"]).sum(axis=1)
        if 0.3 < (caught / modelled).median() < 1.5:  # both are in one unit
            lines.append(f"reported_catch: {draft.data.reported_catch(caught)}")
    if states.covariance is not None and tables["numbers"].index[-1] <= year:
        lines.append(f"covariance: {draft.data.covariance()}")
    elif "ssb_cv" in results.by_year and len(cvs := results.by_year.ssb_cv.loc[:year].dropna()):
        lines.append(f"numbers_cv: {min(cvs.iloc[-1], 3):.3f} # that of the last spawners")
    if not states.plus_group:
        lines.append("plus_group: false")
    if draft.of.form == "Stock Synthesis" and results.unit:
        lines.append("unit: t")
    lines += [f"{key}: {value:.10g}" for key, value in results.reference_points.items()]
    lines.append("# The group's own reference points and assumptions:")
    lines += [f"# {key}:" for key in _POINTS if key not in results.reference_points]
    return [*lines, "# assessment_year_catch:", f"# own_recruits: {{{year + 1}: , {year + 2}: }}"]


def _most_caught(draft: Draft, states: States) -> tuple[int, int]:
    """The ages that give the middle four fifths of the recent catch."""
    tables = states.tables
    caught = (tables["numbers"] * tables["fishing"] * tables["weight"]).dropna(how="all").tail(5)
    shares = caught.mean().fillna(0).cumsum() / (caught.mean().sum() or 1)
    first, last = (int((shares >= share).idxmax()) for share in (0.1, 0.9))
    draft.assumed.append(
        f"No file gives the ages of mean F, so they are {first}–{last}, which give most of the "
        "catch. Correct `f_ages` before you add an Fmsy."
    )
    return first, last


def _fault(block: list[str], draft: Draft) -> str:
    try:
        draft.input_table(block)
    except InputError as error:
        return str(error)
    return ""
