"""Stock Synthesis's Report.sso: its time series, its numbers at age, and other tables by year."""

import re
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Self

from yearclass.errors import InputError, SeveralParts
from yearclass.io.formats.packing import unpack
from yearclass.io.tables.cells import Cell, fold
from yearclass.io.tables.table import ReadOptions, Row, Table

if TYPE_CHECKING:
    import pandas as pd

# Version 3.30.16 puts a space before each title.
_TITLE = re.compile(r" ?(?:[A-Z][A-Za-z_0-9]+ +report:\d+|(?:TIME_SERIES|NUMBERS_AT_AGE)\b)")
# Estimates at the start of the year: not the unfished, initial or forecast states.
_USUAL = {"Era": "TIME", "Beg/Mid": "B"}
_FLOW = re.compile(r"Recruit_0|(sel|dead|retain)\(|obs_cat")


@dataclass(frozen=True)
class Report:
    """For a reader that needs several of its blocks. A recipe reads one, with `read_report`."""

    source: str
    text: str

    @classmethod
    def at(cls, path: Path) -> Self:
        source, data, _ = unpack(ReadOptions(str(path)))
        return cls(source, data.decode("latin-1").replace("\r", ""))

    def definition(self, name: str) -> str | None:
        found = re.search(rf"^{name}:? +(-?[\d.]+)", self.text[:100_000], re.MULTILINE)
        return found[1] if found else None

    def block(self, title: str, heading: str) -> "pd.DataFrame":
        """The rows, as text, below the first line after the title that has this heading."""
        import pandas as pd

        above = rf"^ ?{title}(?: .*)?\n(?:.*\n){{0,20}}?"
        header = rf"((?:.* )?{re.escape(heading)}(?: .*)?)\n"
        if not (
            found := re.search(rf"{above}{header}((?:[^#\n].*(?:\n|$))*)", self.text, re.MULTILINE)
        ):
            return pd.DataFrame()
        names = [*dict.fromkeys(found[1].split())]
        lines = takewhile(lambda line: not _TITLE.match(line), found[2].split("\n"))
        places = [found[1].split().index(name) for name in names]
        rows = [words for line in lines if len(words := line.split()) > 2]
        return pd.DataFrame(rows).reindex(columns=places).set_axis(names, axis=1)


def is_report(text: str, source: str) -> bool:
    named = source.lower().removesuffix(".gz").endswith(".sso")
    return named or (text.startswith("#V3.") and "TIME_SERIES" in text)


def read_report(text: str, source: str, options: ReadOptions) -> Table:
    lines = text.split("\n")
    titles = [i for i, line in enumerate(lines) if _TITLE.match(line)]
    blocks = {}
    for start, end in zip(titles, [*titles[1:], len(lines)], strict=False):
        headers = (
            i
            for i in range(start + 1, min(start + 6, end))
            if {"Yr", "Year"} & set(lines[i].split())
        )
        if (header := next(headers, None)) is not None:
            blocks[lines[start].split()[0]] = (header, end)
    wanted = options.part or "TIME_SERIES"
    name = next((name for name in blocks if fold(name) == fold(wanted)), None)
    if not blocks:
        raise InputError(f"{source}: it has no table by year. Run the model with full reporting.")
    if name is None:
        raise SeveralParts(f"{source}, a Stock Synthesis report", "block", list(blocks), wanted)
    table = _table(lines, *blocks[name], f"{source}, block '{name}'", options)
    if name == "NUMBERS_AT_AGE":
        table.header[-1] += "+"
        table.usual.update({"Seas": "1"} if table.has("Seas") else {})
        if table.has("BirthSeas") and _distinct(table, "BirthSeas") != {"1"}:
            table.notes.append(
                f"{table.source}: fish settle after season 1, so age 0 lacks them then. For "
                "recruits, read Recruit_0 of TIME_SERIES."
            )
    if name == "TIME_SERIES" and table.has("Seas") and len(_distinct(table, "Seas")) > 1:
        table = replace(table, flows=[*filter(_FLOW.match, table.header)])
    if table.has("Use") and table.has("Fleet"):
        table = _without_placeholders(table)
    if not options.part and len(blocks) > 1:
        table.notes.append(
            f"{table.source} was read. `block` can also be "
            f"{', '.join(b for b in blocks if b != name)}."
        )
    return table


def _distinct(table: Table, name: str) -> set[Cell]:
    return {row.cells[table.column(name)] for row in table.rows}


def _without_placeholders(table: Table) -> Table:
    """A fleet that the model fits nowhere is kept whole: its values are there to be looked at."""
    use, fleet = table.column("Use"), table.column("Fleet")
    fitted = {row.cells[fleet] for row in table.rows if row.cells[use] != "-1"}
    left = {row.line for row in table.rows if row.cells[use] == "-1" and row.cells[fleet] in fitted}
    if left:
        table.notes.append(f"{table.source}: rows with Use -1, {len(left)} in all, are left out.")
    return replace(table, rows=[row for row in table.rows if row.line not in left])


def _table(lines: list[str], header: int, end: int, source: str, options: ReadOptions) -> Table:
    names, rows = lines[header].split(), []
    for i in range(header + 1, end):
        words = lines[i].split()
        if not words or (len(words) < 3 and not words[0][0].isdigit()) or words[0].startswith("#"):
            break
        if len(words) != len(names):
            raise InputError(
                f"{source}, line {i + 1}: {len(words)} values stand under {len(names)} "
                f"columns. Run the model again for a whole report."
            )
        cells: list[Cell] = ["" if word == "_" else word for word in words]
        rows.append(Row(i + 1, cells))
    if not rows:
        raise InputError(f"{source}: it has no rows. Run the model again with full reporting.")
    usual = {name: value for name, value in _USUAL.items() if name in names}
    return Table(source, names, rows, options, usual=usual)
