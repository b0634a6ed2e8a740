"""Tell an encoding from bytes, or say that they do not settle it."""

from __future__ import annotations

import codecs
import re

from fstmorph.errors import LineError

# The little-endian UTF-32 mark begins with the UTF-16 one, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LATIN_AND_CYRILLIC_PAGES = (0x00, 0x04)


def unicode_encoding(start: bytes) -> str | None:
    """The encoding that a file's first bytes prove, by a byte-order mark or the shape of UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    start = start[:4096]
    even, odd = (sum(map(start[i::2].count, _LATIN_AND_CYRILLIC_PAGES)) for i in (0, 1))
    if max(even, odd) * 4 > len(start) and min(even, odd) * 4 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def byte_encoding(sample: bytes) -> str:
    """UTF-8 or Windows-1251, for a sample with bytes beyond ASCII."""
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(sample)
    broken = len(re.findall("[\udc80-\udcff]", text))
    # Damaged UTF-8 is still UTF-8: its decoder will point at the damage.
    if broken <= len(re.findall("[^\x00-\x7f\udc80-\udcff]", text)):
        return "utf-8"
    if _reads_as_windows_1251(sample):
        return "cp1251"
    raise LineError(
        "this is not UTF-8 or UTF-16, and not clearly Windows-1251; "
        "name the encoding with --encoding (cp1251, cp1252, koi8-r, ...)"
    )


def _reads_as_windows_1251(sample: bytes) -> bool:
    """Other code pages, read as this one, give words of mixed script or of jumbled case."""
    words = re.findall(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*", _short_runs(sample))
    lower = sum(bool(re.fullmatch(rb"[\xc0-\xdf]?[\xe0-\xff]+", word)) for word in words)
    upper = sum(bool(re.fullmatch(rb"[\xc0-\xdf]+", word)) for word in words)
    # These bytes are letters in the DOS and Mac code pages, and rare signs in this one.
    strange = len(re.findall(rb"[\x80-\x83\x86-\x90\x98-\x9f\xa1-\xa6\xa8\xaa\xaf]", sample))
    return lower > upper and lower + upper >= 0.9 * len(words) and strange * 20 <= len(words)


def _short_runs(sample: bytes) -> bytes:
    """Drop endless runs of Latin letters, on which the search for words would be quadratic."""
    return re.sub(rb"[A-Za-z]{40,}", b"x", sample)
