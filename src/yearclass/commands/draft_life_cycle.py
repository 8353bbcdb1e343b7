"""The block of `life_cycle` in a new study's config."""

from yearclass.commands.draft import LEAST_YEARS, Draft
from yearclass.errors import InputError
from yearclass.io.assessments.contents import years_of
from yearclass.io.recipes.at_age import AtAge
from yearclass.io.recipes.fished_ages import count_positive, heavy_catch_at_age_0
from yearclass.io.spans import list_ages


def _may_hold_older(table: AtAge, ages: range) -> bool:
    return table.plus_age is None and max(table.by_age) < ages[-1]


def _other_surveys(draft: Draft) -> list[str]:
    """The life cycle's indices of age 0 and of biomass."""
    lines = []
    young = {n: count_positive(t.by_age[0]) for n, t in draft.of.fleets.items() if 0 in t.by_age}
    longest = max(young, key=young.__getitem__, default="")
    if young.get(longest, 0) >= LEAST_YEARS:
        lines.append(f"    zero_group: {draft.data.zero_group(longest)}")
        draft.assumed.append(f"Age 0 of {longest} is life_cycle's index of the 0-group.")
        del young[longest]
    if young:
        draft.assumed.append(f"life_cycle does not use age 0 of {', '.join(young)}.")
    if draft.of.biomass:
        lines.append("    biomass_surveys:")
    for name, index in draft.of.biomass.items():
        lines += [
            f"      {draft.name(name)}:",
            f"        index: {draft.data.biomass(name)}",
            f"        of: {index.of} # spawners or stock",
            f"        timing: {min(index.timing, 1):.3g}",
        ]
        kind = "spawning biomass" if index.of == "spawners" else "all fished ages' biomass"
        draft.assumed.append(f"{name} has no ages, and is fitted as an index of {kind}.")
    return lines


def life_cycle_block(draft: Draft) -> list[str]:
    ages, years = draft.of.ages, draft.of.checked_years()
    if heavy := heavy_catch_at_age_0(draft.of.tables["catch numbers"]):
        raise InputError(heavy)
    draft.assumed += [
        f"Age {ages[-1]} is a plus group, and has about the F of age {ages[-2]}. Fish "
        f"recruit at age {ages[0]}.",
        "After any `factor`, catches are in thousands and weights in kg, so biomass is in tonnes.",
        "life_cycle leaves zeros out. No series of catches or of a survey has an error below 10%.",
        "Nothing is known of cannibalism, crowding or temperature, so they are left out.",
    ]
    listed = set(draft.of.tables["catch numbers"].by_age)
    if 0 in listed:
        draft.assumed.append("life_cycle leaves out the few catches at age 0.")
    if rare := listed - {0, *ages}:
        draft.assumed.append(
            f"There are catches in too few years to estimate F at {list_ages(rare)}."
        )
    lines = [
        *draft.opening("life_cycle", "The stock's life cycle"),
        f"    landings: {draft.data.table('catch numbers')} # thousands",
        f"    weight: {draft.data.table('stock weights')} # kg",
        f"    maturity: {draft.data.table('maturity')}",
        f"    natural_mortality: {draft.data.table('natural mortality')}",
    ]
    for kind in "MF":
        if (part := f"{kind} before spawning") in draft.of.tables:
            lines.append(f"    {kind.lower()}_before_spawning: {draft.data.table(part)}")
        else:
            draft.assumed.append(f"With no p{kind.lower()}.dat, there is no {part}.")
    fleets = {name: table for name, table in draft.of.fleets.items() if max(table.by_age)}
    if later := [
        name for name, table in fleets.items() if max(years_of(table), default=0) > years[-1]
    ]:
        draft.assumed.append(
            f"The catches end in {years[-1]}. life_cycle goes on for one year with the counts "
            f"of {', '.join(later)}, and carries F forward."
        )
    if fleets:
        lines.append("    surveys:")
    for fleet in fleets:
        lines += draft.survey(fleet)
    lines += _other_surveys(draft)
    if short := [name for name, table in fleets.items() if _may_hold_older(table, ages)]:
        draft.assumed.append(
            f"The last age of {', '.join(short)} is a single age. If it holds older fish too, "
            "add `plus_group: true` to its index."
        )
    theirs = "# assessment_ssb: {file: data/summary.csv, column: SSB}"
    if draft.has_spawners:
        theirs = f"assessment_ssb: {draft.data.result('ssb')}"
    if not fleets:
        draft.assumed.append("With no survey at age, the last years are poorly determined.")
    return [
        *lines,
        f"    # years: [{years[0]}, {years[-1]}] # all that the files cover, unless this is set",
        "    # To test these mechanisms, give the ages or the series.",
        f"    # cannibal_ages: [{ages[-2]}, {ages[-1]}]",
        f"    # density_dependent_ages: [{ages[0]}]",
        "    # temperature: {file: data/temperature.csv, column: temperature}",
        f"    {theirs} # only to compare with",
    ]
