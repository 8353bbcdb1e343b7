"""Prints docs/config.md from the schemas. `make generated` saves it."""

import json
from collections.abc import Iterator
from typing import Any

from yearclass.study.schema import methods, resolve, schemas

_SHARED = {
    "surveys": "Surveys",
    "catch_options": "Catch options",
    "file": "Files",
    "series": "Series recipe",
    "driver": "Driver",
    "grouped": "Grouped recipe",
    "at_age": "At-age recipe",
    "table": "Table",
    "plain_table": "Plain table",
    "by_stock": "Setting by stock",
    "reading": "Reading options",
    "axis": "Axis of a grid",
    "sampler": "Sampler",
    "compare": "Comparison",
}
_HEADER = """\
# Config reference

This page is generated from `workflow/schemas/` by `make generated`.
[Data files](data.md) has examples of recipes. `NAME` stands for a name of your choice.
"""
_MOST_NEEDED = {
    "recruitment": (
        "recruits",
        "recruit_age",
        "spawners",
        "assessment_year",
        "unit",
        "catch_options",
        "covariates",
    ),
    "cohorts": ("surveys", "fishing", "offset"),
}


def _kind(rule: dict[str, Any]) -> str:
    name = rule.get("$ref", "").rsplit("/", 1)[-1]
    if name == "drivers":
        return "[drivers](#driver)"
    if name in _SHARED:
        return f"[{_SHARED[name].lower()}](#{_SHARED[name].lower().replace(' ', '-')})"
    rule = resolve(rule)
    if "then" in rule:
        return f"{_kind(rule['else'])}, or {_kind(rule['then'])}"
    if choices := rule.get("enum") or rule.get("items", {}).get("enum"):
        return ", ".join(f"`{choice}`" for choice in choices)
    kinds = rule.get("type", [])
    words = {"object": "mapping", "array": "list", "string": "text", "boolean": "true or false"}
    return " or ".join(
        words.get(kind, kind) for kind in ([kinds] if isinstance(kinds, str) else kinds)
    )


def _default(rule: dict[str, Any], required: bool) -> str:
    def show(value: Any) -> str:
        return "`" + json.dumps(value).replace('"', "") + "`"

    if required:
        return "required"
    kinds = {"default": "", "x-paper": "paper ", "x-preview": "preview "}
    return "; ".join(
        word + show(rule[kind]) for kind, word in kinds.items() if rule.get(kind, {}) != {}
    )


def _rows(schema: dict[str, Any], prefix: str = "", skip: tuple[str, ...] = ()) -> Iterator[str]:
    for key, rule in schema.get("properties", {}).items():
        if key in skip:
            continue
        full, name = resolve(rule), prefix + key
        inner = rule.get("additionalProperties") or rule.get("items") or {}
        kind = f"{_kind(rule)}: {_kind(inner)}" if "$ref" in inner else _kind(rule)
        default = _default(full, key in schema.get("required", []))
        yield f"| `{name}` | {kind} | {default} | {full['description']} |"
        if rule.get("$ref", "").rsplit("/", 1)[-1] not in _SHARED:
            rule = full
            inner = rule.get("additionalProperties") or rule.get("items") or {}
        yield from _rows(rule, f"{name}.")
        yield from _rows(inner, f"{name}[]." if "items" in rule else f"{name}.NAME.")


def _section(title: str, schema: dict[str, Any], skip: tuple[str, ...] = (), more: str = "") -> str:
    head = ["| Key | Value | Default | Meaning |", "|---|---|---|---|"]
    return "\n".join(
        [f"## {title}", "", schema["description"] + more, "", *head, *_rows(schema, skip=skip), ""]
    )


def _most_needed() -> str:
    lines = [
        "## The settings that most users need",
        "",
        "| Method | Key | Meaning |",
        "|---|---|---|",
    ]
    for method, keys in _MOST_NEEDED.items():
        own = schemas()[method]["properties"]
        lines += [f"| `{method}` | `{key}` | {resolve(own[key])['description']} |" for key in keys]
    return "\n".join([*lines, ""])


def config_reference() -> str:
    study = schemas()["config"]
    reading = tuple(study["$defs"]["reading"]["properties"])
    sections = [_most_needed(), _section("Study", study)]
    sections += [_section(method, schemas()[method], ("method",)) for method in methods()]
    for name, title in _SHARED.items():
        schema = study["$defs"][name]
        if "else" in schema:  # a plain list serves too
            schema = schema["else"] | {"description": schema["description"]}
        if "properties" not in schema:  # each entry stands under a name of the user's
            schema = schema["additionalProperties"] | {"description": schema["description"]}
        reads = name != "reading" and reading[0] in schema["properties"]
        more = " It also takes the [reading options](#reading-options)." if reads else ""
        shown = reading if reads else ()
        if "x-extends" in schema:
            shown, more = tuple(study["$defs"][schema["x-extends"]]["properties"]), ""
        sections.append(_section(title, schema, shown, more))
    return "\n".join([_HEADER, *sections])


if __name__ == "__main__":
    print(config_reference(), end="")
