"""An analysis's tables, ready to show and to download."""

import base64
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from yearclass.claims.digits import DIGITS, number, rounded
from yearclass.claims.findings import capitalised
from yearclass.claims.outline import Outline
from yearclass.claims.saved import Saved
from yearclass.claims.words import cell, names_in, term
from yearclass.names import slug
from yearclass.report.workbook import workbook

WORKBOOK = "advice.xlsx"
_MOST_ROWS = 120
_INSIDE, _MISS = "inside the interval", "✘ no"
_MOST_EMBEDDED_BYTES = 100_000
_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_LONGEST_WHOLE = 14  # a cell of up to so many letters is kept on one line
_PAPER_POINTS, _LETTER_WIDTH = 490, 0.66
# The answer has these in sentences.
_UNSHOWN = ("label", "finding", "statement", "assumes", "would_settle", "has_data", "page")


class _Exact(str):
    """A number that needs more digits than usual, and is written already."""


def embedded(name: str, contents: bytes, stem: str) -> dict[str, str]:
    """A download that lies within the page."""
    kind = "text/csv" if name.endswith(".csv") else _WORKBOOK
    address = f"data:{kind};base64,{base64.b64encode(contents).decode()}"
    return {"file": f"{stem}_{name}", "name": name, "address": address}


def advice_workbook(saved: Saved, outline: Outline) -> bytes | None:
    """The tables to paste, with headings in words."""
    sheets = {}
    for name, title in outline.front_tables.items():
        if rows := saved.table(name):
            terms = {**outline.terms, **outline.headings.get(name, {})}
            marks = {"label": saved.stamp} if saved.stamp else {}
            rows = [row | marks for row in rows]
            headings = [capitalised(term(key, terms)) for key in rows[0]]
            sheets[title] = [headings, *([*row.values()] for row in rows)]
    return workbook(sheets) if sheets else None


def download(saved: Saved, name: str) -> dict[str, str]:
    """A small table travels within the page, so that it survives being sent on its own."""
    path = saved.folder / "tables" / f"{name}.csv"
    place = f"{saved.folder.name}/tables/{name}.csv"
    is_small = path.stat().st_size < _MOST_EMBEDDED_BYTES
    link = embedded(path.name, path.read_bytes() if is_small else b"", slug(saved.folder.name))
    return link | {"place": place, "address": link["address"] if is_small else quote(place)}


def shown(
    saved: Saved,
    outline: Outline,
    name: str,
    caption: str,
    rows: list[dict[str, str]] | None = None,
) -> dict[str, Any]:
    if rows is None:
        rows = saved.verdicts if name == "verdicts" else saved.table(name)
    return download(saved, name) | laid_out(saved, outline, name, caption, rows)


def laid_out(
    saved: Saved, outline: Outline, name: str, caption: str, rows: list[dict[str, str]]
) -> dict[str, Any]:
    names, terms = names_in(saved.settings), {**outline.terms, **outline.names}
    columns = [
        k for k in (rows[0] if rows else ()) if k not in _UNSHOWN and any(r[k] for r in rows)
    ]
    headings = _headings(columns, rows, {**outline.terms, **outline.headings.get(name, {})})

    def written(key: str, text: str) -> str:
        if isinstance(text, _Exact):
            return text
        return outline.names.get(text) or cell(key, text, names, terms)

    cells = [[written(key, row[key]) for key in headings] for row in rows[:_MOST_ROWS]]
    return {
        "caption": caption,
        "columns": [*headings.values()],
        "rows": cells,
        "flagged": [row.get("converged") == "False" or row.get(_INSIDE) == _MISS for row in rows],
        "length": len(rows),
        "printed_size": _printed_size([*headings.values()], cells),
    }


def _headings(
    columns: list[str], rows: list[dict[str, str]], terms: Mapping[str, str]
) -> dict[str, str]:
    """What is the same in every row goes into a heading, where a phone's reader sees it."""
    headings = {key: term(key, terms) for key in columns}
    value = next((key for key in ("estimate", "recruits") if key in columns), None)
    same = {key: rows[0][key] for key in columns if len({row[key] for row in rows}) == 1}
    if value and "interval" in same:
        del headings["interval"]
        if "age" in same:
            headings[value] += f" at age {same['age']}"
            del headings["age"]
    if value and "unit" in same:
        headings[value] += f" ({same['unit']})"
        del headings["unit"]
    return headings


def _printed_size(headings: list[str], cells: list[list[str]]) -> float:
    """In points: small enough that no word need be broken to fit the paper."""

    def longest(text: str) -> int:
        return len(text) if len(text) <= _LONGEST_WHOLE else max(map(len, text.split()), default=0)

    letters = sum(
        max([*map(len, heading.split()), *(longest(row[at]) for row in cells), 1]) + 1
        for at, heading in enumerate(headings)
    )
    return round(min(_PAPER_POINTS / (_LETTER_WIDTH * max(letters, 1)), 7.5), 1)


def comparison(saved: Saved, outline: Outline) -> dict[str, Any] | None:
    if not (rows := saved.table("comparison")):
        return None
    truth = saved.settings["compare"]["kind"] == "truth"
    rows = [_judged(row, outline) for row in rows]
    marks = [row[_INSIDE] for row in rows if row[_INSIDE]]
    # What every row's note repeats is said once, above the table.
    common = set.intersection(*(set(row["note"].split("; ")) for row in rows))
    brief = [
        {("true" if truth and key == "published" else key): value for key, value in row.items()}
        | {"note": "; ".join(part for part in row["note"].split("; ") if part not in common)}
        for row in rows
    ]
    shared = "; ".join(part for part in rows[0]["note"].split("; ") if part in common)
    caption = "True against estimated values" if truth else "Published against refitted values"
    table = shown(saved, outline, "comparison", f"{caption}{shared and f' ({shared})'}.", brief)
    return table | {"truth": truth, "inside": marks.count("yes"), "bounded": len(marks)}


def _judged(row: dict[str, str], outline: Outline) -> dict[str, str]:
    """With whether its interval holds the given value, and in the unit of the answer."""
    numbers = {
        key: float(row[key]) for key in ("published", "estimate", "lower", "upper") if row[key]
    }
    mark = ""
    if {"published", "lower", "upper"} <= set(numbers):
        mark = "yes" if numbers["lower"] <= numbers["published"] <= numbers["upper"] else _MISS
    quantity = row["quantity"].partition(": ")[2]
    if quantity.startswith(outline.sign_reversed):
        swapped = {"lower": "upper", "upper": "lower"}
        numbers = {swapped.get(key, key): 0 - value for key, value in numbers.items()}
        row = row | {key: repr(value) for key, value in numbers.items()}
        row["quantity"] += ": signed as an effect on survival"
    if quantity.startswith(outline.per_billion):
        numbers = {key: 1e9 * value for key, value in numbers.items()}
        row = row | {key: repr(value) for key, value in numbers.items()}
        row["quantity"] += ": per billion"
    if mark == _MISS:
        row = row | _told_apart(numbers)
    return {key: row[key] for key in row if key != "note"} | {_INSIDE: mark, "note": row["note"]}


def _told_apart(numbers: Mapping[str, float]) -> dict[str, str]:
    """With as many digits as show that the given value lies outside the interval."""
    given, limits = numbers["published"], (numbers["lower"], numbers["upper"])
    for digits in range(DIGITS, 13):
        if rounded(given, digits) not in [rounded(limit, digits) for limit in limits]:
            break
    if digits == DIGITS:
        return {}
    return {key: _Exact(number(value, digits)) for key, value in numbers.items()}
