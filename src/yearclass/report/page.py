"""The study's report and comparison table, from what its analyses saved."""

import base64
from pathlib import Path
from typing import Any

from yearclass.io.writing.atomic import read_json, write_text
from yearclass.io.writing.safe_csv import format_csv, read_records
from yearclass.study.job import MARKER

TEMPLATE = Path(__file__).with_name("page.html")
_MOST_ROWS = 120
_COMPARISON = ("analysis", "quantity", "published", "estimate", "lower", "upper", "note")


def write_report(
    folder: Path, title: str, analyses: list[str], simulated: bool, preview: bool
) -> None:
    from jinja2 import Environment, StrictUndefined

    sections = [_section(folder / name) for name in analyses]
    rows = [[s["name"], *row.values()] for s in sections for row in s.get("compared", [])]
    write_text(folder / "comparison.csv", format_csv([_COMPARISON, *rows]))
    template = Environment(autoescape=True, undefined=StrictUndefined).from_string(
        TEMPLATE.read_text(encoding="utf-8")
    )
    page = template.render(title=title, sections=sections, simulated=simulated, preview=preview)
    write_text(folder / "report.html", page)


def _section(folder: Path) -> dict[str, Any]:
    """An analysis's part of the page. One without provenance shows none of its old results."""
    marker = folder / MARKER
    try:
        provenance = read_json(folder / "provenance.json")
        return {"name": folder.name, "problem": None, **_contents(folder, provenance)}
    except FileNotFoundError:
        problem = marker.read_text(encoding="utf-8") if marker.exists() else "It has not been run."
        return {"name": folder.name, "problem": problem, "unconverged": []}


def _contents(folder: Path, provenance: dict[str, Any]) -> dict[str, Any]:
    findings, noticed = read_json(folder / "findings.json"), read_json(folder / "input_notes.json")
    figures = [
        {
            "name": name,
            "caption": caption,
            "png": base64.b64encode((folder / "figures" / f"{name}.png").read_bytes()).decode(),
        }
        for name, caption in read_json(folder / "figures/captions.json").items()
    ]
    compared = read_records(folder / "tables/comparison.csv")
    tables = [_table(folder, name, caption) for name, caption in findings["tables"].items()]
    compare = provenance["settings"].get("compare")
    return (
        {"paper": []}
        | findings
        | {
            "warnings": noticed["warnings"] + findings["warnings"],
            "notes": noticed["notes"],
            "stamp": "".join(f"{label.capitalize()}. " for label in provenance["labels"]),
            "figures": figures,
            "tables": tables,
            "compared": compared,
            "comparison": _comparison(compared, compare) if compared else None,
            "provenance": provenance,
        }
    )


def _comparison(rows: list[dict[str, str]], compare: dict[str, Any]) -> dict[str, Any]:
    truth = compare["kind"] == "truth"
    bounded = [row for row in rows if row["lower"] and row["upper"] and row["published"]]
    inside = sum(float(r["lower"]) <= float(r["published"]) <= float(r["upper"]) for r in bounded)
    # What every row's note repeats is said once, above the table.
    common = set.intersection(*(set(row["note"].split("; ")) for row in rows))
    shown = [
        {("true" if truth and key == "published" else key): value for key, value in row.items()}
        | {"note": "; ".join(part for part in row["note"].split("; ") if part not in common)}
        for row in rows
    ]
    shared = "; ".join(part for part in rows[0]["note"].split("; ") if part in common)
    caption = "True against estimated values" if truth else "Published against refitted values"
    return _display("comparison", f"{caption}{shared and f' ({shared})'}.", shown) | {
        "truth": truth,
        "inside": inside,
        "bounded": len(bounded),
    }


def _table(folder: Path, name: str, caption: str) -> dict[str, Any]:
    return _display(name, caption, read_records(folder / "tables" / f"{name}.csv"))


def _display(name: str, caption: str, rows: list[dict[str, str]]) -> dict[str, Any]:
    columns = [
        key for key in (rows[0] if rows else ()) if key != "label" and any(r[key] for r in rows)
    ]
    return {
        "name": name,
        "caption": caption,
        "columns": [key.replace("_", " ") for key in columns],
        "rows": [[_round(row[key]) for key in columns] for row in rows[:_MOST_ROWS]],
        "flagged": [row.get("converged") == "False" for row in rows],
        "length": len(rows),
    }


def _round(cell: str) -> str:
    if cell in ("True", "False"):
        return "yes" if cell == "True" else "no"
    try:
        value = float(cell)
    except ValueError:
        return cell
    if cell.isdigit() and len(cell) < 10:
        return cell
    return f"{value:.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.4g}"
