"""Edits to a config's text, which leave every other character as the user wrote it."""

import re
from collections.abc import Sequence

import yaml

from yearclass.errors import InputError
from yearclass.study.launch import CONFIG_NAME

Place = Sequence[str]
"""The keys that lead to a setting."""


def _entry(text: str, place: Place) -> tuple[yaml.Node, yaml.Node, yaml.Node] | None:
    """The mapping that holds it, its key and its value."""
    node, found = yaml.compose(text, yaml.SafeLoader), None
    for name in place:
        pairs = node.value if isinstance(node, yaml.MappingNode) else ()
        if not (found := next(((node, k, v) for k, v in pairs if k.value == name), None)):
            return None
        node = found[2]
    return found


def has(text: str, place: Place) -> bool:
    return _entry(text, place) is not None


def replaced(text: str, place: Place, value: str) -> str:
    """An anchor stays, so that its aliases follow."""
    if not (entry := _entry(text, place)):
        raise InputError(
            f"{CONFIG_NAME}: write `{place[-1]}` under {' > '.join(place[:-1])} itself."
        )
    start, end = entry[2].start_mark.index, _end(entry[2])
    anchor = re.match(r"(&\S+\s+)?", text[start:end])
    return f"{text[: start + len(anchor[0] if anchor else '')]}{value}{text[end:]}"


def _end(node: yaml.Node) -> int:
    """A block's own mark lies beyond any comments that follow it."""
    if isinstance(node, yaml.ScalarNode) or getattr(node, "flow_style", False):
        return int(node.end_mark.index)
    return _end(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])


def commented_out(text: str, place: Place) -> str:
    entry = _entry(text, place)
    if not entry or getattr(entry[0], "flow_style", False):
        raise InputError(
            f"{CONFIG_NAME}: {' > '.join(place)} is last year's. Remove it, and update again."
        )
    start, end = entry[1].start_mark.index, _end(entry[2])
    return f"{text[:start]}# {text[start:end].replace(chr(10), chr(10) + '# ')}{text[end:]}"


def inserted(text: str, place: Place, setting: str) -> str:
    """Above the setting at this place, if it is there."""
    if not (entry := _entry(text, place)):
        return text
    mark = entry[1].start_mark
    after = ", " if getattr(entry[0], "flow_style", False) else "\n" + " " * mark.column
    return f"{text[: mark.index]}{setting}{after}{text[mark.index :]}"
