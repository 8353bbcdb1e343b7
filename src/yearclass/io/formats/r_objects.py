"""R's data frames, matrices and vectors as tables, however they were saved."""

import contextlib
import datetime
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from yearclass.errors import InputError, SeveralParts
from yearclass.io.tables.cells import Cell, fold, tidy, year_of
from yearclass.io.tables.table import ReadOptions, Table, numbered

_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)


@dataclass
class RValue:
    """A vector of cells, or a list of further values."""

    values: list[Any]
    is_list: bool = False
    attributes: dict[str, "RValue"] = field(default_factory=dict)

    def attribute(self, name: str) -> list[Any]:
        return self.attributes[name].values if name in self.attributes else []

    @property
    def elements(self) -> dict[str, "RValue"]:
        names = itertools.chain(self.attribute("names"), itertools.repeat(""))
        found: dict[str, RValue] = {}
        for i, (value, name) in enumerate(zip(self.values, names, strict=False), 1):
            key = tidy(name) or str(i)
            # Of two with one name, R's `$` takes the first.
            found[f"{key} ({i})" if key in found else key] = value
        return found


def numbers(value: RValue) -> np.ndarray:
    """In its own shape, with NaN for NA."""
    shape = [int(size) for size in value.attribute("dim")] or -1
    return np.array([np.nan if v == "" else v for v in value.values], float).reshape(
        shape, order="F"
    )


def choose_table(root: RValue, source: str, options: ReadOptions) -> Table:
    parts, wanted = dict(_parts(root, "")), options.part
    if wanted is None:
        found = list(parts)
    else:
        path = "$" + fold(wanted).replace("/", "$").replace("@", "$")
        found = [n for n in parts if f"${fold(n)}" == path] or [
            n for n in parts if f"${fold(n)}".endswith(path)
        ]
    if not parts:
        raise InputError(
            f"{source}: it holds no data frame, matrix or vector. Export the table from R as CSV."
        )
    if len(found) != 1:
        raise SeveralParts(source, "member", found or list(parts), None if found else wanted)
    value, source = parts[found[0]], f"{source}, {found[0]}" if found[0] else source
    try:
        columns = (
            _frame(value)
            if value.is_list
            else _array(value, options.first_year or _first_year(root, value))
        )
        rows = list(zip(*(cells for _, cells in columns), strict=True))
    except (ValueError, TypeError, IndexError, OverflowError, AttributeError):
        raise InputError(
            f"{source}: its size and its names do not agree. Export it from R as CSV."
        ) from None
    if not rows:
        raise InputError(f"{source}: it is empty. Choose another `member`.")
    table = Table(source, [name for name, _ in columns], numbered(rows), options, line_word="row")
    if value.is_list and (
        nested := [n for n, v in value.elements.items() if not _fits(v, len(rows))]
    ):
        table.notes.append(f"{source}: the nested columns {', '.join(nested)} are left out.")
    if table.header[0] == "year" and not options.first_year and _first_year(root, value):
        table.notes.append(f"{source}: its years are those from styr to endyr in the file's parms.")
    return table


def _parts(value: RValue, path: str) -> Iterator[tuple[str, RValue]]:
    if not value.is_list:
        if len(value.values) > 1:
            yield path, value
    elif "data.frame" in value.attribute("class") or _is_like_frame(value):
        yield path, value
    else:
        for name, element in value.elements.items():
            yield from _parts(element, f"{path}${name}" if path else name)


def _is_like_frame(value: RValue) -> bool:
    """A plain list of equally long vectors, one of them the years."""
    dated = any(fold(name) in ("year", "years", "yr") for name in value.elements)
    length = len(value.values[0].values) if value.values else 0
    return dated and length > 1 and all(_fits(element, length) for element in value.values)


def _fits(column: RValue, length: int) -> bool:
    return not column.is_list and len(column.values) == length


def _first_year(root: RValue, value: RValue) -> int | None:
    """ASAP and BAM keep the years of their bare vectors apart."""
    parms = root.elements.get("parms") if root.is_list else None
    if (
        not parms
        or not parms.is_list
        or not {"styr", "endyr"} <= set(parms.elements)
        or any(attribute.values for attribute in value.attributes.values())
    ):
        return None
    first, last = (year_of((parms.elements[name].values or [""])[0]) for name in ("styr", "endyr"))
    return first if first and last and last - first + 1 == len(value.values) else None


def _cells(vector: RValue) -> list[Cell]:
    kinds, values = vector.attribute("class"), vector.values
    if "factor" in kinds:
        levels = vector.attribute("levels")
        return ["" if code == "" else levels[int(code) - 1] for code in values]
    if seconds := 86400 if "Date" in kinds else 1 if "POSIXct" in kinds else 0:
        return [v if v == "" else _date(v * seconds, vector) for v in values]
    return values


def _date(seconds: float, vector: RValue) -> str:
    moment = _EPOCH + datetime.timedelta(seconds=seconds)
    with contextlib.suppress(KeyError, ValueError, OSError):  # without a known zone, UTC
        moment = moment.astimezone(ZoneInfo((vector.attribute("tzone") or ["UTC"])[0]))
    return moment.strftime("%Y-%m-%d")


def _frame(frame: RValue) -> list[tuple[str, list[Cell]]]:
    length = min(len(column.values) for column in frame.values)
    columns = [(name, _cells(c)) for name, c in frame.elements.items() if _fits(c, length)]
    names = frame.attribute("row.names")
    # Row numbers left over from a subset are no data, but years as row names are.
    dated = len(names) == length and all((year_of(name) or 0) > 999 for name in names)
    named = len(names) == length and not any(
        tidy(name).lstrip("-").isdigit() or name == "" for name in names
    )
    has_years = any(fold(name) in ("year", "yr") for name, _ in columns)
    return [("", names), *columns] if (dated and not has_years) or named else columns


def _array(array: RValue, first_year: int | None) -> list[tuple[str, list[Cell]]]:
    cells, shape = (
        _cells(array),
        [int(size) for size in array.attribute("dim")] or [len(array.values)],
    )
    if math.prod(shape) != len(cells):
        raise ValueError
    given = [axis.values for axis in array.attribute("dimnames")] or [array.attribute("names")] * (
        len(shape) == 1
    )
    labels = [
        own or [float(i + 1) for i in range(size)]
        for size, own in itertools.zip_longest(shape, given)
    ]
    axes = (
        [tidy(n) for n in array.attributes["dimnames"].attribute("names")]
        if "dimnames" in array.attributes
        else []
    )
    if len(shape) > 2:
        places = zip(*(place[::-1] for place in itertools.product(*labels[::-1])), strict=True)
        names = [name or f"dimension {i}" for i, name in enumerate(axes or [""] * len(shape), 1)]
        return [*zip(names, map(list, places), strict=True), ("value", cells)]
    rows: list[tuple[str, list[Cell]]] = [("", labels[0])]
    if timing := array.attribute("tsp"):
        start, _, frequency = timing
        steps = [round(start * frequency) + i for i in range(shape[0])]
        rows = [("year", [float(step // frequency) for step in steps])]
        rows += [
            ("month" if frequency == 12 else "period", [s % frequency + 1.0 for s in steps])
        ] * (frequency > 1)
    elif first_year and not (given and given[0]):
        rows = [("year", [float(first_year + i) for i in range(shape[0])])]
    headings = list(map(tidy, labels[1])) if len(shape) == 2 else ["value"]
    return [
        *rows,
        *((name, cells[i * shape[0] : (i + 1) * shape[0]]) for i, name in enumerate(headings)),
    ]
