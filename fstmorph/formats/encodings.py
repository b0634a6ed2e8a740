"""Tell an encoding from bytes, or say that they do not settle it."""

from __future__ import annotations

import codecs
import re

from fstmorph.errors import LineError, UsageError

UTF_8, WINDOWS_1251 = "utf-8", "cp1251"

# The little-endian UTF-32 mark begins with the UTF-16 one, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, UTF_8),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip file, such as .xlsx or .docx; save it as plain text or CSV",
    b"\xd0\xcf\x11\xe0": "an .xls or .doc file; save it as plain text or CSV",
    b"{\\rtf": "an RTF file; save it as plain text",
    b"%PDF-": "a PDF file; save it as plain text",
    b"\x1f\x8b": "a gzip file; unpack it first",
    b"\x5c\xf3\xb2\x7e": "a compiled .far archive, where text was expected",
}
_LATIN_AND_CYRILLIC_PAGES = (0x00, 0x04)
_ASCII = bytes(range(1, 0x80))

_LETTERS_THAT_SHOW_A_LANGUAGE = 100
# Vowels are over 40% of Cyrillic text. In other code pages, read as this one, about 25%.
_LEAST_SHARE_OF_VOWELS = 0.33
_VOWELS = b"\xe0\xe5\xe8\xee\xf3\xfa\xfb\xfd\xfe\xff\xc0\xc5\xc8\xce\xd3\xda\xdb\xdd\xde\xdf"


def checked_encoding(name: str) -> str:
    """The usual name of an encoding that a user gave. Raises UsageError."""
    try:
        _ASCII.decode(name, "ignore")
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise UsageError(f"unknown encoding {name!r}; try utf-8, utf-16 or cp1251") from None


def opening_encoding(start: bytes, named: str | None) -> str | None:
    """The encoding, if it must be known from the first byte on; None while ASCII is ASCII."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    for signature, what in _NOT_TEXT.items():
        if start.startswith(signature):
            raise LineError(f"this is {what}")
    if named == "utf-32":
        return "utf-32-le"
    if named == "utf-16":
        return _unmarked_utf_16(start) or "utf-16-le"
    if named and _ASCII.decode(named, "ignore") != _ASCII.decode("ascii"):
        return named
    return _unmarked_utf_16(start)


def byte_encoding(sample: bytes, named: str | None) -> str | None:
    """The encoding of a sample with bytes beyond ASCII; None if the sample does not settle it."""
    text = codecs.getincrementaldecoder(UTF_8)("surrogateescape").decode(sample)
    broken = len(re.findall("[\udc80-\udcff]", text))
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    if named:
        # One name serves all the files of a command, and those that are UTF-8 stay so.
        return UTF_8 if sound > 1 and not broken else named
    # Damaged UTF-8 is still UTF-8: its decoder will point at the damage.
    if broken <= sound:
        return UTF_8
    return WINDOWS_1251 if _reads_as_windows_1251(sample) else None


def _unmarked_utf_16(start: bytes) -> str | None:
    start = start[:4096]
    even, odd = (sum(map(start[i::2].count, _LATIN_AND_CYRILLIC_PAGES)) for i in (0, 1))
    if max(even, odd) * 4 > len(start) and min(even, odd) * 4 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _reads_as_windows_1251(sample: bytes) -> bool:
    """Other code pages, read as this one, give words of mixed script or of jumbled case."""
    # A lone letter proves nothing: it is as likely an accented Latin one.
    words = [word for word in re.findall(rb"[A-Za-z\xc0-\xff]{2,}", sample) if not word.isascii()]
    lower = sum(bool(re.fullmatch(rb"[\xc0-\xdf]?[\xe0-\xff]+", word)) for word in words)
    upper = sum(bool(re.fullmatch(rb"[\xc0-\xdf]+", word)) for word in words)
    # These bytes are letters in the DOS and Mac code pages, and rare signs in this one.
    strange = len(re.findall(rb"[\x80-\x83\x86-\x90\x98-\x9f\xa1-\xa6\xa8\xaa\xaf]", sample))
    # The Mac code page shares the small letters but the last, which it puts among the capitals.
    is_mac = b"\xff" not in sample and re.search(rb"[\xe0-\xfe]\xdf", sample)
    if lower + upper < 0.9 * len(words) or strange * 20 > len(words) or is_mac:
        return False
    letters = b"".join(words)
    if len(letters) < _LETTERS_THAT_SHOW_A_LANGUAGE:
        # KOI8 swaps the cases, so a few words in capitals may be either.
        return lower > upper
    return sum(map(letters.count, _VOWELS)) >= _LEAST_SHARE_OF_VOWELS * len(letters)
