"""An analysis's answer in a line, for the first screen and for the terminal."""

from collections.abc import Mapping
from typing import Any

from yearclass.claims.findings import join_few
from yearclass.claims.outline import UNPLACED, Outline, Place
from yearclass.claims.saved import ADVISED_BY, Saved

_MOST_NAMED, _MOST_WORDS = 3, 100


def placed_verdicts(saved: Saved, outline: Outline) -> list[dict[str, Any]]:
    """The verdicts, each with its place in life."""
    return [
        {
            **row,
            "caveat": " (borderline)" if row.get("borderline") == "True" else "",
            "place": outline.places.get(row["claim"], Place(UNPLACED, row["claim"])),
        }
        for row in (saved.verdicts if outline.has_claims else ())
    ]


def headline(findings: Mapping[str, Any], verdicts: list[dict[str, Any]]) -> str:
    """The method's own, or else what is supported, and then by name what is not."""
    if findings["headline"]:
        return str(findings["headline"])
    found = [f"that {r['statement']}{r['caveat']}" for r in verdicts if r["verdict"] == "supported"]
    rest = []
    if undecided := _drivers(verdicts, "undecided"):
        rest.append(f"cannot decide on {undecided}")
    if denied := _drivers(verdicts, "not supported"):
        rest.append(f"rule out an effect that would matter for {denied}")
    if found:
        others = f" They {', and '.join(rest)}." if rest else ""
        return f"The data support {', and '.join(found)}.{others}"
    opening = f"No effect is supported. The data {', and '.join(rest)}." if rest else ""
    return " ".join(filter(None, [opening, findings["without_support"]]))


def listed_verdicts(
    findings: Mapping[str, Any], verdicts: list[dict[str, Any]]
) -> list[dict[str, Any]]:
    """Those that stand under the headline. One made of the verdicts has named them already."""
    return [row for row in verdicts if row["place"].driver and findings["headline"]]


def brief(findings: Mapping[str, Any], verdicts: list[dict[str, Any]]) -> list[str]:
    """The few sentences that a section shows unfolded: the method's own choice, or else what is
    supported, and then the answer from its beginning."""
    if findings["brief"]:
        return [*findings["brief"]]
    supported = [row["finding"] for row in verdicts if row["verdict"] == "supported"]
    told, kept = headline(findings, verdicts), list[str]()
    for words in dict.fromkeys([*supported, *findings["answer"]]):
        if words not in told:
            if kept and len(" ".join([*kept, words]).split()) > _MOST_WORDS:
                break
            kept.append(words)
    return kept


def _drivers(verdicts: list[dict[str, Any]], verdict: str) -> str:
    places = (row["place"] for row in verdicts if row["verdict"] == verdict)
    names = [f"{p.driver} ({p.step})" if p.step else p.driver for p in places]
    return join_few([*dict.fromkeys(names)], _MOST_NAMED)


def shown_findings(saved: Saved, outline: Outline) -> dict[str, Any]:
    """Without a forecast that gives way to another analysis's. Its tables remain as downloads."""
    findings = saved.findings
    if not outline.gives_way:
        return findings
    answer = [sentence for sentence in findings["answer"] if sentence not in findings["forecast"]]
    answer.append(f"The forecast of this stock's recruits is under '{saved.settings[ADVISED_BY]}'.")
    tables = {n: words for n, words in findings["tables"].items() if n not in outline.gives_way}
    return findings | {"answer": answer, "tables": tables}
