"""The advice in words."""

import numpy as np
import pandas as pd

from yearclass.claims.findings import VERDICTS_CAPTION, Findings, join_few, join_words, spoken
from yearclass.claims.verdict import reported
from yearclass.claims.words import term
from yearclass.drivers.findings import driver_captions, driver_headline, driver_sentences
from yearclass.io.spans import list_years
from yearclass.io.units import fish_per_unit
from yearclass.methods.recruitment.amounts import recruits, recruits_between
from yearclass.methods.recruitment.catch.parents import PROJECTED
from yearclass.methods.recruitment.catch.words import (
    CATCH_CAPTIONS,
    catch_details,
    catch_opening,
    sheet_caption,
    spawners_sentence,
)
from yearclass.methods.recruitment.counts import calibrate
from yearclass.methods.recruitment.data import AHEAD, History
from yearclass.methods.recruitment.drivers import UNDECIDED
from yearclass.methods.recruitment.parents import Parents
from yearclass.methods.recruitment.record_words import (
    hindcast_errors,
    record_sentence,
    revision_sentence,
    trust_sentence,
)
from yearclass.methods.recruitment.rivals import OURS, TEN_YEARS, UNDRIVEN
from yearclass.methods.recruitment.settings import Words
from yearclass.methods.recruitment.terms import TERMS
from yearclass.steps.results import Results

_TABLES = {
    "advice_sheet": "For the advice sheet.",
    "advice": "The forecast beside its rivals. The estimate is the median, or a rival's geometric "
    "mean.",
    "verdicts": VERDICTS_CAPTION,
    "provisional": "The assessment's provisional values, and what they are expected to settle at.",
    "curves": "Each form of curve's weight, before and after these data.",
    "skill": "Hindcast errors in logs, by years ahead, and how often the 95% interval held.",
    "hindcast": "Every hindcast.",
    "estimates": "All estimates.",
}
_IF_FILLED = {
    "origin": "What was understood of the assessment's files.",
    "provisional_spawners": "The last spawners, and where a later assessment may put them.",
    "revisions": "Each earlier version's last estimate beside today's. The mean difference is "
    "Mohn's ρ.",
    "driver_stages": "Each supported driver's effect on a survey's log index (before), and on log "
    "survival from that survey to recruitment (after).",
}
_FEW = 20
_MOST_LISTED = 5
_ECHO = (
    "These recruits are an assessment's output, so they may only echo its own curve or smoothing."
)


def findings(results: Results, settings: Words) -> Findings:
    history, verdicts = History.of(results["data"], settings.unsettled), results["verdicts"]
    opening, later = _forecast_sentences(results["advice"], settings)
    headline, catch, tables = [opening], [], {**_TABLES}
    if settings.catch_options:
        options = results["catch_options"], results["contributions"], history.years[history.now]
        headline.append(catch_opening(*options, settings))
        catch = catch_details(*options, settings)
        tables |= {"catch_sheet": sheet_caption(settings), **CATCH_CAPTIONS}
    pairing = _pairing(history, results["data"], settings)
    provisional = _provisional(results["provisional"], history, settings)
    few, record = _few_classes(history), record_sentence(results["skill"], results["hindcast"])
    claims = reported(verdicts[~verdicts.claim.str.startswith("covariate/")])
    answer = [
        f"{opening} {later}".strip(),
        " ".join(headline[1:]),
        *catch,
        pairing,
        few,
        provisional,
        revision_sentence(results["revisions"]),
        spawners_sentence(results["provisional_spawners"]),
        _failures(results["data"]),
        _surveys(history),
        record,
        *claims,
        *driver_sentences(results),
        _stages(results["driver_stages"]),
        _earned(results["advice"], results["skill"], settings),
        _unmeasured(history, settings),
        f"{_curves(results['curves'])}{_ECHO}",
    ]
    tables |= driver_captions(results) | {n: t for n, t in _IF_FILLED.items() if len(results[n])}
    brief = [*catch, pairing, _failures(results["data"]), driver_headline(results)]
    return Findings(
        "How many recruits should the advice assume?",
        [*filter(None, answer)],
        tables,
        ["No sampler is used: the weights are exact, and the draws are made from them directly."],
        headline=" ".join(headline),
        trust=" ".join(filter(None, [trust_sentence(results["skill"], results["hindcast"]), few])),
        brief=[*filter(None, brief)],
    )


def _forecast_sentences(advice: pd.DataFrame, settings: Words) -> tuple[str, str]:
    """Of the first year, and of the later ones."""
    first, *later = advice[advice.model == OURS].itertuples()
    usual = advice.estimate[advice.model == TEN_YEARS].iloc[0]
    age = "" if settings.by_class else f" at age {settings.recruit_age}"
    opening = (
        f"The median forecast is {recruits(first.estimate, settings)} recruits{age} "
        f"{_when(first.year, settings)} (95% interval "
        f"{recruits_between(first.lower, first.upper, settings)}); the ten-year geometric mean is "
        f"{recruits(usual, settings)}."
    )
    if not fish_per_unit(settings.unit):
        opening += f" The unit is {settings.unit or 'that of the recruits that were given'}."
    following = [
        f"{recruits(r.estimate, settings)} ({recruits_between(r.lower, r.upper, settings)}) "
        f"{_when(r.year, settings)}"
        for r in (later if len(later) < _MOST_LISTED else [*later[: AHEAD - 1], later[-1]])
    ]
    return opening, f"Then {join_words(following)}." if following else ""


def _when(year: int, settings: Words) -> str:
    return f"in the {year} class" if settings.by_class else f"in {year}"


