"""Fingerprints of the code behind a step, so that editing it reruns that step and no other."""

import hashlib
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from yearclass.bundle import PACKAGE, SCRIPTS, STAN

# Modules import each other in this one form; a test holds them to it.
_IMPORT = re.compile(r"^\s*from yearclass\.([\w.]+) import", re.MULTILINE)
_INCLUDE = re.compile(r"^\s*#include\s+(\S+)", re.MULTILINE)


def _module_path(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")).with_suffix(".py")


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def _imported(text: str) -> list[Path]:
    return [_module_path(module) for module in _IMPORT.findall(text)]


def _closure(path: Path, uses: Callable[[str], Iterable[Path]]) -> set[Path]:
    found, pending = {path}, [path]
    while pending:
        new = set(uses(_text(pending.pop()))) - found
        found |= new
        pending += new
    return found


@cache
def module_files(module: str) -> set[Path]:
    return _closure(_module_path(module), _imported)


@cache
def script_files(script: str) -> set[Path]:
    """A script below workflow/scripts, and all of the library that it imports."""
    return _closure(SCRIPTS / script, _imported)


def stan_files(program: str) -> set[Path]:
    return _closure(
        STAN / f"{program}.stan", lambda text: (STAN / p for p in _INCLUDE.findall(text))
    )


@cache
def _digest(path: Path) -> str:
    return hashlib.sha256(_text(path).encode()).hexdigest()


def fingerprint(files: Iterable[Path]) -> str:
    digests = sorted(map(_digest, files))
    return hashlib.sha256("".join(digests).encode()).hexdigest()[:16]
