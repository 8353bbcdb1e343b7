"""What new assessments change in a study of many stocks. Other stocks' rows stay as they are."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import yaml

from yearclass.commands.blocks import METHODS, NewStudy
from yearclass.commands.from_several import study_of_several
from yearclass.commands.from_table import study_of_tables
from yearclass.commands.new_data import NewData
from yearclass.commands.same_stock import Analyses, check_series, refusal
from yearclass.commands.updating import Change, Request, old_study
from yearclass.errors import InputError, suggest
from yearclass.io.assessments.reading import read_assessment
from yearclass.io.assessments.several import Read, assessments_in, stock_names
from yearclass.io.recipes.sources import Sources
from yearclass.io.stocks.split import split
from yearclass.io.tables.cells import fold
from yearclass.study.in_memory import holding


def many_stocks(request: Request, written: Analyses, text: str) -> Change:
    many = {name: own for name, own in written.items() if "for_each" in own}
    first = next(iter(many.values()))
    table = study_of_tables([request.source], None, request.facts, least_stocks=1)
    new = table if table and _has_columns_of(table, first) else _of_assessments(request, many)
    blocks, data = yaml.safe_load(new.config)["analyses"], NewData(new.files, first["for_each"])
    for name, own in written.items():
        block = blocks.get(own["method"] if name in many else name)
        if block and own["method"] in METHODS:
            data.walk(own, block, (name,))
    if not request.force:
        _check_each(data, is_named=new is table)
    return Change(data, text, request.force)


def _has_columns_of(table: NewStudy, own: Mapping[str, Any]) -> bool:
    new = yaml.safe_load(table.config)["analyses"]["recruitment"]
    return bool(new["recruits"]["column"] == own.get("recruits", {}).get("column"))


def _known_stocks(many: Analyses) -> list[str]:
    names: list[str] = []
    for own in many.values():
        surveys = [survey.get("index", {}) for survey in (own.get("surveys") or {}).values()]
        for recipe in (r for r in (own.get("recruits", {}), *surveys) if "file" in r):
            parts = split(recipe, own["for_each"], Sources())
            names += parts.names if parts else []
    return [*dict.fromkeys(names)]


def _of_assessments(request: Request, many: Analyses) -> NewStudy:
    source, known = request.source, {fold(name): name for name in _known_stocks(many)}
    found: Read = {}
    if source.is_dir() and not (request.stock or request.use or request.results):
        found = assessments_in(source, request.facts)
    names = stock_names(found)
    if not found:
        facts = replace(request.facts, name=request.stock)
        found[source] = one = read_assessment(source, request.use, request.results, facts)
        names[source] = one.stock
    for path, name in names.items():
        if fold(name) not in known and not isinstance(found[path], str):
            raise InputError(
                f"{path} seems to be of '{name}', and the study has no such stock. Update it by "
                f"itself, with `--stock NAME`. {suggest(name, known.values())}"
            )
    spelled = {path: known.get(fold(name), name) for path, name in names.items()}
    return study_of_several(found, None, request.facts, spelled)


def _check_each(data: NewData, is_named: bool) -> None:
    """A table names its stocks itself, so their recruits need only not go back in time."""
    places = [at for at in data.recipes if at[1:] == ("recruits",)]
    for own, after in (data.recipes[at] for at in places[:1]):
        if fold(own["column"]) == fold(data.stock_column or ""):
            return  # a column for each stock
        by = {"by": data.stock_column}
        old = Sources().grouped({**own, **by, "file": str(old_study() / own["file"])})
        new = Sources(parse=holding(data.texts)).grouped({**after, **by})
        for stock in (stock for stock in old if stock in new and old[stock].years):
            if not is_named:
                check_series(old[stock], new[stock], f"recruits of {stock}")
            elif new[stock].years and new[stock].years[-1] < old[stock].years[-1] - 1:
                raise refusal(f"The new recruits of {stock} end before the study's do")
