"""Prints src/yearclass/api/functions.py from the schemas. `make generated` saves it."""

import json
import textwrap
from typing import Any

from yearclass.study.schema import methods, resolve, schemas

_HEADER = '''"""One function for each method. `make generated` writes them from the schemas."""

from collections.abc import Sequence
from typing import Any, Literal

from yearclass.api.arguments import DEFAULT, REQUIRED, Folder, Numbers, Options, Series, Table
from yearclass.api.call import call
from yearclass.api.result import Result
'''
_STUDY = ("seed", "preview", "simulated", "stan")
_FOLDER = "Where to keep the inputs and results. If absent, the analysis runs in memory."
_SHARED = {"series": "Series", "at_age": "Table", "table": "Table", "compare": "Table"}
_SHARED |= {"drivers": "Table", "axis": "Numbers | Options", "zeros": "str | float"}
_SHARED |= {"counted_zeros": "str | float"}
_PLAIN = {"integer": "int", "number": "float", "boolean": "bool", "string": "str"}


def _type(rule: dict[str, Any]) -> str:
    if (shared := rule.get("$ref", "").rsplit("/", 1)[-1]) in _SHARED:
        return _SHARED[shared]
    rule = resolve(rule)
    if "then" in rule:
        return f"{_type(rule['then'])} | {_type(rule['else'])}"
    if "enum" in rule:
        return f"Literal{json.dumps(rule['enum'])}"
    if rule.get("type") == "array":
        return f"Sequence[{'str' if 'enum' in rule['items'] else _type(rule['items'])}]"
    return _PLAIN.get(str(rule.get("type")), "Options")


def _other_defaults(rule: dict[str, Any]) -> str:
    paper = f"; with the paper's preset, {rule['x-paper']}" if "x-paper" in rule else ""
    preview = f"; in a preview, {rule['x-preview']}" if "x-preview" in rule else ""
    return paper + preview


def _parameter(name: str, rule: dict[str, Any], required: bool) -> tuple[str, str]:
    """Its part of the signature, and of the docstring."""
    full, kind = resolve(rule), _type(rule)
    default, about = full.get("default"), full["description"]
    if required:
        value = "REQUIRED"
    elif default in (None, {}):
        kind, value = f"{kind} | None", "None"
    elif {"x-preview", "x-paper"} & set(full) or isinstance(default, list | dict):
        value, about = "DEFAULT", f"{about} Default: {default}{_other_defaults(full)}."
    else:
        value = json.dumps(default) if isinstance(default, str) else repr(default)
    return f"{name}: {kind} = {value}", f"{name}: {about}"


def _wrapped(text: str, indent: int, hanging: int = 0) -> str:
    first, later = " " * indent, " " * (indent + hanging)
    return textwrap.fill(text, 100, initial_indent=first, subsequent_indent=later)


def _function(method: str) -> str:
    schema = schemas()[method]
    rules = {name: rule for name, rule in schema["properties"].items() if name != "method"}
    required = schema.get("required", [])
    rules = {name: rules[name] for name in required} | rules
    rules |= {name: schemas()["config"]["properties"][name] for name in _STUDY}
    signature, lines = zip(
        *(_parameter(n, r, n in required) for n, r in rules.items()), strict=True
    )
    parameters = ("folder: Folder | None = None", "*", *signature, "**unknown: Any")
    return "\n".join(
        [
            f"def {method}(",
            *(f"    {parameter}," for parameter in parameters),
            ") -> Result:",
            _wrapped('"""' + schema["description"], 4),
            "\n    Args:",
            *(_wrapped(line, 8, 4) for line in (f"folder: {_FOLDER}", *lines)),
            '    """',
            f'    return call("{method}", dict(locals()))\n',
        ]
    )


if __name__ == "__main__":
    print("\n\n".join([_HEADER, *map(_function, methods())]), end="")
