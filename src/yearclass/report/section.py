"""One analysis's part of the page."""

import base64
from importlib import import_module
from pathlib import Path
from typing import Any

from yearclass.claims.findings import join_few
from yearclass.claims.outline import UNPLACED, Outline, Place
from yearclass.claims.references import SNAKEMAKE
from yearclass.claims.saved import MARKER, Saved, package_of
from yearclass.claims.words import cell, names_in
from yearclass.io.writing.atomic import read_json
from yearclass.io.writing.safe_csv import has_rows
from yearclass.report.tables import comparison, download, shown


def section(folder: Path) -> dict[str, Any]:
    """An analysis without provenance shows none of its old results."""
    marker = folder / MARKER
    try:
        saved = Saved(folder, read_json(folder / "provenance.json"))
        return {"name": folder.name, "problem": None, **_contents(saved)}
    except FileNotFoundError:
        problem = marker.read_text(encoding="utf-8") if marker.exists() else "It has not been run."
        return {"name": folder.name, "problem": problem}


def _contents(saved: Saved) -> dict[str, Any]:
    findings, noticed = saved.findings, saved.noticed
    package = package_of(saved.settings)
    method = import_module(
        f"yearclass.{'' if package == 'stocks' else 'methods.'}{package}.outline"
    )
    outline: Outline = method.outline(saved)
    verdicts: list[dict[str, Any]] = [
        {
            **row,
            "caveat": " (borderline)" * (row.get("borderline") == "True"),
            "place": outline.places.get(row["claim"], Place(UNPLACED, row["claim"])),
        }
        for row in (saved.verdicts if outline.has_claims else ())
    ]
    captions = read_json(saved.folder / "figures/captions.json")
    key = [name for name in outline.key_figures if name in captions]
    rest = [name for name in captions if name not in key]
    requested = {t: r for t, r in outline.on_request.items() if saved.is_current(t, r.rests_on)}
    captions |= {target: made.caption for target, made in requested.items()}
    listed = {
        *findings["tables"],
        "comparison",
        *(n for made in outline.on_request.values() for n in made.tables),
    }

    def figures(names: list[str]) -> list[dict[str, str]]:
        pictures = [(saved.folder / "figures" / f"{name}.png").read_bytes() for name in names]
        return [
            {
                "name": name,
                "caption": captions[name],
                "png": base64.b64encode(png).decode(),
            }
            for name, png in zip(names, pictures, strict=True)
        ]

    tables = {name: shown(saved, outline, name, text) for name, text in findings["tables"].items()}
    untested = outline.has_claims and not saved.table("verdicts")
    own = findings["headline"] or " ".join(findings["answer"][i] for i in outline.opening)
    headline = _OLD if untested else own or _headline(verdicts, findings["without_support"])
    return findings | {
        "title": saved.settings.get("title", saved.folder.name),
        "stock": saved.settings.get("stock"),
        "headline": headline,
        "verdicts": verdicts,
        "listed": [
            row
            for row in verdicts
            if row["place"].driver and (own or row["verdict"] != "supported")
        ],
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
        "front_table": tables.pop(outline.front_table or "", None),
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


_MOST_NAMED = 3
_OLD = "These results have no verdicts, so their findings are untested. Run the study again."


def _headline(verdicts: list[dict[str, Any]], without_support: str | None) -> str:
    """What is supported, and then by name what is not."""

    def drivers(verdict: str) -> str:
        places = (row["place"] for row in verdicts if row["verdict"] == verdict)
        names = [*dict.fromkeys(p.driver + f" ({p.step})" * bool(p.step) for p in places)]
        return join_few(names, _MOST_NAMED)

    found = [f"that {r['statement']}{r['caveat']}" for r in verdicts if r["verdict"] == "supported"]
    open_, denied = drivers("undecided"), drivers("not supported")
    rest = [f"cannot decide on {open_}"] * bool(open_)
    rest += [f"rule out an effect that would matter for {denied}"] * bool(denied)
    if found:
        return f"The data support {', and '.join(found)}." + f" They {', and '.join(rest)}." * bool(
            rest
        )
    opening = f"No effect is supported. The data {', and '.join(rest)}." * bool(rest)
    return " ".join(filter(None, [opening, without_support]))
