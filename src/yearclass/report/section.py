"""One analysis's part of the page."""

import base64
import io
from pathlib import Path
from typing import Any

from PIL import Image

from yearclass.claims.outline import Outline
from yearclass.claims.references import SNAKEMAKE
from yearclass.claims.saved import MARKER, Saved
from yearclass.claims.words import cell, names_in
from yearclass.figures.look import Look
from yearclass.format_1 import open_results
from yearclass.io.writing.atomic import read_json
from yearclass.io.writing.safe_csv import has_rows
from yearclass.names import slug
from yearclass.report.headline import (
    brief,
    headline,
    listed_verdicts,
    placed_verdicts,
    shown_findings,
)
from yearclass.report.tables import WORKBOOK, advice_workbook, comparison, download, embedded, shown


def section(folder: Path) -> dict[str, Any]:
    """An analysis without provenance shows none of its old results."""
    marker = folder / MARKER
    try:
        return {"name": folder.name, "problem": None, **_contents(*open_results(folder))}
    except FileNotFoundError:
        problem = marker.read_text(encoding="utf-8") if marker.exists() else "It has not been run."
        return {"name": folder.name, "problem": problem}


def _shown_width(png: bytes) -> int:
    """In the page's pixels, so that a figure saved for print is no larger than any other."""
    with Image.open(io.BytesIO(png)) as picture:
        return round(picture.width * Look.dpi / picture.info["dpi"][0])


def _contents(saved: Saved, outline: Outline) -> dict[str, Any]:
    findings, verdicts = shown_findings(saved, outline), placed_verdicts(saved, outline)
    noticed = saved.noticed
    captions = read_json(saved.folder / "figures/captions.json")
    captions = {name: words for name, words in captions.items() if name not in outline.gives_way}
    key = [name for name in outline.key_figures if name in captions]
    rest = [name for name in captions if name not in key]
    requested = {t: r for t, r in outline.on_request.items() if saved.is_current(t, r.rests_on)}
    captions |= {target: made.caption for target, made in requested.items()}
    listed = {
        *findings["tables"],
        "comparison",
        *(n for made in outline.on_request.values() for n in made.tables),
    }

    def figures(names: list[str]) -> list[dict[str, Any]]:
        pictures = [(saved.folder / "figures" / f"{name}.png").read_bytes() for name in names]
        return [
            {
                "name": name,
                "caption": captions[name],
                "width": _shown_width(png),
                "png": base64.b64encode(png).decode(),
            }
            for name, png in zip(names, pictures, strict=True)
        ]

    tables = {name: shown(saved, outline, name, text) for name, text in findings["tables"].items()}
    book = advice_workbook(saved, outline)
    return findings | {
        "brief": brief(findings, verdicts),
        "workbook_bytes": book,
        "workbook": book and embedded(WORKBOOK, book, slug(saved.folder.name)),
        "origin": tables.pop("origin", None),
        "title": saved.settings.get("title", saved.folder.name),
        "stock": saved.settings.get("stock"),
        "headline": headline(findings, verdicts),
        "verdicts": verdicts,
        "listed": listed_verdicts(findings, verdicts),
        "shares": [
            row | {"phase": outline.phases[row["stage"]]}
            for row in (saved.table("stages")[:-1] if outline.phases else ())
        ],
        "unconverged": [
            cell("model", name, names_in(saved.settings), {**outline.terms, **outline.names})
            for name in findings["unconverged"]
        ],
        "warnings": findings["warnings"] + noticed["warnings"],
        "verdicts_stand": bool(verdicts) and all(row["converged"] == "True" for row in verdicts),
        "notes": noticed["notes"],
        "stamp": saved.stamp,
        "key_figures": figures(key),
        "more_figures": figures([name for name in rest if name not in outline.check_figures]),
        "check_figures": figures([name for name in rest if name in outline.check_figures]),
        "requested": [
            {
                "heading": target.capitalize(),
                "figures": figures([target]),
                "tables": [shown(saved, outline, *pair) for pair in made.tables.items()],
            }
            for target, made in requested.items()
        ],
        "front_tables": [tables.pop(name) for name in outline.front_tables if name in tables],
        "key_tables": [tables[name] for name in tables if name in outline.key_tables],
        "tables": [tables[name] for name in tables if name not in outline.key_tables],
        "fits": [row["converged"] == "True" for row in saved.table("convergence")],
        "references": [*outline.references, SNAKEMAKE],
        "downloads": [
            download(saved, path.stem)
            for path in sorted(saved.folder.glob("tables/*.csv"))
            if path.stem not in listed and has_rows(path)
        ],
        "compared": saved.table("comparison"),
        "comparison": comparison(saved, outline),
        "outline": outline,
        "has_stocks": "for_each" in saved.settings,
        "credits": list(
            dict.fromkeys(f["credit"] for f in saved.provenance["inputs"] if f["credit"])
        ),
        "provenance": saved.provenance,
    }
