"""Reading config files."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from yearclass.errors import InputError
from yearclass.io.text import decode

_BaseLoader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _Loader(_BaseLoader):
    """YAML as users expect it: 1e9 is a number, NO is a name, and a repeated key is an error."""

    def construct_mapping(self, node: Any, deep: bool = False) -> dict[str, Any]:
        seen = set()
        for key, _ in node.value:
            if key.tag != "tag:yaml.org,2002:merge" and isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise yaml.MarkedYAMLError(
                        None, None, f"'{key.value}' is repeated", key.start_mark
                    )
                seen.add(key.value)
                key.tag = "tag:yaml.org,2002:str"
        return dict(super().construct_mapping(node, deep))


_Loader.yaml_implicit_resolvers = {
    first: [(tag, pattern) for tag, pattern in resolvers if not tag.endswith(("bool", "timestamp"))]
    for first, resolvers in _BaseLoader.yaml_implicit_resolvers.items()
}
_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:bool", re.compile("^(true|True|TRUE|false|False|FALSE)$"), list("tTfF")
)
_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+\.?\d*[eE][-+]?\d+$"), list("-+0123456789")
)


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        contents = yaml.load(decode(path.read_bytes(), str(path)), _Loader)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the path.") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: "
            f"{getattr(error, 'problem', error)}. Check the indentation (spaces, not tabs), give "
            "each key once, and put quotes round text that holds : # or {."
        ) from None
    if not isinstance(contents, dict):
        raise InputError(f"{path}: it holds no settings. Start from `yearclass init`.")
    return contents


def read_config(path: Path, chain: tuple[Path, ...] = ()) -> dict[str, Any]:
    """A config, laid over the one that it `extends`."""
    if path.resolve() in chain:
        raise InputError(f"{path}: it extends itself. Remove `extends`.")
    config = read_yaml(path)
    if "extends" not in config:
        return config
    base = read_config(path.parent / str(config.pop("extends")), (*chain, path.resolve()))
    return overlay(base, config)


def overlay(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = overlay(merged[key], value) if nested else value
    return merged
