"""The methods that an assessment can feed, and a study that is drafted but not yet written."""

from pathlib import Path
from typing import NamedTuple

from yearclass.commands.draft import Draft
from yearclass.commands.draft_cohorts import cohorts_block
from yearclass.commands.draft_life_cycle import life_cycle_block
from yearclass.commands.draft_recruitment import recruitment_block
from yearclass.errors import InputError

_BLOCKS = {
    "recruitment": recruitment_block,
    "cohorts": cohorts_block,
    "life_cycle": life_cycle_block,
}
METHODS = tuple(_BLOCKS)


class NewStudy(NamedTuple):
    config: str
    files: dict[str, Path | str]
    """By place in the study: another file to copy, or the text."""
    told: list[str]


def block(draft: Draft, method: str) -> list[str]:
    if reason := draft.of.lacks(method):
        raise InputError(reason)
    return _BLOCKS[method](draft)


def config_text(header: str, blocks: list[list[str]]) -> str:
    return header + "\n\n".join("\n".join(lines) for lines in blocks) + "\n"
