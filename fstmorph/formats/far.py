"""OpenFst's `sttable` archive of `const` FSTs, read in place and written without OpenFst.

An entry of such an archive can only be an FST, so a text is kept as the one symbol of an FST
that has no states.
"""

from __future__ import annotations

import binascii
import contextlib
import struct
import zlib
from collections.abc import Mapping
from typing import NamedTuple

STATE = struct.Struct("<fIIII")
ARC = struct.Struct("<iifi")

FAR_MAGIC = struct.pack("<ii", 0x7EB2F35C, 1)

_FST_START = struct.pack("<ii5si8si", 0x7EB2FDD6, 5, b"const", 8, b"standard", 2)
_FST_COUNTS = struct.Struct("<iQqqq")
_SYMBOLS_START = struct.pack("<ii4sqq", 0x7EB2FB74, 4, b"text", 1, 1)
_ZLIB_SYMBOLS_START = _SYMBOLS_START.replace(b"text", b"zlib")
_LARGEST_PLAIN_TEXT = 1 << 12
_LARGEST_DEFLATED_TEXT = 1 << 28
_HAS_INPUT_SYMBOLS = 1
_EXPANDED = 1
_INT32 = struct.Struct("<i")
_INT64 = struct.Struct("<q")
_DATA_START = len(_FST_START) + _FST_COUNTS.size


class LayoutError(ValueError):
    """The bytes are not laid out as this format says."""


class FstArrays(NamedTuple):
    start: int
    states: memoryview
    arcs: memoryview


def pack_archive(entries: Mapping[str, bytes]) -> bytearray:
    """An archive of serialised FSTs, in the order of keys that OpenFst requires."""
    data, offsets = bytearray(FAR_MAGIC), []
    for key in sorted(entries):
        offsets.append(len(data))
        data += _string(key) + entries[key]
    return data + struct.pack(f"<{len(offsets) + 2}q", len(offsets), *offsets, len(offsets))


def pack_text(text: str, may_deflate: bool = True) -> bytes:
    counts = _FST_COUNTS.pack(_HAS_INPUT_SYMBOLS, _EXPANDED, -1, 0, 0)
    symbols, encoded = _SYMBOLS_START, text.encode("utf-8", "replace")
    if may_deflate and _LARGEST_PLAIN_TEXT < len(encoded) < _LARGEST_DEFLATED_TEXT:
        # In base64, because a symbol is text.
        symbols, text = _ZLIB_SYMBOLS_START, binascii.b2a_base64(zlib.compress(encoded)).decode()
    return _FST_START + counts + symbols + _string(text) + _INT64.pack(0)


def pack_empty_fst() -> bytes:
    return _FST_START + _FST_COUNTS.pack(0, _EXPANDED, -1, 0, 0)


def unpack_archive(data: memoryview) -> dict[str, memoryview]:
    """A view of each entry, by key."""
    (count,) = _INT64.unpack(_slice(data, len(data) - 8, 8))
    index = len(data) - 8 * (count + 2)
    if not count or _slice(data, index, 8) != data[-8:]:
        raise LayoutError("it does not end in an index")
    offsets = [offset for (offset,) in _INT64.iter_unpack(_slice(data, index + 8, 8 * count))]
    entries = {}
    for start, end in zip(offsets, [*offsets[1:], index], strict=False):
        entry = _slice(data, start, end - start)
        key = _read_string(entry, 0)
        entries[_decode(key)] = entry[4 + len(key) :]
    return entries


def unpack_fst(entry: memoryview) -> FstArrays:
    flags, start, states, arcs = _counts(entry)
    if flags:
        raise LayoutError("an FST has symbol tables or padding")
    if not -1 <= start < max(states, 0):
        raise LayoutError("an FST starts in a state that it lacks")
    arcs_start = _DATA_START + states * STATE.size
    return FstArrays(
        start,
        _slice(entry, _DATA_START, states * STATE.size),
        _slice(entry, arcs_start, arcs * ARC.size),
    )


def unpack_text(entry: memoryview) -> str:
    _counts(entry)
    symbols = _slice(entry, _DATA_START, len(_SYMBOLS_START))
    if symbols not in (_SYMBOLS_START, _ZLIB_SYMBOLS_START):
        raise LayoutError("an entry holds no text")
    symbol = _read_string(entry, _DATA_START + len(symbols))
    return _decode(symbol if symbols == _SYMBOLS_START else memoryview(_inflated(symbol)))


def _inflated(symbol: memoryview) -> bytes:
    inflater = zlib.decompressobj()
    with contextlib.suppress(binascii.Error, zlib.error):
        encoded = inflater.decompress(binascii.a2b_base64(symbol), _LARGEST_DEFLATED_TEXT)
        if inflater.eof:
            return encoded
    raise LayoutError("a text does not unpack")


def _counts(entry: memoryview) -> tuple[int, int, int, int]:
    if entry[: len(_FST_START)] != _FST_START:
        raise LayoutError("an entry is not a const FST with standard arcs")
    counts = _slice(entry, len(_FST_START), _FST_COUNTS.size)
    flags, _, start, states, arcs = _FST_COUNTS.unpack(counts)
    return flags, start, states, arcs


def _slice(data: memoryview, start: int, size: int) -> memoryview:
    if start < 0 or size < 0 or start + size > len(data):
        raise LayoutError("a part of it lies outside the file")
    return data[start : start + size]


def _string(text: str) -> bytes:
    encoded = text.encode("utf-8", "replace")
    return _INT32.pack(len(encoded)) + encoded


def _read_string(data: memoryview, start: int) -> memoryview:
    return _slice(data, start + 4, _INT32.unpack(_slice(data, start, 4))[0])


def _decode(encoded: memoryview) -> str:
    try:
        return str(encoded, "utf-8")
    except UnicodeDecodeError:
        raise LayoutError("a text is not UTF-8") from None