def _pairing(history: History, data: pd.DataFrame, settings: Words) -> str:
    year = history.years[history.now]
    if not history.has_spawners:
        return "" if settings.by_class else f"They are the {year - history.lag} class."
    these = f"The {year} class goes" if settings.by_class else f"The recruits of {year} go"
    carried = Parents.of(history).carried[history.now :]
    unknown = (
        list_years(history.years[history.now :][carried] - history.lag) if carried.any() else ""
    )
    sentences = [f"{these} with the spawners of {year - history.lag}."]
    if len(projected := data.year_class[data.series == PROJECTED]):
        sentences.append(
            f"Spawners in {list_years(projected)} are those projected under the first catch option."
        )
    if unknown:
        sentences.append(f"Spawners in {unknown} are not yet known, and are carried forward.")
    return " ".join(sentences)


def _few_classes(history: History) -> str:
    count = pd.notna(history.logs).sum()
    if count >= _FEW:
        return ""
    return f"With only {count} classes, this leans on a prior from other stocks."


def _provisional(rows: pd.DataFrame, history: History, settings: Words) -> str:
    assumed = rows.assumed.astype(bool)
    moved = [
        f"from {given} to {settled} {_when(r.year, settings)}"
        for r in rows[~assumed].itertuples()
        if (given := recruits(r.given, settings)) != (settled := recruits(r.estimate, settings))
    ]
    sentences = []
    if not assumed.all():
        effect = f"moves them {join_words(moved)}" if moved else "hardly moves them"
        sentences.append(
            "The assessment's last values are provisional. Allowing for how such values are later "
            f"revised {effect}."
        )
    if history.assumed:
        sentences.append(
            f"The assessment's recruits for {list_years(history.years[list(history.assumed)])} are "
            "copies, means or points on its own curve, so they are taken as assumed, and are not "
            "used."
        )
    return " ".join(sentences)


def _failures(data: pd.DataFrame) -> str:
    zeros = data[data.below.notna()]
    failed = zeros.year[zeros.quantity == "recruits"]
    missed = zeros.year[
        (zeros.quantity == "index") & zeros.year.isin(data.year[data.advised.eq(True)])
    ]
    sentences = []
    if len(failed):
        sentences.append(
            f"The recruits of {list_years(failed)} are zero. They are taken as failed classes, "
            "below the least that can be seen, in the forecast and in the means alike."
        )
    if len(missed):
        sentences.append(
            f"A survey counted zero of the recruits of {list_years(missed)}, which is taken as "
            "fewer than it can see."
        )
    return " ".join(sentences)


def _surveys(history: History) -> str:
    if not history.indices:
        return ""
    counted = pd.DataFrame([line.index.logs for line in calibrate(history)], columns=history.years)
    seen = counted.columns[history.now :][counted.notna().any()[history.now :].to_numpy()]
    if not len(seen):
        return "No survey has yet counted these classes, so surveys inform only the earlier ones."
    return f"Surveys have counted the recruits of {list_years(seen)}, and sharpen that forecast."


def _stages(stages: pd.DataFrame) -> str:
    decided = stages[stages.acts != UNDECIDED]
    told = [
        f"At least part of the effect of {r.covariate} arises {r.acts} the count of {r.series}."
        for r in decided.itertuples()
    ]
    if told:
        told.append("That assumes indices in proportion to abundance.")
    if untold := [*stages.covariate[~stages.covariate.isin(decided.covariate)].unique()]:
        told.append(f"The surveys cannot tell the stage for {join_words(untold)}.")
    return " ".join(told)


def _unmeasured(history: History, settings: Words) -> str:
    """The drivers that have no value for an advised class."""
    lacking: dict[str, list[str]] = {}
    for driver in history.drivers:
        unknown = np.isnan([z[history.now :] for z in driver.by_lag.values()]).all(axis=0)
        if unknown.any():
            years = list_years(history.years[history.now :][unknown])
            lacking.setdefault(years, []).append(spoken(driver.name))
    what = "classes" if settings.by_class else "recruits"
    parts = [
        f"{join_few(names, _MOST_LISTED)} for the {what} of {years}"
        for years, names in lacking.items()
    ]
    if not parts:
        return ""
    return (
        f"There is no value of {'; nor of '.join(parts)}. Such a driver acts there only as far as "
        "its last value persists."
    )


def _earned(advice: pd.DataFrame, skill: pd.DataFrame, settings: Words) -> str:
    if UNDRIVEN not in set(advice.model):
        return ""
    medians = advice.pivot(index="year", columns="model", values="estimate")
    changes = (medians[OURS] / medians[UNDRIVEN] - 1).round(2) + 0.0  # no negative zero
    each = [f"{change:+.0%} {_when(year, settings)}" for year, change in changes.items()]
    moved = (
        "The forecast weighs each driver by its evidence. Together they move the recruits by "
        f"{join_words(each).replace('-', '−')}."
    )
    if skill.empty:
        return moved
    errors = hindcast_errors(skill).iloc[0]
    return (
        f"{moved} One year ahead, the hindcasts' error in logs was {errors[OURS]:.2f} with them "
        f"and {errors[UNDRIVEN]:.2f} without, with every weight found again from earlier years. A "
        "driver that was chosen for its fit to these years is flattered even so."
    )


def _curves(curves: pd.DataFrame) -> str:
    weights = [f"{term(c.model, TERMS)} {c.weight:.0%}" for c in curves.itertuples()]
    if not weights:
        return ""
    return (
        f"The forecast weighs the curves as {join_words(weights)}. They serve this forecast, and "
        "give no reference points. "
    )
