"""What the headings of a summary table stand for."""

import re

from yearclass.io.tables.cells import fold
from yearclass.io.tables.table import Table
from yearclass.io.units import unit_named

_AGE = re.compile(r"(?:at )?ages?[ .-]?(\d+)|(\d+)[ -]?(?:wr|group)\b|(?<=^r)(\d)$")
_QUANTITIES = {
    "recruits": r"r|recr?s?|recruits?|recruitment",
    "ssb": r"ssb|sb|spawners|spawn?(ing|er)? ?(stock )?(biomass|bio|output)",
    "catch": r"(total )?(catch|catches|landings|yield)",
    "f": r"f|f ?bar|mean f|fishing ?(pressure|mortality)",
}
_QUALIFIERS = {
    "": r"|mean|value|estimate|est|median",
    "lower": r"low|lo|lower|lwr|l95|2 5",
    "upper": r"high|hi|upper|upr|u95|97 5",
    "se": r"se|sd|std|stddev|std dev|std error|standard error",
    "cv": r"cv",
}
_MEASURES = (
    r"\b(in|t|kt|mt|kg|tonnes|tons|thousands?|millions?|billions?|1000s?|000s?|x1000|ci|95)\b"
)
STOCK = ("assessid", "stockid", "fishstock", "StockKeyLabel", "stock", "stock name", "stock code")
FACTS = {
    "recruit_age": ("recruitment_age", "RecruitmentAge", "recruit_age", "RecAge", "rec_age"),
    "assessment_year": ("AssessmentYear", "assessment_year", "Assmt"),
    "unit": ("UnitOfRecruitment", "RecruitmentUnits", "unit"),
}
"""The columns that repeat one value for a stock, by the setting that each one gives."""


def first_of(table: Table, names: tuple[str, ...]) -> str | None:
    return next((table.header[table.column(name)] for name in names if table.has(name)), None)


def age_in(heading: str) -> int | None:
    found = _AGE.search(fold(heading))
    return int(next(filter(None, found.groups()))) if found else None


def unit_in(heading: str) -> str | None:
    words = re.findall(r"[\w^',]+", fold(heading).replace("x1000", "1000"))
    return next((unit for word in words if (unit := unit_named(word)) and unit != "fish"), None)


def meaning(heading: str) -> str | None:
    """Such as `recruits`, `ssb`, or `lower` for that limit of the recruits, and `ssb_lower`."""
    text = _AGE.sub(" ", fold(heading))
    text = re.sub(r"\((?!(?:low|high|upper|se\b|sd\b|cv\b))[^)]*\)|\[[^]]*\]", " ", text)
    text = " ".join(re.sub(_MEASURES, " ", re.sub(r"[\W_]+", " ", text)).split())
    if text in ("n", "numbers") and age_in(heading) is not None:
        return "recruits"
    for quantity, names in _QUANTITIES.items():
        for qualifier, words in _QUALIFIERS.items():
            if re.fullmatch(rf"({names}) ?({words})|({words}) ?({names})", text):
                own = "" if quantity == "recruits" and qualifier else quantity
                return "_".join(filter(None, [own, qualifier]))
    return None


def result_columns(table: Table) -> dict[str, int]:
    """The first column of each meaning. Numbers at several ages are no summary."""
    meanings = [meaning(heading) for heading in table.header]
    found = {name: at for at, name in reversed([*enumerate(meanings)]) if name}
    if (size := first_of(table, ("StockSize",))) and "ssb" not in found and _is_of_spawners(table):
        found["ssb"] = table.column(size)
    return found


def _is_of_spawners(table: Table) -> bool:
    """ICES' stock size may be an index. A table of many stocks has both, and warns of each."""
    if not table.has("StockSizeDescription"):
        return True
    at = table.column("StockSizeDescription")
    return any(re.search(r"\bssb\b|spawning", fold(row.cells[at])) for row in table.rows)
