"""A study of several assessments. Their series go into long tables, so that one block of config
serves them all."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from yearclass.commands.blocks import METHODS, NewStudy, block, config_text
from yearclass.commands.draft import Draft, quoted
from yearclass.commands.starter import MANY_HEADER
from yearclass.commands.understood import table_lines, understood
from yearclass.errors import InputError
from yearclass.io.assessments.contents import Facts
from yearclass.io.assessments.several import Read, stock_names
from yearclass.io.formats.detect import read_contents
from yearclass.io.recipes.at_age import AtAge, read_at_age
from yearclass.io.recipes.series import Series
from yearclass.io.recipes.sources import Sources
from yearclass.io.writing.safe_csv import format_csv
from yearclass.names import slug
from yearclass.stocks.settings import BY_STOCK
from yearclass.study.files import paths_in

_TOGETHER = ("recruitment", "cohorts")


class _Together:
    """One method's block for all the stocks, from the block that each would have had alone."""

    def __init__(self, method: str) -> None:
        self.method = method
        self.tables: dict[str, list[list[Any]]] = {}
        self.settings: dict[str, Any] = {}
        self.surveys: dict[str, dict[str, Any]] = {}
        self.values: dict[str, dict[str, Any]] = defaultdict(dict)
        self.apart: dict[str, dict[str, Any]] = {}
        """By stock: the settings that read files of its own."""
        self.files: dict[str, Path | str] = {}

    def add(self, stock: str, lines: list[str], files: Mapping[str, Path | str]) -> None:
        def contents(name: str) -> bytes:
            own = files[name]
            return own.read_bytes() if isinstance(own, Path) else own.encode()

        sources = Sources(parse=lambda o: read_contents(o.file, contents(o.file), o))
        for key, value in yaml.safe_load("\n".join(lines))[self.method].items():
            if key in BY_STOCK:
                self.values[key][stock] = value
            elif key == "surveys":
                for name, survey in value.items():
                    self._survey(stock, name, survey, sources)
            elif key == "catch_options":
                self.apart[stock] = {key: value}
                self.files |= {path: files[path] for path in paths_in(value)}
            elif key == "earlier":
                self.settings[key] = self.settings.get(key, {}) | self._earlier(
                    stock, value, sources
                )
            elif key == "fishing":
                self.settings[key] = self._at_age(key, stock, read_at_age(sources, value))
            elif isinstance(value, dict):
                self.settings[key] = self._series(key, stock, sources.series(value))
            elif key != "stock":
                self.settings[key] = value

    def _series(self, name: str, stock: str, series: Series) -> dict[str, str]:
        rows = [[stock, year, reading.value] for year, reading in sorted(series.readings.items())]
        return self._rows(name, ["year", "value"], rows) | {"column": "value"}

    def _earlier(self, stock: str, recipes: Mapping[str, Any], sources: Sources) -> dict[str, Any]:
        found = {}
        for key, recipe in recipes.items():
            rows = [
                [stock, version, year, reading.value]
                for version, series in sources.grouped(recipe).items()
                for year, reading in sorted(series.readings.items())
            ]
            table = self._rows(f"earlier_{key}", ["assessment_year", "year", "value"], rows)
            found[key] = table | {"column": "value", "by": "assessment_year"}
        return found

    def _survey(self, stock: str, name: str, survey: dict[str, Any], sources: Sources) -> None:
        table = read_at_age(sources, survey["index"])
        own = {key: survey.get(key) for key in ("ages", "timing", "extra_error")}
        own["timing"] = survey.get("timing", table.timing or None)
        own = {key: value for key, value in own.items() if value is not None}
        other = self.surveys.get(name, own)
        if {key: other[key] for key in other.keys() - {"index", "cv"}} != own:
            name = f"{name} ({stock})"
        self.surveys[name] = {"index": self._at_age(f"survey {name}", stock, table), **own}
        if "cv" in survey:
            self.surveys[name]["cv"] = self._series(
                f"cv {name}", stock, sources.series(survey["cv"])
            )

    def _at_age(self, name: str, stock: str, table: AtAge) -> dict[str, str]:
        rows = [
            [stock, year, f"{age}{'+' * (age == table.plus_age)}", reading.value]
            for age, series in table.by_age.items()
            for year, reading in sorted(series.readings.items())
        ]
        return self._rows(name, ["year", "age", "value"], rows)

    def _rows(self, name: str, header: list[str], rows: list[list[Any]]) -> dict[str, str]:
        place = f"data/{self.method}/{slug(name)}.csv"
        self.tables.setdefault(place, [["stock", *header]]).extend(rows)
        return {"file": place}

    def block(self) -> list[str]:
        stocks = dict.fromkeys(stock for own in self.values.values() for stock in own)
        rows = [[stock, *(own.get(stock) for own in self.values.values())] for stock in stocks]
        table = self._rows("stocks", [*self.values], rows) if rows else {}
        settings = self.settings | {key: table | {"column": key} for key in self.values}
        lines = [f"  {self.method}:", "    for_each: stock"]
        lines += [f"    {key}: {_inline(value)}" for key, value in settings.items()]
        for heading, named in (
            ("surveys: # each serves the stocks that are in its file", self.surveys),
            ("stocks: # add each one's `fmsy`, `btrigger` and `blim` here", self.apart),
        ):
            if named:
                lines.append(f"    {heading}")
                lines += [f"      {quoted(name)}: {_inline(own)}" for name, own in named.items()]
        return lines


def _inline(value: Any) -> str:
    """These are our own words and paths, which need no quotes."""
    return json.dumps(value).replace('"', "")


def study_of_several(
    found: Read,
    methods: Sequence[str] | None,
    facts: Facts,
    names: Mapping[Path, str] | None = None,
) -> NewStudy:
    together = {method: _Together(method) for method in _TOGETHER}
    apart, told, files = [], [], dict[str, Path | str]()
    for path, stock in (names or stock_names(found)).items():
        if isinstance(assessment := found[path], str):
            told += [f"{stock}:", f"  Left out: {assessment}"]
            continue
        told += [f"{stock} ({assessment.form}):", *(f"  {note}" for note in assessment.notes)]
        assumed = []
        for method in methods or METHODS:
            draft = Draft(assessment, stock, f"data/{slug(stock)}")
            try:
                lines = block(draft, method)
                if method in together:
                    together[method].add(stock, lines, draft.data.files)
                else:
                    title = f"    title: {quoted(f'The life cycle of {stock}')}"
                    rest = [title if line.startswith("    title:") else line for line in lines[1:]]
                    apart.append([f"  {method}_{slug(stock)}:", *rest])
                    files |= draft.data.files
                assumed += [*draft.assumed, *(f"Left out: {reason}" for reason in draft.left_out)]
            except InputError as error:
                assumed.append(f"Left out: {error}")
        assumed += table_lines(understood(Draft(assessment, stock)))
        told += [f"  {line}" for line in dict.fromkeys(assumed)]
    blocks = [own.block() for own in together.values() if own.tables] + apart
    if not blocks:
        raise InputError(
            "\n".join(["No assessment can feed an analysis, so nothing was written.", *told])
        )
    for own in together.values():
        files |= own.files | {place: format_csv(rows) for place, rows in own.tables.items()}
    header = MANY_HEADER.format(title=quoted(facts.name or "Many stocks"))
    return NewStudy(config_text(header, blocks), files, told)
