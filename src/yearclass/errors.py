"""The error that users can act on."""

import re
import sys
from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """A problem with a user's data or config. The message names the place and the remedy."""


class SeveralParts(InputError):
    """A file holds several tables, and none, or one that it lacks, was asked for."""

    def __init__(self, source: str, key: str, parts: list[str], wanted: str | None = None) -> None:
        problem = f"there is no {key} '{wanted}'" if wanted else "it holds several tables"
        super().__init__(f"{source}: {problem}. Set `{key}`. {suggest(wanted or '', parts)}")
        self.key, self.parts, self.wanted = key, parts, wanted


def check_platform() -> None:
    if sys.platform == "win32":
        raise InputError(
            "yearclass runs studies on Linux and macOS. On Windows, run `wsl --install` in "
            "PowerShell, and install yearclass in the Ubuntu window that it opens."
        )


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence offering the nearest of `choices`, or listing them when none is near."""
    by_lower = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(word.lower(), by_lower, n=1, cutoff=0.6)
    if nearest:
        return f"Did you mean '{by_lower[nearest[0]]}'?"
    names = list(by_lower.values())
    more = f" and {len(names) - 20} more" if len(names) > 20 else ""
    return "Choose from: " + ", ".join(f"'{name}'" for name in names[:20]) + more + "."


def without_settings(error: InputError) -> str:
    """For a command that has no config: the message without the remedies that need one."""
    first, *rest = re.split(r"(?<=[.?]) (?=[A-Z])", str(error))
    kept = [own for own in rest if not re.search(r"`[a-z_]+[`:]|^Choose from|^Did you", own)]
    if len(kept) < len(rest) and not kept:
        kept = ["Correct the file, or save its table as plain CSV."]
    return " ".join([first, *kept])
