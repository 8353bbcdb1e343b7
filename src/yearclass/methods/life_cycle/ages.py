"""The ages that the model follows, where the config leaves them to the data."""

from dataclasses import replace

from yearclass.errors import InputError
from yearclass.io.recipes.at_age import AtAge, read_at_age
from yearclass.io.recipes.fished_ages import fished_ages, heavy_catch_at_age_0
from yearclass.io.recipes.sources import Sources
from yearclass.methods.life_cycle.settings import Inputs


def with_ages(settings: Inputs, landings: AtAge | None, years: range, sources: Sources) -> Inputs:
    """The settings with `recruit_age` and `oldest_age` in place, and checked."""
    if landings:
        landings = _within(landings, years)
        if settings.catch_at_age_0 == "stop" and (heavy := heavy_catch_at_age_0(landings)):
            raise InputError(
                f"{heavy} Use `cohorts` for this stock, or set `catch_at_age_0: leave_out` for a "
                "model of the older fish alone."
            )
    if not (settings.recruit_age and settings.oldest_age):
        ages = list(fished_ages(landings)) if landings else _surveyed(settings, years, sources)
        if len(ages) < 2:
            raise InputError(
                f"{landings.source if landings else 'At surveys'}: the life-cycle model needs "
                "landings, or else a survey, at two or more ages above 0. Give them."
            )
        settings = replace(
            settings,
            recruit_age=settings.recruit_age or ages[0],
            oldest_age=settings.oldest_age or ages[-1],
        )
    _check(settings)
    return settings


def _within(table: AtAge, years: range) -> AtAge:
    return replace(table, by_age={age: own.within(years) for age, own in table.by_age.items()})


def _surveyed(settings: Inputs, years: range, sources: Sources) -> list[int]:
    found: set[int] = set()
    for survey in settings.surveys.values():
        ages = fished_ages(_within(read_at_age(sources, survey["index"]), years))
        first, last = survey.get("ages", (ages.start, ages.stop))
        found.update(age for age in ages if first <= age <= last)
    return sorted(found)


def _check(settings: Inputs) -> None:
    oldest = settings.oldest_age
    for key, age, limit in (
        ("recruit_age", settings.recruit_age, oldest),
        ("cannibal_ages", max(settings.cannibal_ages, default=0), oldest),
        ("density_dependent_ages", max(settings.density_dependent_ages, default=0), oldest - 1),
    ):
        if age > limit:
            raise InputError(
                f"At {key}: with oldest_age {oldest}, it can be at most {limit}. Correct one of "
                "them."
            )
