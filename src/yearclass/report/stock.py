"""One picture of a stock's life stages, from every analysis of it."""

from collections import defaultdict
from typing import Any

from yearclass.report.outline import PHASES

_STRENGTH = ("supported", "not supported", "undecided")


def stocks(sections: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Those that several analyses concern."""
    named: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for section in sections:
        if section["stock"]:
            named[" ".join(section["stock"].split()).casefold()].append(section)
    return [
        {
            "name": own[0]["stock"],
            "analyses": own,
            "phases": [phase for name in PHASES if (phase := _phase(name, own))],
        }
        for own in named.values()
        if len(own) > 1
    ]


def _phase(name: str, sections: list[dict[str, Any]]) -> dict[str, Any] | None:
    shares = [
        {key: round(100 * float(row[key])) for key in ("share", "lower", "upper")}
        | {"stage": row["stage"], "converged": row["converged"] == "True", "by": letter}
        for letter, section in enumerate(sections, 1)
        for row in section["shares"]
        if row["phase"] == name
    ]
    drivers: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for letter, section in enumerate(sections, 1):
        for row in section["verdicts"]:
            # That the index predicts recruits is no cause of their strength.
            if row["place"].phase == name and row["claim"] != "index":
                drivers[row["place"].driver.casefold()].append(row | {"by": letter})
    acting = sorted(map(_driver, drivers.values()), key=lambda d: _STRENGTH.index(d["verdict"]))
    return {"name": name, "shares": shares, "drivers": acting} if shares or acting else None


def _driver(rows: list[dict[str, Any]]) -> dict[str, Any]:
    """Analyses differ if their firmest verdicts do. They conflict if one rules out what another
    supports, or if they support opposite signs."""
    rows = sorted(rows, key=lambda row: _STRENGTH.index(row["verdict"]))
    firmest = {row["by"]: row["verdict"] for row in reversed(rows)}
    found = [row for row in rows if row["verdict"] == "supported"]
    opposed = (
        len({float(r["estimate"]) > 0 for r in found}) > 1 and len({r["by"] for r in found}) > 1
    )
    conflict = opposed or {"supported", "not supported"} <= set(firmest.values())
    differ = "Analyses differ" if len(set(firmest.values())) > 1 else ""
    return {
        "name": rows[0]["place"].driver,
        "verdict": rows[0]["verdict"],
        "rows": rows,
        "discord": "Analyses conflict" if conflict else differ,
    }
