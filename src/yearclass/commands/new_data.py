"""A study's recipes beside those that `init` would write now, and the new contents of its files."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from yearclass.errors import InputError
from yearclass.io.formats.text import decode
from yearclass.io.recipes.sources import Sources
from yearclass.io.stocks.names import order
from yearclass.io.tables.cells import fold, tidy
from yearclass.io.tables.table import YEAR_NAMES, Row, Table
from yearclass.io.writing.safe_csv import format_csv
from yearclass.study.in_memory import holding

Place = tuple[str, ...]
Recipe = Mapping[str, Any]
_NOT_TEXT = (".xlsx", ".xls", ".ods", ".rds", ".rdata", ".rda", ".gz", ".zip")
_TOLD = ("factor", "unit", "f_ages", "fmsy", "btrigger", "blim")
_NOT_MISSED = ("earlier", "origin", "recruits_assumed", "cv", "covariance")


@dataclass
class NewData:
    """Where both have a recipe, the study's file gets the new contents, so that the config need
    hardly change."""

    files: Mapping[str, Path | str]
    stock_column: str | None = None
    """In a study of many stocks."""
    texts: dict[str, str] = field(default_factory=dict)
    recipes: dict[Place, tuple[Recipe, Recipe]] = field(default_factory=dict)
    """The study's, before and after."""
    remarks: list[str] = field(default_factory=list)

    def walk(self, own: Mapping[str, Any], new: Mapping[str, Any], at: Place) -> None:
        where = " > ".join(at)
        if "file" in new:
            self._recipe(own, new, at)
        for key, value in new.items():
            if key == "earlier" and not self.stock_column:
                continue
            if isinstance(value, Mapping) and isinstance(own.get(key), Mapping):
                self.walk(own[key], value, (*at, key))
            elif isinstance(value, Mapping) and key not in own and key not in _NOT_MISSED:
                self.remarks.append(f"The assessment has {where} > {key}, and the config does not.")
            elif key in _TOLD and own.get(key) != value:
                self.remarks.append(f"At {where}, `init` would now write `{key}: {value}`.")
        if at[-1] == "surveys" and not self.stock_column:
            self.remarks += [f"The assessment lacks {where} > {k}." for k in own if k not in new]

    def _recipe(self, own: Recipe, new: Recipe, at: Place) -> None:
        file, after = Path(own.get("file", "")), own
        is_alike = all(own.get(key) == new.get(key) for key in ("column", "fleet", "where"))
        if file.suffix.lower() in _NOT_TEXT and not {"shift", "factor"} & own.keys():
            # We write text alone. The workbook stays, for any other recipe that reads it.
            is_alike, after = True, {**new, "file": _beside(new["file"])}
        if not is_alike or file.parts[:1] != ("data",):
            self.remarks.append(f"{' > '.join(at)} has a recipe of your own, and is not updated.")
            return
        text = self._contents(own, new, is_moved=after is not own)
        if self.texts.setdefault(after["file"], text) != text:
            raise InputError(
                f"{file} serves {' > '.join(at)} and another setting, and the new assessment has a "
                "file for each. Start a study with `yearclass init`, and copy your settings to it."
            )
        self.recipes[at] = own, after

    def _contents(self, own: Recipe, new: Recipe, is_moved: bool) -> str:
        source = self.files[new["file"]]
        if isinstance(source, str):
            table = Sources(parse=holding({"new": source})).table({"file": "new"})
        elif self.stock_column:
            table = Sources().table({"file": str(source)})
        else:
            return decode(source.read_bytes(), str(source))
        if self.stock_column and table.has(self.stock_column):
            return _with_rows(Sources().table(own), table, self.stock_column)
        if "column" not in new or is_moved or self.stock_column:
            return format_csv([table.header, *(row.cells for row in table.rows)])
        return _with_rows(Sources().table(own), table, None)

    def moved(self) -> dict[Place, str]:
        """The recipes that must be written anew."""
        pairs = self.recipes.items()
        return {at: json.dumps(after) for at, (own, after) in pairs if after is not own}


def _beside(file: str) -> str:
    """A name that none of the user's files has."""
    path = Path(file).with_suffix(".csv")
    while path.exists():
        path = path.with_stem(f"{path.stem}_new")
    return path.as_posix()


def _with_rows(old: Table, new: Table, stock: str | None) -> str:
    """The old table's columns with the new one's values. The user's own columns stay, and so do
    the stocks that the new one lacks."""

    def keyed(table: Table) -> list[tuple[tuple[str, ...], dict[str, Any]]]:
        names = [n for n in (stock, *YEAR_NAMES, "age") if n and old.has(n) and new.has(n)]
        places = [table.column(name) for name in names]
        return [
            (tuple(fold(row.cells[at]) for at in places), cells(table, row)) for row in table.rows
        ]

    def cells(table: Table, row: Row) -> dict[str, Any]:
        return dict(zip(map(fold, table.header), row.cells, strict=True))

    before, after, header = keyed(old), keyed(new), [*map(fold, old.header)]
    own = [name for name in header if not new.has(name)]
    replaced, known = {key[0] for key, _ in after}, dict(before)
    rows = [(key, known.get(key, {}) | row) for key, row in after]
    for key, row in before if stock or own else ():
        if stock and key[0] not in replaced:
            rows.append((key, row))
        elif key not in dict(after) and any(tidy(row[name]) for name in own) and not stock:
            rows.append(
                (key, {name: row[name] for name in header if name in own or name in YEAR_NAMES})
            )
    rows.sort(key=lambda pair: order(pair[0][0]) if pair[0] else ())
    return format_csv([old.header, *([row.get(name, "") for name in header] for _, row in rows)])
