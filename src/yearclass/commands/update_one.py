"""What the next assessment changes in the analyses of one stock."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from yearclass.commands.blocks import METHODS
from yearclass.commands.config_text import commented_out, inserted, replaced
from yearclass.commands.earlier_versions import earlier_file, earlier_line, earlier_table
from yearclass.commands.from_assessment import study_of_one
from yearclass.commands.new_data import NewData
from yearclass.commands.same_stock import Analyses, check_name, check_series, chosen, refusal
from yearclass.commands.updating import Change, Request, old_study
from yearclass.errors import InputError
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.reading import read_assessment
from yearclass.io.origin import ASSESSMENT_YEAR, STATED_STOCK, read_origin
from yearclass.io.recipes.at_age import read_at_age
from yearclass.io.recipes.series import Series
from yearclass.io.recipes.sources import Recipe, Sources
from yearclass.io.units import fish_per_unit
from yearclass.report.changes import PREVIOUS, finished_updates
from yearclass.study.in_memory import holding
from yearclass.study.launch import CONFIG_NAME
from yearclass.study.load import gather

_YEAR = "assessment_year"
_LAST_YEARS = ("assessment_year_catch", "assessment_year_f", "own_recruits")
Analysis = Mapping[str, Any]


def one_stock(request: Request, written: Analyses, text: str) -> Change:
    found = read_assessment(request.source, request.use, request.results, request.facts)
    fed = {name: own for name, own in written.items() if own["method"] in METHODS}
    names = chosen(fed, request.stock, found.results.stock if found.results else None)
    analyses = {name: fed[name] for name in names}
    _complete(found, analyses)
    new = study_of_one(found, [*dict.fromkeys(own["method"] for own in analyses.values())])
    blocks, data = yaml.safe_load(new.config)["analyses"], NewData(new.files)
    if found.results:
        data.files = new.files | {"data/summary.csv": _summary(found, analyses)}
    change = Change(data, text, request.force, of_other_stocks=fed.keys() - set(names))
    for name, own in analyses.items():
        block = blocks[own["method"]]
        data.walk(own, block, (name,))
        if "recruits" in own and (name, "recruits") in data.recipes:
            _follow_recruits(change, name, own, block)
        if own["method"] == "recruitment" and (name, "recruits") in data.recipes:
            _follow_advice(change, name, own, block, found)
    if not request.force:
        _check_related(data)
    change.told = [*dict.fromkeys(change.told)]
    return change


def _complete(found: Assessment, analyses: Analyses) -> None:
    """What the user once had to tell `init` still holds."""
    results = found.results
    for own in analyses.values():
        if isinstance(own.get("offset"), int) and found.facts.offset is None:
            found.facts = replace(found.facts, offset=own["offset"])
        age = own.get("recruit_age")
        is_unstated = results and (results.age is None or found.form == "ASAP")
        if is_unstated and age is not None and found.facts.recruit_age is None:
            found.take(replace(found.facts, recruit_age=age))


def _summary(found: Assessment, analyses: Analyses) -> str:
    """With every column that the study's may have. Values that it cannot mark are left out."""
    assert found.results
    table = found.results.every_series()
    if not any("recruits_assumed" in own for own in analyses.values()):
        table.loc[table.assumed > 0, ["recruits", "lower", "upper", "se"]] = None
    table = table.dropna(how="all", subset=["recruits", "ssb"])
    return str(table.to_csv(index_label="year", float_format="%.10g"))


def _stored(recipe: Recipe) -> Recipe:
    return {**recipe, "file": str(old_study() / recipe["file"])}


