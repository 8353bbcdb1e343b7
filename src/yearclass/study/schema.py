"""Checking a config against the schemas in workflow/schemas, and filling in their defaults."""

import copy
from collections.abc import Iterable
from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, ValidationError
from jsonschema.exceptions import best_match
from referencing import Registry
from referencing.jsonschema import DRAFT202012

from yearclass.bundle import SCHEMAS
from yearclass.errors import InputError, suggest
from yearclass.study.config_file import overlay, read_yaml

_SUFFIX = ".schema.yaml"


@cache
def schemas() -> dict[str, dict[str, Any]]:
    """The study's schema under 'config', and one for each method."""
    return {p.name.removesuffix(_SUFFIX): read_yaml(p) for p in sorted(SCHEMAS.glob(f"*{_SUFFIX}"))}


def methods() -> list[str]:
    return [name for name in schemas() if name != "config"]


def resolve(schema: dict[str, Any]) -> dict[str, Any]:
    """The schema with the shared definition that it refers to written out."""
    if "$ref" not in schema:
        return schema
    shared = schemas()["config"]["$defs"][schema["$ref"].rsplit("/", 1)[1]]
    return resolve(shared) | {key: value for key, value in schema.items() if key != "$ref"}


def complete(config: dict[str, Any], source: str) -> dict[str, Any]:
    """The validated config with every default in place."""
    _validate(config, "config", source, [])
    config = _with_defaults(config, schemas()["config"], ["default"])
    for name, analysis in config["analyses"].items():
        method = analysis["method"]
        if method not in methods():
            raise InputError(
                f"{source}, at analyses > {name}: there is no method '{method}'. "
                f"{suggest(method, methods())}"
            )
        _validate(analysis, method, source, ["analyses", name])
        kinds = _kinds_of_default(analysis, config["preview"])
        config["analyses"][name] = _with_defaults(analysis, schemas()[method], kinds)
    return config


def _kinds_of_default(analysis: dict[str, Any], preview: bool) -> list[str]:
    """The keywords under which a schema gives this analysis's defaults. The first found is used."""
    kinds = ["x-preview"] if preview else []
    if analysis.get("preset") == "paper":
        kinds.append("x-paper")
    return [*kinds, "default"]


def _with_defaults(value: Any, schema: dict[str, Any], kinds: list[str]) -> Any:
    schema = resolve(schema)
    if isinstance(value, list):
        return [_with_defaults(item, schema.get("items", {}), kinds) for item in value]
    if not isinstance(value, dict):
        return value
    properties, others = schema.get("properties", {}), schema.get("additionalProperties") or {}
    filled = dict(value)
    for key, implied in schema.get("dependentSchemas", {}).items():
        if key in value:
            filled = _with_defaults(filled, implied, kinds)
    for key, rule in properties.items():
        rule = resolve(rule)
        if defaults := [rule[kind] for kind in kinds if kind in rule]:
            filled[key] = overlay({key: copy.deepcopy(defaults[0])}, filled)[key]
    return {k: _with_defaults(v, properties.get(k, others), kinds) for k, v in filled.items()}


def _validate(value: Any, schema: str, source: str, path: list[str]) -> None:
    registry: Registry = Registry().with_resources(
        [(f"config{_SUFFIX}", DRAFT202012.create_resource(schemas()["config"]))]
    )
    errors = list(Draft202012Validator(schemas()[schema], registry=registry).iter_errors(value))
    if errors:
        # A mistyped key also makes a required one absent; the typo is the more useful news.
        typos = [error for error in errors if error.validator == "additionalProperties"]
        error = typos[0] if typos else best_match(errors, key=lambda e: -len(e.path))
        while error.parent is not None:
            error = error.parent
        raise InputError(f"{source}{locate([*path, *error.absolute_path])}: {_explain(error)}")


def locate(path: Iterable[str | int]) -> str:
    steps = [f"item {step + 1}" if isinstance(step, int) else step for step in path]
    return f", at {' > '.join(steps)}" if steps else ""


def _explain(error: ValidationError) -> str:
    schema: Any = error.schema
    given: Any = error.instance
    if error.validator == "additionalProperties":
        key = next(key for key in given if key not in schema["properties"])
        return f"'{key}' is not a setting. {suggest(key, schema['properties'])}"
    if error.validator == "required":
        key = next(key for key in schema["required"] if key not in given)
        about = resolve(schema.get("properties", {}).get(key, {})).get("description", "")
        return f"add `{key}`. {about}"
    if given is None:
        return f"it is empty. Give it a value, or remove the line. {schema.get('description', '')}"
    if error.validator in ("maxProperties", "maxItems"):
        what = "covariates" if "covariates" in list(error.absolute_path)[-2:] else "entries"
        most = schema[error.validator]
        return f"{len(given)} {what} is past the limit of {most}. Remove {len(given) - most}."
    if error.validator == "enum":
        return f"'{given}' is not allowed. {suggest(str(given), map(str, schema['enum']))}"
    if "x-remedy" in schema:
        return str(schema["x-remedy"])
    problem = f"{given!r} is not allowed" if error.validator == "anyOf" else error.message
    return f"{problem}. {schema.get('description', '')}"
