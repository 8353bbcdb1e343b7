"""What is peculiar to ICES Stock Assessment Graphs: its XML, and the bare commas in its CSV."""

import re
from xml.etree import ElementTree

from yearclass.errors import InputError
from yearclass.io.tables.cells import Cell
from yearclass.io.tables.table import ReadOptions, Row, Table

_YEAR_ELEMENT = "Fish_Data"


def is_ices_xml(text: str) -> bool:
    return text.lstrip().startswith("<") and f"<{_YEAR_ELEMENT}" in text


def read_ices_xml(text: str, source: str, options: ReadOptions) -> Table:
    """A row for each year, with the assessment's own fields repeated as in the CSV export."""
    parser: ElementTree.XMLPullParser = ElementTree.XMLPullParser(["start"])
    years: list[tuple[int, ElementTree.Element]] = []
    elements: list[ElementTree.Element] = []
    try:
        # Fed line by line, so that an error about a value can give its line.
        for number, line in enumerate(text.splitlines(keepends=True), 1):
            parser.feed(line)
            started: list = list(parser.read_events())
            elements += [element for _, element in started]
            years += [(number, e) for _, e in started if _name(e) == _YEAR_ELEMENT]
        parser.close()
    except ElementTree.ParseError as error:
        raise InputError(f"{source}: the XML is damaged ({error}). Download it anew.") from None
    owners = [e for e in elements if any(_name(child) == _YEAR_ELEMENT for child in e)]
    shared = {year: fields for e in owners for fields in [_fields(e)] for year in e}
    records = [(line, shared.get(year, {}) | _fields(year)) for line, year in years]
    header = list(dict.fromkeys(name for _, record in records for name in record))
    if "Year" not in header:
        raise InputError(f"{source}: no <{_YEAR_ELEMENT}> holds a <Year>. Download it anew.")
    rows = [Row(line, [record.get(name, "") for name in header]) for line, record in records]
    return Table(source, header, rows, options)


def _name(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _fields(element: ElementTree.Element) -> dict[str, Cell]:
    leaves = (child for child in element if not len(child) and _name(child) != _YEAR_ELEMENT)
    return {_name(leaf): leaf.text or "" for leaf in leaves}


def quote_bare_commas(text: str) -> str:
    """The CSV export leaves text such as `Bmgt, Bpa` unquoted, which shifts the rest of its row.

    A row is mended only if its commas before a space account for exactly its extra cells.
    """
    header = text.partition("\n")[0]
    if not {"AssessmentKey", "Year"} <= set(header.split(",")):
        return text
    lines = text.split("\n")
    for i, line in enumerate(lines):
        if line.count(",") > header.count(","):
            cells = re.findall(r'(?:^|,)("(?:[^"]|"")*"(?=,|$)|(?:[^,]|, )*)', line)
            if len(cells) == header.count(",") + 1:
                lines[i] = ",".join(map(_quoted, cells))
    return "\n".join(lines)


def _quoted(cell: str) -> str:
    bare = "," in cell and not cell.startswith('"')
    return '"' + cell.replace('"', '""') + '"' if bare else cell