def _check_related(data: NewData) -> None:
    """By the recruits, or else by the best-filled age of the catch or of a survey."""
    kinds = {"recruits": "recruits", "landings": "catches", "index": "survey counts"}
    places = [at for key in kinds for at in data.recipes if at[-1] == key]
    for at in places[:1]:
        (own, after), given = data.recipes[at], Sources(parse=holding(data.texts))
        if at[-1] == "recruits":
            check_series(Sources().series(_stored(own)), given.series(after), "recruits")
            continue
        old, new = read_at_age(Sources(), _stored(own)).by_age, read_at_age(given, after).by_age
        age = sorted(old)[len(old) // 3]
        check_series(old[age], new.get(age, Series("", {})), f"{kinds[at[-1]]} at age {age}")


def _follow_recruits(change: Change, name: str, own: Analysis, block: Analysis) -> None:
    """Under the old age or unit, the new values would be wrong."""
    age, unit = block.get("recruit_age"), block.get("unit")
    changes = {}
    if age is not None and own.get("recruit_age", age) != age:
        changes["recruit_age"] = f"are of age {age}, and the study's of age {own['recruit_age']}"
    sizes = {fish_per_unit(unit), fish_per_unit(own.get("unit"))} - {None}
    if len(sizes) > 1:
        changes["unit"] = f"are in {unit}, and the study's in {own['unit']}"
    for key, words in changes.items():
        if not change.force:
            raise refusal(f"The new recruits {words}")
        change.config = replaced(change.config, ("analyses", name, key), str(block[key]))
        change.told.append(f"The new recruits {words.replace('study', 'last assessment')}.")


def _follow_advice(
    change: Change, name: str, own: Analysis, block: Analysis, found: Assessment
) -> None:
    assert found.results
    origin = read_origin(_stored(own["origin"]), Sources()) if "origin" in own else {}
    if not change.force:
        check_name(found.results.stock, origin.get(STATED_STOCK), own.get("stock"))
    last = Sources().series(_stored(own["recruits"])).years[-1]
    before = gather([(old_study() / CONFIG_NAME).absolute()])["analyses"][name].get(_YEAR)
    moved = found.results.last_year - last
    if before is not None:
        year = _next_year(before, origin, moved, found)
        if year < before and not change.force:
            raise refusal(f"The new assessment is of {year}, and the study's of {before}")
        change.config = replaced(change.config, ("analyses", name, _YEAR), str(year))
        moved = year - before
        if moved:
            change.told.append(f"The assessment year was {before}, and is now {year}.")
    if moved:
        _retitle(change, {last, before or last}, moved)
        _set_aside_last_years(change, name, own)
    _keep_versions(change, name, own, block, found)


def _next_year(before: int, origin: Mapping[str, str], moved: int, found: Assessment) -> int:
    """A user who corrected the year that was read last time has it corrected alike. Without that
    record, the year moves as the recruits do, but is never before the one that the files show."""
    assert found.results
    if found.facts.assessment_year or found.results.assessment_year:
        return found.assessment_year
    if read := re.match(r"(\d{4}): (.*)", origin.get(ASSESSMENT_YEAR, "")):
        year, because = found.dated()
        return before + (year - int(read[1]) if read[2].startswith(because) else moved)
    return max(before + moved, found.assessment_year) if moved >= 0 else before + moved


def _retitle(change: Change, years: set[int], moved: int) -> None:
    title = yaml.safe_load(change.config).get("title")
    if isinstance(title, str):
        pattern = rf"(?<!\d)({'|'.join(map(str, years))})(?!\d)"
        new = re.sub(pattern, lambda year: str(int(year[0]) + moved), title)
        if new != title and Path() == old_study():
            change.config = replaced(change.config, ["title"], json.dumps(new, ensure_ascii=False))


def _set_aside_last_years(change: Change, name: str, own: Analysis) -> None:
    for key in filter((own.get("catch_options") or {}).__contains__, _LAST_YEARS):
        place = ("analyses", name, "catch_options", key)
        change.config = commented_out(change.config, place)
        change.data.remarks.append(
            f"`{key}` was last year's, and is now a comment. Give this year's."
        )


def _keep_versions(
    change: Change, name: str, own: Analysis, block: Analysis, found: Assessment
) -> None:
    """Unless the user gives earlier versions of their own."""
    assert found.results
    file = earlier_file(name)
    if "earlier" in own and own["earlier"]["recruits"].get("file") != file:
        return
    folders = [*(PREVIOUS / str(n) for n in sorted(finished_updates())), old_study()]
    peels = change.data.files.get(block.get("earlier", {}).get("recruits", {}).get("file", ""))
    stored = old_study() / file
    if not peels and stored.exists() and own["recruit_age"] == found.results.age:
        peels = stored.read_text(encoding="utf-8")
    try:
        table = earlier_table(name, folders, found.results.age, str(peels or ""))
    except InputError as error:
        raise InputError(f"{error} Nothing was changed.") from None
    if table.count("\n") > 1 or "earlier" in own:
        change.others[file] = table
    if file in change.others and "earlier" not in own:
        place = ("analyses", name, "recruit_age")
        change.config = inserted(change.config, place, earlier_line(file))
