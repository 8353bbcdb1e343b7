"""A light page for each of many stocks, and their rows for the index."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from yearclass.claims.outline import Outline
from yearclass.claims.saved import SavedStock
from yearclass.io.writing.atomic import write_text
from yearclass.io.writing.safe_csv import format_csv
from yearclass.names import slug
from yearclass.report.headline import listed_verdicts, placed_verdicts, shown_findings
from yearclass.report.index import summed_up
from yearclass.report.rendering import render
from yearclass.report.sketch import chart
from yearclass.report.tables import WORKBOOK, advice_workbook, embedded, laid_out

_MOST_ROWS = 45


def write_pages(
    pages: Path,
    stocks: Iterable[tuple[SavedStock, Outline]],
    outcomes: Mapping[str, Mapping[str, Any]],
) -> list[dict[str, Any]]:
    """`pages` is their folder, within the analysis's. Returns a row for every stock."""
    rows = {
        stock: {"name": stock, "page": "", "description": entry.get("description", "")}
        | {"group": entry["group"], "reason": entry["reason"]}
        for stock, entry in outcomes.items()
    }
    for saved, outline in stocks:
        stock, labels = saved.record["stock"], saved.provenance["labels"]
        page, own = pages / f"{slug(stock)}.html", _contents(saved, outline)
        marks = {"simulated": "simulated data" in labels, "preview": "preview" in labels}
        write_text(
            page,
            render(
                "light.html",
                2,
                title=stock,
                section=own,
                description=rows[stock]["description"],
                **marks,
            ),
        )
        rows[stock] |= summed_up(own["glance"], own["verdicts"], saved.entry["rates"]) | {
            "page": f"{pages.name}/{page.name}",
            "unconverged": bool(own["unconverged"]),
            "warnings": len(own["warnings"]),
        }
    return [*rows.values()]


def _contents(saved: SavedStock, outline: Outline) -> dict[str, Any]:
    findings, rates = shown_findings(saved, outline), saved.entry["rates"]
    verdicts = [
        row | {"false_discovery_rate": str(rates.get(row["claim"], ""))} for row in saved.verdicts
    ]
    rows = {
        name: verdicts if name == "verdicts" else saved.table(name) for name in findings["tables"]
    }
    stem, book = slug(saved.record["stock"]), advice_workbook(saved, outline)
    tables = {
        name: laid_out(saved, outline, name, caption, rows[name])
        | embedded(f"{name}.csv", _as_csv(rows[name], saved.stamp), stem)
        for name, caption in findings["tables"].items()
        if rows[name] and (name == "verdicts" or len(rows[name]) <= _MOST_ROWS)
    }
    glance, placed = outline.glance, placed_verdicts(saved, outline)
    return findings | {
        "name": saved.folder.name,
        "figures_target": (saved.folder / "figures" / slug(saved.record["stock"])).as_posix(),
        "stamp": saved.stamp,
        "warnings": findings["warnings"] + saved.noticed["warnings"],
        "notes": saved.noticed["notes"],
        "glance": glance,
        "charts": [*filter(None, map(chart, glance.traces if glance else ()))],
        "verdicts": placed,
        "listed": listed_verdicts(findings, placed),
        "workbook": book and embedded(WORKBOOK, book, stem),
        "doubted": [
            (row["statement"], rates[row["claim"]])
            for row in verdicts
            if row["verdict"] == "supported" and rates.get(row["claim"], 0) > 0.05
        ],
        "front_tables": [tables.pop(name) for name in outline.front_tables if name in tables],
        "tables": [*tables.values()],
        "outline": outline,
    }


def _as_csv(rows: list[dict[str, str]], stamp: str) -> bytes:
    marked = [row | {"label": stamp.strip()} for row in rows] if stamp else rows
    return format_csv([marked[0], *(row.values() for row in marked)]).encode()
