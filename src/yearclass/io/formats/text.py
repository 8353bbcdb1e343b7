"""Bytes to text."""

from charset_normalizer import from_bytes

from yearclass.errors import InputError

# Tables hold too few letters to tell other code pages apart, so those need `encoding`.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "cp1252"]


def decode(data: bytes, source: str, encoding: str | None = None) -> str:
    """The file's text, with Unix line ends."""
    try:
        text = data.decode(encoding) if encoding else western_text(data)
    except LookupError:
        raise InputError(
            f"{source}: '{encoding}' is not an encoding. Set `encoding` to a name such as cp1252."
        ) from None
    except UnicodeError:
        text = None
    if text is None or "\0" in text:
        raise InputError(
            f"{source}: this is not a text file in {encoding or 'UTF-8, UTF-16 or Windows-1252'}. "
            "Save it as CSV UTF-8 or xlsx, or set `encoding` to a name such as cp1251."
        )
    # DOS programs end a file with Ctrl-Z.
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def western_text(data: bytes) -> str | None:
    """None if the bytes are in none of the usual encodings."""
    # The library's guess can prefer Windows-1252 for sound UTF-8 that holds symbols such as °C.
    if b"\0" not in data and (text := data.decode(errors="ignore")).encode() == data:
        return text
    match = from_bytes(data, cp_isolation=_ENCODINGS).best()
    return None if match is None else str(match)
