"""Reading config files."""

import datetime
import json
import math
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from yearclass.errors import InputError
from yearclass.io.formats.text import decode

_BaseLoader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)

_MOST_VALUES = 200_000
_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[Tt ]+(\d\d?):(\d\d):(\d\d).*)?")
_ODD_SPACE = re.compile(r"^(?: *-?|[^#\n]*:)([\xa0\u2000-\u200b\u202f\u3000])", re.MULTILINE)
EXPONENT = re.compile(r"^[-+]?\d+\.?\d*[eE][-+]?\d+$")
_PLAIN = re.compile(r"true|True|TRUE|false|False|FALSE|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?")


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
_Loader.add_implicit_resolver("tag:yaml.org,2002:float", EXPONENT, list("-+0123456789"))


def _load(text: str, path: Path) -> Any:
    loader = _Loader(text)
    try:
        root = loader.get_single_node()
        if root is None:
            return None
        if _size(root, {}, path) > _MOST_VALUES:
            raise InputError(
                f"{path}: its aliases (*name) expand to more than {_MOST_VALUES:,} values. Remove "
                "those that repeat or contain each other."
            )
        return loader.construct_document(root)
    except RecursionError:
        raise InputError(
            f"{path}: its settings are nested too deeply. Check the brackets."
        ) from None
    finally:
        loader.dispose()


def _size(node: Any, known: dict[int, float], path: Path) -> float:
    """How many values a node stands for, without expanding it."""
    if isinstance(node, yaml.ScalarNode):
        _check_date(node, path)
        return 1
    if id(node) not in known:
        known[id(node)] = math.inf  # what it counts for within itself
        mapping = isinstance(node, yaml.MappingNode)
        parts = [part for pair in node.value for part in pair] if mapping else node.value
        known[id(node)] = 1 + sum(_size(part, known, path) for part in parts)
    return known[id(node)]


def _check_date(node: Any, path: Path) -> None:
    """Dates are text here, but Snakemake's reader would fail on an impossible one."""
    if not node.style and (date := _DATE.fullmatch(node.value)):
        try:
            datetime.datetime(*(int(part or 0) for part in date.groups()))  # type: ignore[arg-type]
        except ValueError:
            raise InputError(
                f"{path}, line {node.start_mark.line + 1}: {node.value} is not a possible date. "
                "Correct it, or put quotes round it if it is a name."
            ) from None


def typed(value: Any) -> Any:
    """A value from `--config`, which hands over `true` and everything nested as text."""
    if isinstance(value, Mapping):
        return {key: typed(item) for key, item in value.items()}
    if isinstance(value, list):
        return [typed(item) for item in value]
    if isinstance(value, str) and _PLAIN.fullmatch(value):
        return yaml.load(value, _Loader)
    return value


def _refuse_odd_space(text: str, path: Path) -> None:
    """One pasted from a web page or a word processor looks like a space, but is none to YAML."""
    if found := _ODD_SPACE.search(text):
        line = text.count("\n", 0, found.start(1)) + 1
        raise InputError(
            f"{path}, line {line}: it has a {unicodedata.name(found[1]).lower()} where an ordinary "
            "space is needed. Type that space again."
        )


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        text = decode(path.read_bytes(), str(path))
        # Snakemake's own copy is JSON, in which YAML would garble a character such as an emoji.
        is_copy = text.startswith('{"<origin>"')
        contents = json.loads(text) if is_copy else _load(text, path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the path.") from None
    except yaml.YAMLError as error:
        _refuse_odd_space(text, path)
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: "
            f"{getattr(error, 'problem', error)}. Check the indentation (spaces, not tabs), give "
            "each key once, and put quotes round text that holds : # or {."
        ) from None
    if not isinstance(contents, dict):
        _refuse_odd_space(text, path)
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
    return extended(base, config)


def extended(base: Mapping[str, Any], config: Mapping[str, Any]) -> dict[str, Any]:
    """A config takes its base's settings, but says for itself which format it is in."""
    return overlay({key: value for key, value in base.items() if key != "format"}, config)


def overlay(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = overlay(merged[key], value) if nested else value
    return merged
