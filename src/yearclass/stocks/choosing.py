"""From an analysis's settings to one stock's, with the tables that they read."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from yearclass.errors import InputError, suggest
from yearclass.io.formats.netcdf import Grid
from yearclass.io.recipes.sources import Recipe, Sources
from yearclass.io.stocks.names import ByStock, united
from yearclass.io.stocks.split import split
from yearclass.io.stocks.values import Values
from yearclass.io.tables.cells import fold
from yearclass.io.tables.table import ReadOptions, Table
from yearclass.stocks.settings import BY_STOCK

_ABOUT_ALL = ("for_each", "batches", "group_by", "description", "stocks")
_ALL_YEARS = (0, 9999)
_ABSENT: Any = object()


def is_recipe(value: Any) -> bool:
    return isinstance(value, Mapping) and isinstance(value.get("file"), str)


def _recipes(value: Any) -> Iterator[Recipe]:
    if is_recipe(value):
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _recipes(item)


class Chooser:
    """Each table is split once, so the work grows in step with the stocks."""

    def __init__(self, analysis: Mapping[str, Any], sources: Sources) -> None:
        self.column, self.sources = analysis["for_each"], sources
        given = {key: value for key, value in analysis.items() if key not in _ABOUT_ALL}
        self.values = {
            key: Values(given.pop(key), self.column, sources)
            for key in BY_STOCK
            if is_recipe(given.get(key))
        }
        # The recruits' file spells the names.
        self.settings = dict(sorted(given.items(), key=lambda item: item[0] != "recruits"))
        recipes = [*_recipes(self.settings)]
        self.splits = {id(recipe): split(recipe, self.column, sources) for recipe in recipes}
        self._written = ByStock(analysis.get("stocks") or {})
        in_files = [parts.names for parts in self.splits.values() if parts]
        self.names = united([self._written.names, *in_files])
        self._folded = set(map(fold, self.names))
        if not self.names:
            header = [name for recipe in recipes for name in sources.table(recipe).header]
            raise InputError(
                f"At for_each: no recipe's file has stocks in a column '{self.column}'. "
                f"{suggest(self.column, header)} If each stock has a column of its own, set "
                f"`column: {self.column}` in that recipe."
            )
        self._groups = self._grouping(analysis.get("group_by"), recipes)
        self._descriptions = self._grouping(analysis.get("description"), recipes)
        self._strays = {
            key: own.strays(self.names, self._folded) for key, own in self.values.items()
        }
        self._check_not_shared()

    def _check_not_shared(self) -> None:
        """One series of recruits or spawners is one stock's."""
        for key in ("recruits", "spawners") if len(self.names) > 1 else ():
            for recipe in (r for r in _recipes(self.settings.get(key)) if not self.splits[id(r)]):
                table = self.sources.table(recipe)
                naming = [
                    name
                    for at, name in enumerate(table.header)
                    if any(fold(row.cells[at]) in self._folded for row in table.rows)
                ]
                remedy = (
                    f"Its column '{naming[0]}' seems to hold the stock; head it '{self.column}'."
                    if naming
                    else f"Add it; or, if each stock has a column, set `column: {self.column}`."
                )
                raise InputError(
                    f"{table.source} has no column '{self.column}', so every stock would get the "
                    f"same {key}. {remedy}"
                )

    def _grouping(self, by: str | Recipe | None, recipes: list[Recipe]) -> Values | None:
        if isinstance(by, str):
            tables = [(recipe, self.sources.table(recipe)) for recipe in recipes]
            having = [r for r, table in tables if table.has(by) and table.has(self.column)]
            if not having:
                raise InputError(
                    f"At group_by: no recipe's file has the columns '{self.column}' and '{by}'. "
                    "Correct the name, or give a `file` and its `column`."
                )
            by = {**having[0], "column": by}
        return Values(by, self.column, self.sources) if by else None

    def group(self, stock: str) -> str:
        return self._groups.name(stock, self._folded) if self._groups else ""

    def description(self, stock: str) -> str:
        return (self._descriptions and self._descriptions.text(stock, self._folded)) or ""

    def own(self, stock: str, required: tuple[str, ...]) -> tuple[dict[str, Any], Sources]:
        """Its settings, without the recipes that have nothing for it, and what reads them."""
        tables: dict[str, Table] = {}

        def parse(options: ReadOptions) -> Table | Grid:
            return tables.get(options.file) or self.sources.contents(options)

        sources, settings = Sources(parse=parse), {}
        written = self._written.get(stock, self._folded) or {}
        for key, value in self.settings.items():
            if key in written:
                continue
            if (kept := self._narrowed(value, stock, tables, (key,))) is _ABSENT:
                kept = {} if key == "covariates" else None
                if key in required:
                    raise InputError(f"{_files(value)} has no {key} for this stock.")
                if key in ("spawners", "recruits"):
                    sources.warnings.append(f"{_files(value)} has no {key} for this stock.")
            settings[key] = kept
        for key, values in self.values.items():
            if key in written:
                continue
            settings[key] = self._value(key, values, stock)
            if settings[key] is None and key in required:
                if (
                    "recruits" in required
                    and not (own := sources.series(settings["recruits"])).years
                ):
                    raise InputError(f"{own.source} has no recruits for this stock.")
                raise InputError(f"{values.table.source} gives no `{key}` for this stock.")
        settings |= written
        for key in (key for key in required if settings.get(key) is None):
            raise InputError(f"At stocks: this stock has no `{key}`. Add it.")
        return settings, sources

    def _value(self, key: str, values: Values, stock: str) -> Any:
        if self._strays[key] and not values.rows.get(stock, self._folded):
            raise InputError(
                f"{values.table.source} has no row for this stock, and so no `{key}`. Add one, or "
                f"correct a row that matches no stock. {suggest(stock, self._strays[key])}"
            )
        if key == "unit":
            return values.text(stock, self._folded)
        if key != "years":
            found = values.whole(stock, self._folded)
            return found or 0 if key == "offset" else found
        if not values.rows.get(stock, self._folded):
            raise InputError(f"{values.table.source} gives no `years` for this stock.")
        ends = (values.whole(stock, self._folded, end) for end in ("first", "last"))
        return [end or usual for end, usual in zip(ends, _ALL_YEARS, strict=True)]

    def _narrowed(self, value: Any, stock: str, tables: dict[str, Table], at: tuple) -> Any:
        """`at` is the value's place among the settings, which tells our keys from users' names."""
        if is_recipe(value):
            if not (parts := self.splits[id(value)]):
                return value
            if not (part := parts.get(stock, self._folded)):
                return _ABSENT
            tables[name := f"\0{len(tables)}"] = replace(part.table, notes=[])
            return {**part.recipe, "file": name}
        if not value or not isinstance(value, Mapping | list):
            return value
        items = dict(enumerate(value)) if isinstance(value, list) else value
        own = {key: self._narrowed(item, stock, tables, (*at, key)) for key, item in items.items()}
        kept = {key: item for key, item in own.items() if item is not _ABSENT}
        lost = own.keys() - kept.keys()
        if isinstance(value, list):
            return _ABSENT if not kept or (lost and at[-1] == "sum") else [*kept.values()]
        # Nothing is left of a series without its parts, or of a survey without its counts.
        counts = {"index", "series"} if at[:-1] == ("surveys",) else set()
        if at == ("catch_options",):
            counts = {"numbers", "fishing", "weight", "maturity", "natural_mortality"}
        is_gone = any(isinstance(items[key], list) or key in counts for key in lost)
        return _ABSENT if is_gone or not kept else kept


def _files(value: Any) -> str:
    files = list(dict.fromkeys(recipe["file"] for recipe in _recipes(value)))
    return files[0] if len(files) == 1 else f"Each of the {len(files)} files"
