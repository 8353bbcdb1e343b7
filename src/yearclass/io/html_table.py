"""The first table of a web page, as assessment programs such as SAM write them."""

from html.parser import HTMLParser

from yearclass.io.layout import find_table
from yearclass.io.table import ReadOptions, Row, Table


class _Rows(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._in_cell = False
        self._finished = False

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag == "tr" and not self._finished:
            self.rows.append(Row(self.getpos()[0], []))
        elif tag in ("td", "th") and self.rows and not self._finished:
            self.rows[-1].cells.append("")
            self._in_cell = True

    def handle_endtag(self, tag: str) -> None:
        self._in_cell &= tag not in ("td", "th")
        self._finished |= tag == "table"

    def handle_data(self, data: str) -> None:
        if self._in_cell:
            self.rows[-1].cells[-1] = f"{self.rows[-1].cells[-1]}{data}"


def read_html(text: str, source: str, options: ReadOptions) -> Table:
    parser = _Rows()
    parser.feed(text)
    return find_table(source, parser.rows, options)
