"""Bytes to text, however the file was saved."""

import codecs
import re

from yearclass.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_UNDECODED = re.compile("[\udc80-\udcff]")
# Western European words seldom hold four accented letters so close together; other scripts do.
_OTHER_SCRIPT = re.compile(b"(?:[\x81-\xff][@-~]?){4}")


def decode(data: bytes, source: str, encoding: str | None = None) -> str:
    """The file's text, with Unix line ends."""
    if not encoding:
        data = _mend_utf8(data)
        encoding = _evident(data) or _guess(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(
            f"{source}: '{encoding}' is not an encoding. Set `encoding` to a name such as cp1252."
        ) from None
    except UnicodeError:
        raise InputError(
            f"{source}: this is not {encoding} text. Set `encoding`, or save it as CSV UTF-8."
        ) from None
    if "\0" in text:
        raise InputError(f"{source}: this is not a text file. Save it as CSV or xlsx.")
    # DOS programs end a file with Ctrl-Z.
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def encoding_notes(data: bytes, source: str) -> tuple[str, ...]:
    """A warning, if the file's code page can only be guessed."""
    if _evident(_mend_utf8(data)):
        return ()
    return (f"{source} was read as {_guess(data)} text. If names look garbled, set `encoding`.",)


def _mend_utf8(data: bytes) -> bytes:
    """A UTF-8 file into which a few Windows letters were pasted, as pure UTF-8."""
    if data.isascii() or b"\0" in data:
        return data
    text = data.decode("utf-8", "surrogateescape")
    stray = len(_UNDECODED.findall(text))
    sound = len(text) - len(text.encode("ascii", "ignore")) - stray
    if not 0 < 2 * stray <= sound:
        return data
    return _UNDECODED.sub(
        lambda byte: byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"), text
    ).encode()


def _evident(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    # Tables hold too few letters for statistical detection to beat the commonest code page.
    for encoding in ["utf-8"] if _OTHER_SCRIPT.search(data) else ["utf-8", "cp1252"]:
        try:
            data.decode(encoding)
            return encoding
        except UnicodeDecodeError:
            continue
    return None


def _guess(data: bytes) -> str:
    from charset_normalizer import from_bytes

    guess = from_bytes(data).best()
    return guess.encoding if guess else "utf-8"
