"""What a path says about its stock: a name, a year, and whether it may spawn in autumn."""

import re
from pathlib import Path

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_UNTELLING = re.compile(
    r"data|res|results?|outputs?|inputs?|runs?|baserun|base|models?|report|boot|bootstrap|initial"
    r"|conf|summary|tab\d+|asap|sam|samfit|flr|ss3?|fit|final|stocks?|stk|idx|indices|assessments?|graphs"
    r"|retro|files|from|new|old|work|tmp|table|lowestoft|ices|expected|processed|raw|preparation|vpa|[\d.:-]*"
)
_MOST_LEVELS = 4
_HERRING = re.compile(r"herring|(?<![a-z])(ns)?her(?![a-z])|nsas|hawg|winter.?ring|\bwr\b")


def telling(part: str) -> str:
    """A folder's or file's name without its years, and without words such as run or data."""
    words = re.split(r"[_ ]+", _YEAR.sub(" ", part))
    kept = [word.strip(".-") for word in words if not _is_untelling(word)]
    return part if len(kept) == len(words) and not _YEAR.search(part) else " ".join(kept)


def _is_untelling(word: str) -> bool:
    return all(_UNTELLING.fullmatch(piece) for piece in re.split(r"[.-]", word.lower()))


def own_parts(path: Path, with_file: bool) -> list[str]:
    """From the nearest, up to the first that tells. Those above it are not this stock's own."""
    whole = path.resolve()
    folders = [whole, *whole.parents] if whole.is_dir() else [*whole.parents]
    parts = [folder.name for folder in folders if not Path.home().is_relative_to(folder)]
    if with_file and whole.is_file():
        parts.insert(0, Path(whole.name.removesuffix(".gz")).stem)
    first = next((at for at, part in enumerate(parts[:_MOST_LEVELS]) if telling(part)), 0)
    return parts[: first + 1]


def name_in(parts: list[str]) -> str:
    return telling(parts[-1]) if parts else ""


def years_in(parts: list[str]) -> set[int]:
    return {int(year) for part in parts for year in _YEAR.findall(part)}


def may_spawn_in_autumn(*names: str) -> bool:
    return any(_HERRING.search(name.lower()) for name in names)
