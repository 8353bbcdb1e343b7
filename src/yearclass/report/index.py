"""The rows of a large study's index: one for each stock, or for each analysis of a single one."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from yearclass.claims.outline import Glance
from yearclass.io.spans import plural
from yearclass.io.writing.atomic import read_json
from yearclass.report.sketch import heights, spark_path

ROWS = "index.json"
"""In the folder of an analysis of many stocks."""
# Among thousands of stocks, the small pictures show fewer years, so that the page stays small.
_MOST_POINTS, _MOST_YEARS, _LEAST_YEARS = 150_000, 80, 20


def summed_up(
    glance: Glance | None, verdicts: Iterable[Mapping[str, Any]], rates: Mapping[str, float]
) -> dict[str, Any]:
    """What a row says of one fitted stock. Each verdict has its `place`."""
    rows = [*verdicts]
    others = {
        verdict: [row["place"].driver for row in rows if row["verdict"] == verdict]
        for verdict in ("not supported", "undecided")
    }
    return {
        "advice": glance.advice if glance else "",
        "size": glance and glance.size,
        "relative": glance and glance.relative,
        "heights": heights(glance.traces[0]) if glance else [],
        "supported": [
            row["statement"] + _doubt(row, rates) for row in rows if row["verdict"] == "supported"
        ],
        "others": {verdict: _few(names) for verdict, names in others.items() if names},
    }


def _doubt(row: Mapping[str, Any], rates: Mapping[str, float]) -> str:
    rate = rates.get(row["claim"], 0)
    marks = ["borderline"] if row.get("borderline") == "True" else []
    if rate > 0.05:
        marks.append(f"FDR {rate:.0%}")
    return f" ({'; '.join(marks)})" if marks else ""


def _few(names: list[str]) -> str:
    named = list(dict.fromkeys(names))
    if len(named) <= 2 and all(named):
        return ", ".join(named)
    return plural(len(names), "claim")


def index_rows(folder: Path, sections: list[dict[str, Any]]) -> list[dict[str, Any]]:
    rows = []
    for one in sections:
        if one["has_stocks"]:
            rows += [
                {"description": "", "size": None}
                | row
                | {"of": one["name"], "href": row["page"] and f"{quote(one['name'])}/{row['page']}"}
                for row in read_json(folder / one["name"] / ROWS)
            ]
            continue
        own = summed_up(one["glance"], one["verdicts"], {})
        own |= {"name": one["title"], "of": one["name"], "href": one["href"], "reason": ""}
        own |= {
            "description": "",
            "group": one["stock"] or "",
            "advice": own["advice"] or one["headline"],
        }
        rows.append(
            own | {"unconverged": bool(one["unconverged"]), "warnings": len(one["warnings"])}
        )
    years = max(min(_MOST_POINTS // max(len(rows), 1), _MOST_YEARS), _LEAST_YEARS)
    for row in rows:
        shown = row.pop("heights", [])[-years:]
        row |= {"spark": spark_path(shown), "years": len(shown)}
    return rows
