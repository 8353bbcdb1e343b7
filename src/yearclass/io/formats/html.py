"""A table of a web page, as assessment programs such as SAM write them."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from yearclass.errors import InputError, SeveralParts
from yearclass.io.formats.workbook_scan import check_cells
from yearclass.io.tables.cells import Cell, with_superscripts
from yearclass.io.tables.layout import find_table
from yearclass.io.tables.table import ReadOptions, Row, Table

_WIDEST = 1000


@dataclass
class _Cell:
    columns: int
    rows: int
    runs: list[tuple[str, bool]] = field(default_factory=list)
    """Its text, and whether each piece is raised."""


_Rows = list[tuple[int, list[_Cell]]]


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Rows] = []
        self._open: list[_Rows] = []
        self._cell: _Cell | None = None
        self._raised = self._hidden = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._raised |= tag == "sup"
        self._hidden |= tag in ("script", "style")
        if tag == "table":
            self._open.append([])
            self.tables.append(self._open[-1])
            self._cell = None
        elif tag == "tr" and self._open:
            self._open[-1].append((self.getpos()[0], []))
            self._cell = None
        elif tag in ("td", "th") and self._open and self._open[-1]:
            spans = ((dict(attrs).get(name) or "").strip()[:9] for name in ("colspan", "rowspan"))
            across, down = (min(max(int(s), 1), _WIDEST) if s.isdecimal() else 1 for s in spans)
            self._cell = _Cell(across, down)
            self._open[-1][-1][1].append(self._cell)
            self._raised = False
        elif tag in ("br", "p", "div"):
            self.handle_data(" | " if self._holds_number() else " ")

    def _holds_number(self) -> bool:
        """Two numbers on two lines of a cell must not join as thousands."""
        return bool(
            self._cell and "".join(text for text, _ in self._cell.runs).strip()[-1:].isdigit()
        )

    def handle_endtag(self, tag: str) -> None:
        self._raised &= tag != "sup"
        self._hidden &= tag not in ("script", "style")
        if tag in ("td", "th", "table"):
            self._cell = None
        if tag == "table" and self._open:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._cell and not self._hidden:
            self._cell.runs.append((data, self._raised))


def _spread(rows: _Rows, source: str) -> list[Row]:
    """A cell that spans columns fills the first; one that spans rows fills them all."""
    check_cells(sum(cell.columns * cell.rows for _, cells in rows for cell in cells), source)
    grid: list[dict[int, Cell]] = [{} for _ in rows]
    for i, (_, cells) in enumerate(rows):
        column = 0
        for cell in cells:
            while column in grid[i]:
                column += 1
            text = with_superscripts(cell.runs).strip().removesuffix("|")
            for below in grid[i : i + cell.rows]:
                below |= dict.fromkeys(range(column, column + cell.columns), "") | {column: text}
    return [
        Row(line, [placed.get(i, "") for i in range(max(placed, default=0) + 1)])
        for (line, _), placed in zip(rows, grid, strict=True)
    ]


def read_html(text: str, source: str, options: ReadOptions) -> Table:
    parser = _Tables()
    try:
        parser.feed(text)
    except AssertionError as error:
        raise InputError(f"{source}: the page is damaged ({error}). Save it anew.") from None
    # A table that only frames another has no rows of several cells.
    tables = [rows for rows in parser.tables if sum(len(cells) > 1 for _, cells in rows) > 1] or [
        []
    ]
    numbers = [str(i + 1) for i in range(len(tables))]
    if (wanted := str(options.sheet or 1)) not in numbers:
        raise SeveralParts(source, "sheet", numbers, wanted)
    table = find_table(source, _spread(tables[int(wanted) - 1], source), options)
    if len(tables) > 1 and not options.sheet:
        table.notes.append(
            f"{source} has {len(tables)} tables. The first was read; `sheet: 2` gives the second."
        )
    return table
