"""R's binary format with compiled functions, and the environments of packages, stepped over.
rdata's own parser misreads the first, and does not know some of the second.

The layout is that of `ReadBC` in R's serialize.c. No code is kept, and none is run.
"""

from typing import Any

from rdata.parser._xdr import ParserXDR

_CODE, _REPEAT, _DEFINE = 21, 243, 244
_CALLS, _WITH_ATTRIBUTES = (2, 6), (239, 240)
_NAMESPACE, _BASE = 249, 241
# A persistent name, a package, base's namespace and an unbound value are laid out like these.
_ALIKE = {247: _NAMESPACE, 248: _NAMESPACE, 250: _BASE, 252: _BASE}


class Parser(ParserXDR):
    _at_object = False

    def parse_R_object(
        self, reference_list: Any = None, bytecode_rep_list: Any = None, info_int: Any = None
    ) -> Any:
        self._at_object = True
        return super().parse_R_object(reference_list, bytecode_rep_list, info_int)

    def parse_int(self) -> int:
        """An object's first number is its kind."""
        value = int.from_bytes(data := self.file.read(4), signed=True)
        if len(data) < 4:
            raise EOFError("it ends early")
        is_kind, self._at_object = self._at_object, False
        return _ALIKE.get(value, value) if is_kind else value

    def _parse_bytecode(self, reference_list: Any, bytecode_rep_list: Any = None) -> Any:
        self.parse_int()
        self._skip_code(reference_list)
        return None, []

    def _skip_code(self, references: Any) -> None:
        self.parse_R_object(references)
        for _ in range(self.parse_int()):
            kind = self.parse_int()
            if kind == _CODE:
                self._skip_code(references)
            else:
                self._skip_call(kind, references)

    def _skip_call(self, kind: int, references: Any) -> None:
        while kind in (_DEFINE, *_CALLS, *_WITH_ATTRIBUTES):
            if kind == _DEFINE:
                _, kind = self.parse_int(), self.parse_int()
            for _ in range(1 + (kind in _WITH_ATTRIBUTES)):
                self.parse_R_object(references)
            self._skip_call(self.parse_int(), references)
            kind = self.parse_int()
        if kind == _REPEAT:
            self.parse_int()
        else:
            self.parse_R_object(references)
