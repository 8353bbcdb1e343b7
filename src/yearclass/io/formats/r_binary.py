"""R's saved objects: .rds, .RData and .rda."""

import re
import warnings
from collections.abc import Callable
from typing import Any

from yearclass.errors import InputError
from yearclass.io.formats.r_objects import RValue, choose_table
from yearclass.io.formats.text import western_text
from yearclass.io.formats.workbook_scan import check_cells
from yearclass.io.tables.cells import Cell
from yearclass.io.tables.table import ReadOptions, Table

_START = re.compile(rb"(RD[XA][23]\r?\n)?(X\n\0\0\0[\2\3]|A\r?\n[23]\r?\n\d{6})")


def is_r_data(data: bytes) -> bool:
    return bool(_START.match(data))


def read_r_data(data: bytes, source: str, options: ReadOptions) -> Table:
    return choose_table(parse_r_data(data, source), source, options)


def parse_r_data(data: bytes, source: str) -> RValue:
    from rdata.parser import DEFAULT_ALTREP_MAP, parse_data

    from yearclass.io.formats.r_bytecode import Parser

    converter = _Converter(source)
    compact = {name: converter.bounded(name, build) for name, build in DEFAULT_ALTREP_MAP.items()}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about file names, which say nothing here
            if binary := re.match(rb"(RDX[23]\n)?X\n", data):
                body = memoryview(data)[binary.end() :]
                tree = Parser(body, expand_altrep=True, altrep_constructor_dict=compact).parse_all()
            else:
                tree = parse_data(data, altrep_constructor_dict=compact)
            return converter.value(tree.object)
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"{source}: this R file cannot be read ({error!r}). Export the table from R as CSV."
        ) from None


class _Converter:
    """From the parser's tree. Its own conversion is slower, and fails on classes that it lacks."""

    def __init__(self, source: str) -> None:
        self.source, self.cells, self.promised = source, 0, 0
        self._texts: dict[bytes, str] = {}

    def bounded(self, name: bytes, build: Callable[[Any], Any]) -> Callable[[Any], Any]:
        """R saves 1:1e9 in a few bytes."""

        def checked(state: Any) -> Any:
            if name.startswith(b"compact_"):
                self.promised += state.value[0]
                check_cells(self.promised, self.source)
            return build(state)

        return checked

    def value(self, node: Any) -> RValue:
        node = node.referenced_object or node
        kind = node.info.type.name
        if kind == "LIST":
            pairs = self._pairs(node)
            return RValue(list(pairs.values()), True, {"names": RValue(list(pairs))})
        attributes = self._pairs(node.attributes) if kind != "ENV" else {}
        if kind == "S4":
            return RValue(list(attributes.values()), True, {"names": RValue(list(attributes))})
        if kind not in ("VEC", "STR", "INT", "REAL", "LGL"):
            return RValue([])
        self.cells += len(node.value)
        check_cells(self.cells, self.source)
        if kind == "VEC":
            return RValue([self.value(item) for item in node.value], True, attributes)
        if kind == "STR":
            return RValue([self._text(item) for item in node.value], False, attributes)
        cells: list[Cell] = ["" if v is None or v != v else float(v) for v in node.value.tolist()]
        return RValue(cells, False, attributes)

    def _pairs(self, node: Any) -> dict[str, RValue]:
        pairs: dict[str, RValue] = {}
        while node is not None and node.info.type.name == "LIST":
            symbol = node.tag and (node.tag.referenced_object or node.tag)
            pairs[self._text(symbol.value) if symbol else str(len(pairs) + 1)] = self.value(
                node.value[0]
            )
            node = node.value[1]
        return pairs

    def _text(self, node: Any) -> str:
        raw = node.value or b""
        if raw not in self._texts:
            self._texts[raw] = raw.decode() if raw.isascii() else western_text(raw) or repr(raw)
        return self._texts[raw]
