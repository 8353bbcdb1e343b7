"""Which of an assessment's Lowestoft files is which."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PureWindowsPath

from yearclass.errors import InputError
from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.parts import (
    CATCH,
    F_SHARE,
    M_SHARE,
    MATURITY,
    MORTALITY,
    SURVEYS,
    WEIGHTS,
)
from yearclass.io.formats.lowestoft import is_lowestoft
from yearclass.io.formats.text import decode

LANDINGS, DISCARDS, CATCH_WEIGHTS, TONNES = "landings", "discards", "catch weights", "tonnes"
# Each part: its number in a file's second line, and how its file's name ends or begins. Up to 8,
# the number is its place in an index file too.
_PARTS = {
    CATCH: (25, "cn canum catnum caa"),
    WEIGHTS: (4, "sw west stockwt"),
    MORTALITY: (5, "nm natmor"),
    MATURITY: (6, "mo matprop mat"),
    F_SHARE: (7, "pf fprop"),
    M_SHARE: (8, "pm mprop"),
    SURVEYS: (None, "survey surveys fleet fleets tun tuning ef"),
    LANDINGS: (2, "ln lanum"),
    DISCARDS: (22, "dn dinum disnum"),
    CATCH_WEIGHTS: (3, "cw weca lw wela weland"),
    TONNES: (1, "caton laton la"),
    # Their second lines often bear another part's number.
    "other": (-1, "dw lf wedi wedis diton diston"),
}
_SUFFIXES = ("", ".dat", ".txt", ".vpa", ".tun", ".low", ".idx", ".ind")
_LARGEST_BYTES = 5_000_000
_SAM_FLEET = re.compile(r"cn(_\d{5})?\.dat")


@dataclass
class Folder:
    choice: Choice

    @cached_property
    def texts(self) -> dict[Path, str]:
        texts = {}
        for path in self.choice.files:
            try:
                if path.suffix.lower() in _SUFFIXES and path.stat().st_size < _LARGEST_BYTES:
                    texts[path] = decode(path.read_bytes(), str(path), None)
            except InputError:
                continue  # not text
            except OSError as error:
                raise InputError(f"{path}: {error.strerror}. Make it readable.") from None
        return texts

    @cached_property
    def tables(self) -> list[Path]:
        return [path for path, text in self.texts.items() if is_lowestoft(text)]

    def _named(self, path: Path) -> str | None:
        """A file that is not a table counts only under an exact name, so that its fault is
        shown."""
        stem, is_table = re.sub(r"_\d{5}$", "", path.stem.lower()), path in self.tables
        endings = {end: part for part, (_, ends) in _PARTS.items() for end in ends.split()}
        words = re.split(r"[\W_]", stem)
        if part := endings.get(words[-1]):
            return part if is_table or path.suffix.lower() == ".dat" else None
        if is_table and (part := endings.get(words[0].rstrip("0123456789"))):
            return part
        longest = max((end for end in endings if stem.endswith(end)), key=len, default="")
        return endings.get(longest) if is_table else None

    def _number(self, path: Path) -> int | None:
        """None for a survey file, whose second line is a single number."""
        words = [*self.texts[path].split("\n"), ""][1].split()
        if words and words[0].isdigit() and int(words[0]) > 100:
            return None
        return int(words[1]) if len(words) > 1 and words[1].isdigit() else -1

    @cached_property
    def _index(self) -> tuple[Path, list[str]] | None:
        """An index file has a title, the number 1, and then the files' names."""
        indexes = {}
        for path, text in self.texts.items():
            lines = [line.strip() for line in text.split("\n")[1:] if line.strip()]
            names = [PureWindowsPath(line).name for line in lines[1:]]
            files = sum(
                bool(re.fullmatch(r".*[^\d\s].*\.[A-Za-z]{2,3}", name)) for name in names[:8]
            )
            if lines and lines[0].split()[0] == "1" and len(names) >= 8 and files >= 6:
                indexes[path] = names
        chosen = self.choice.one(indexes, "the index file")
        return (chosen, indexes[chosen]) if chosen else None

    @cached_property
    def _listed(self) -> list[Path | None]:
        if not self._index:
            return []
        index, names = self._index
        beside = {
            p.name.casefold(): p for p in sorted(self.texts, key=lambda p: p.parent == index.parent)
        }
        return [beside.get(name.casefold()) for name in names]

    @cached_property
    def is_out_of_order(self) -> bool:
        """Whether the names of an index's files say that it does not keep the usual order."""
        numbers = {part: number for part, (number, _) in _PARTS.items()} | {CATCH: 2}
        roles = [path and self._named(path) for path in self._listed[:8]]
        return any(role and numbers[role] != place for place, role in enumerate(roles, 1))

    def find(self, part: str) -> list[Path]:
        """Several only for SAM's fleets. A place in an index says most, then a name, then a
        number."""
        number = _PARTS[part][0]
        named = [path for path in self.texts if self._named(path) == part]
        if self._index and not self.is_out_of_order and number and 4 <= number <= 8:
            if not (path := self._listed[number - 1]):
                index, names = self._index
                raise InputError(
                    f"{index} names {names[number - 1]} for the {part}, and there is no such file. "
                    "Add it, or correct the name."
                )
            return [path]
        if self._index and not self.is_out_of_order and part == LANDINGS and self._listed[1]:
            return [self._listed[1]]
        paths = named or [
            p for p in self.tables if self._number(p) == number and not self._named(p)
        ]
        if not any(map(self.choice.is_named, paths)):
            paths = [path for path in paths if path in self._listed] or paths
        fleets = [path for path in paths if _SAM_FLEET.fullmatch(path.name.lower())]
        if len(fleets := Choice(self.choice.folder).narrowed(fleets)) > 1:
            return fleets
        # Beside sw.dat, a file such as sw0.dat or sw_old.dat is a variant.
        usual = tuple(p.stem for p in paths if p.stem.lower() in _PARTS[part][1].split())
        paths = [
            p
            for p in paths
            if p.stem in usual or not p.stem.startswith(usual) or self.choice.is_named(p)
        ]
        if part in (CATCH_WEIGHTS, TONNES):  # these only check the units, and any will do
            return self.choice.narrowed(paths)[:1]
        what = f"the {CATCH if part == LANDINGS else part}"
        return [*filter(None, [self.choice.one(paths, what)])]
