"""Configs drawn from the schema are planned, whatever lists are empty and options absent."""

import random

import pytest
import yaml

from tests.helpers import write_config, yearclass
from yearclass.bundle import ROOT

EXAMPLE = yaml.safe_load((ROOT / "config/example.yaml").read_text())["analyses"]
SCHEMAS = ROOT / "workflow/schemas"


def drawn(schema, given, pick):
    """Settings that the schema allows. Recipes, which need real files, are the example's."""
    if "$ref" in schema or (given is None and "additionalProperties" in schema):
        return given
    if "enum" in schema:
        return pick(schema["enum"])
    kind = schema.get("type")
    if kind == "boolean":
        return pick([False, True])
    if kind == "array":
        return pick([[], given]) if not schema.get("minItems") else given
    if kind in ("integer", "number") and "minimum" in schema and "maximum" in schema:
        return pick([schema["minimum"], given])
    if kind != "object":
        return given
    if "properties" not in schema:
        names = pick([list(given)[: schema.get("minProperties", 0)], list(given)])
        return {name: drawn(schema["additionalProperties"], given[name], pick) for name in names}
    needed = {"method", *schema.get("required", ()), *(given if "oneOf" in schema else ())}
    needed |= {key for choice in schema.get("anyOf", ()) for key in choice.get("required", ())}
    values = {
        key: drawn(own, given.get(key), pick)
        for key, own in schema["properties"].items()
        if key in needed or pick([True, False])
    }
    return {key: value for key, value in values.items() if value is not None}


def analysis_like(given, pick):
    schema = yaml.safe_load((SCHEMAS / f"{given['method']}.schema.yaml").read_text())
    return drawn(schema, given, pick)


def plan(folder, analyses):
    (folder / "resources").symlink_to(ROOT / "resources")
    write_config(folder, analyses)
    planned = yearclass(folder, "run", "--dry-run")
    for name, analysis in analyses.items():
        assert analysis["method"] == "buffering" or planned.count(f"{name}__verdicts")


@pytest.mark.parametrize("seed", range(3))
def test_drawn_configs_are_planned(seed, tmp_path):
    pick = random.Random(seed).choice
    analyses = {
        f"{name}_{copy}": analysis_like(given, pick)
        for name, given in EXAMPLE.items()
        for copy in range(3)
    }
    plan(tmp_path, analyses)


def test_a_config_with_every_list_empty_is_planned(tmp_path):
    plan(tmp_path, {n: analysis_like(given, lambda o: o[0]) for n, given in EXAMPLE.items()})
