"""The catch options in words."""

import pandas as pd

from yearclass.claims.digits import number
from yearclass.claims.findings import join_words
from yearclass.methods.recruitment.amounts import amount, biomass_unit
from yearclass.methods.recruitment.catch.options import FORECAST, OWN, SETTLED, USUAL
from yearclass.methods.recruitment.rivals import OURS
from yearclass.methods.recruitment.settings import Words

CATCH_CAPTIONS = {
    "catch_options": "The catch options under each assumption of recruits. The spawners' 95% "
    "interval, and both risks, are for that catch under this method's draws.",
    "contributions": "Each year class's share of the advised catch, and of the spawners after it.",
}
_ASSUMPTIONS = {OWN: "the group's own recruits", USUAL: "the ten-year geometric mean of recruits"}


def sheet_caption(settings: Words) -> str:
    unit = biomass_unit(settings) or "the unit of numbers × weights"
    return f"Catch options from the median recruits, in {unit}. This is no official advice."


def _biomass(value: float, settings: Words) -> str:
    return f"{amount(value)} {biomass_unit(settings)}".strip()


def _percent(share: float) -> str:
    if share < 0.005:
        return "less than 1%"
    return "more than 99%" if share > 0.995 else f"{share:.0%}"


def catch_opening(options: pd.DataFrame, shares: pd.DataFrame, now: int, settings: Words) -> str:
    advised = options.iloc[0]
    unsettled = shares.catch_share[shares.status != SETTLED].sum()
    return (
        f"At F = {number(advised.f)}, the catch in {now + 1} is "
        f"{_biomass(advised.catch, settings)}, and spawners in {now + 2} are "
        f"{_biomass(advised.spawners_after, settings)}. Of that catch, {_percent(unsettled)} rests "
        "on classes that are not yet settled."
    )


def catch_details(
    options: pd.DataFrame, shares: pd.DataFrame, now: int, settings: Words
) -> list[str]:
    uncounted = shares[shares.status == FORECAST]
    return [
        f"{_rivals(options, settings)} Classes that the assessment has not yet estimated give "
        f"{_percent(uncounted.catch_share.sum())} of the catch, and "
        f"{_percent(uncounted.spawners_share.sum())} of the spawners after it.",
        _risk(options.iloc[0], now, settings),
    ]


def _rivals(options: pd.DataFrame, settings: Words) -> str:
    catches = options.groupby("recruits").catch.first()
    parts = [
        f"{_biomass(catches[name], settings)} under {words}"
        for name, words in _ASSUMPTIONS.items()
        if name in catches
    ]
    sentence = f"On the same basis ({options.basis.iloc[0]}), the catch is {join_words(parts)}."
    if (catches - catches[OURS]).abs().max() <= 0.02 * catches[OURS]:
        return f"{sentence} So the choice of recruits hardly matters for it."
    return sentence


def _risk(advised: pd.Series, now: int, settings: Words) -> str:
    choices = settings.catch_options or {}
    sentences = []
    if pd.notna(advised.risk):
        sentences.append(
            f"If that catch is taken, the chance that spawners in {now + 2} are below Blim is "
            f"{_percent(advised.risk)}. Allowing for how assessments are later revised, it is "
            f"{_percent(advised.risk_revised)}; a later assessment is not the truth either."
        )
        if advised.spawners_after < choices["blim"]:
            sentences.append("This option leaves them below Blim, so ICES would advise less.")
    if not {"covariance", "numbers_cv"} & choices.keys():
        sentences.append(
            "The interval and the first risk take the older classes as exact; `numbers_cv` gives "
            "their error."
        )
    if absent := [f"`{key}`" for key in ("fmsy", "btrigger", "blim") if key not in choices]:
        sentences.append(
            f"For the MSY approach and its risk, add {join_words(absent)} under `catch_options`. "
            "yearclass estimates no reference points."
        )
    return " ".join(sentences)


def spawners_sentence(provisional: pd.DataFrame) -> str:
    if provisional.empty:
        return ""
    row = provisional.iloc[0]
    return (
        f"The spawners of {row.year:.0f} are given as {amount(row.given)}. By the record of past "
        f"revisions, a later assessment will put them between {amount(row.lower)} and "
        f"{amount(row.upper)} (95% interval)."
    )
