"""Bytes to text, however the file was saved."""

import codecs

from yearclass.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def decode(data: bytes, source: str, encoding: str | None = None) -> str:
    """The file's text, with Unix line ends."""
    encoding = encoding or _detect(data)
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


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    # Tables hold too few letters for statistical detection to beat the commonest code page.
    for encoding in ("utf-8", "cp1252"):
        try:
            data.decode(encoding)
            return encoding
        except UnicodeDecodeError:
            continue
    from charset_normalizer import from_bytes

    guess = from_bytes(data).best()
    return guess.encoding if guess else "utf-8"
