"""The one way in for users' text: any common encoding, any line ending, as a stream."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from typing import BinaryIO

from fstmorph.errors import DataError, Fault, LineError
from fstmorph.formats.encodings import (
    WINDOWS_1251,
    byte_encoding,
    checked_encoding,
    opening_encoding,
)
from fstmorph.formats.limits import MAX_LINE_LENGTH

Source = str | os.PathLike[str] | BinaryIO

_BLOCK_SIZE = 1 << 16
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_LONGEST_MARK = 4
_ENOUGH_EVIDENCE = 512
_SECOND_BYTES = bytes(range(0x80, 0xC0)).decode(WINDOWS_1251, "ignore")
_UTF_8_READ_AS_WINDOWS_1251 = f"(?:[\u0420\u0421][{_SECOND_BYTES}]){{3}}"
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx", "__pycache__")


def source_of(path: str) -> Source:
    """Standard input for `-`, or else the path."""
    return sys.stdin.buffer if path == "-" else path


def source_name(source: Source) -> str:
    """What messages call this path or stream."""
    if isinstance(source, str | os.PathLike):
        return os.fspath(source)
    return str(getattr(source, "name", "<stream>"))


def read_chunks(source: Source, encoding: str | None = None) -> Iterator[str]:
    """Yield a file's text piece by piece, as it arrives, with every line ending as `\\n`."""
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    line, at_start = 1, True
    try:
        for decoded in _decode(_blocks(source), encoding and checked_encoding(encoding)):
            chunk = newlines.decode(decoded)
            if at_start and chunk:
                chunk, at_start = chunk.removeprefix(_BYTE_ORDER_MARK), False
            if chunk:
                line += chunk.count("\n")
                yield chunk
    except LineError as error:
        # A last carriage return is still held back, in case a line feed follows.
        line += len(newlines.decode("", final=True))
        raise DataError([Fault(source_name(source), line, str(error))]) from None
    except OSError as error:
        cause = f"cannot read: {error.strerror or error}"
        raise DataError([Fault(source_name(source), 0, cause)]) from None
    if last := newlines.decode("", final=True):
        yield last


def read_text(source: Source, encoding: str | None = None) -> str:
    """The whole text of a file."""
    return "".join(read_chunks(source, encoding))


def read_line_batches(source: Source, encoding: str | None = None) -> Iterator[list[str]]:
    """Yield the lines of a file, without their endings, in batches as they arrive."""
    unfinished, lines_read = "", 0
    for chunk in read_chunks(source, encoding):
        lines = (unfinished + _without_marks(chunk)).split("\n")
        # After a short chunk, only a line begun earlier can pass the limit.
        for index, line in enumerate(lines if len(chunk) > MAX_LINE_LENGTH else lines[:1]):
            if len(line) > MAX_LINE_LENGTH:
                cause = f"the line is longer than {MAX_LINE_LENGTH} characters"
                raise DataError([Fault(source_name(source), lines_read + index + 1, cause)])
        unfinished = lines.pop()
        lines_read += len(lines)
        yield lines
    if unfinished:
        yield [unfinished]


def read_lines(source: Source, encoding: str | None = None) -> Iterator[str]:
    """Yield every line of a file, blank ones too, without its ending."""
    for batch in read_line_batches(source, encoding):
        yield from batch


def files_under(folder: str | os.PathLike[str]) -> list[str]:
    """The relative paths, with `/`, of a folder's files at any depth, without clutter."""
    found = []
    for parent, folders, names in os.walk(folder, onerror=_refuse_unlisted):
        folders[:] = filter(_is_wanted, folders)
        for name in filter(_is_wanted, names):
            found.append(os.path.relpath(os.path.join(parent, name), folder))
    return sorted(path.replace(os.sep, "/") for path in found)


def read_folder(
    folder: str | os.PathLike[str], encoding: str | None = None, skipped: tuple[str, ...] = ()
) -> dict[str, str]:
    """The text of each file under a folder, with composed letters, by relative path.

    Files whose names end in a `skipped` suffix are passed over.
    """
    texts, faults = {}, list[Fault]()
    for path in files_under(folder):
        if not path.lower().endswith(skipped):
            try:
                text = read_text(os.path.join(folder, path), encoding)
                texts[path] = unicodedata.normalize("NFC", _without_marks(text))
            except DataError as error:
                faults += error.faults
    if faults:
        raise DataError(faults)
    return texts


def _is_wanted(name: str) -> bool:
    """False for hidden files, and for what editors and file managers leave behind."""
    return not (name.startswith((".", "~$")) or name.endswith("~") or name.lower() in _CLUTTER)


def _refuse_unlisted(error: OSError) -> None:
    cause = f"cannot read the folder: {error.strerror or error}"
    raise DataError([Fault(os.fspath(error.filename), 0, cause)])


def _without_marks(text: str) -> str:
    """Files joined with `cat` or `copy` keep the marks of their starts and ends."""
    return text.replace(_BYTE_ORDER_MARK, "").replace(_DOS_END_OF_FILE, "")


def _blocks(source: Source) -> Iterator[bytes]:
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            yield from _blocks(file)
        return
    # read1 returns what a pipe or a terminal has so far, so answers can follow each line.
    read = getattr(source, "read1", source.read)
    while block := read(_BLOCK_SIZE):
        yield block


def _decode(blocks: Iterator[bytes], named: str | None) -> Iterator[str]:
    block = _extended(b"", blocks, _LONGEST_MARK)
    if encoding := opening_encoding(block, named):
        yield from _decode_as(encoding, block, blocks)
        return
    # ASCII reads the same in every remaining candidate, so the choice can wait.
    while block.isascii():
        if not block:
            return
        yield from _checked(block.decode("ascii"))
        block = next(blocks, b"")
    plain = len(block) - len(block.lstrip(bytes(range(0x80))))
    # Keep the start of the word: its script is evidence.
    plain = len(block[:plain].rstrip(bytes(range(0x41, 0x7B))))
    yield from _checked(block[:plain].decode("ascii"))
    block, encoding = _judged(block[plain:], blocks, named)
    chunks = _decode_as(encoding, block, blocks)
    yield from _without_utf_8(chunks) if encoding == WINDOWS_1251 else chunks


def _judged(sample: bytes, blocks: Iterator[bytes], named: str | None) -> tuple[bytes, str]:
    """Read on until the bytes settle the encoding; returns them with it."""
    sample = _extended(sample, blocks, _ENOUGH_EVIDENCE)
    while not (encoding := byte_encoding(sample, named)):
        more = next(blocks, b"") if len(sample) < _BLOCK_SIZE else b""
        if not more:
            raise LineError(
                "this is not UTF-8 or UTF-16, and not clearly Windows-1251; "
                "name the encoding with --encoding (cp1251, cp1252, koi8-r, ...)"
            )
        sample += more
    return sample, encoding


def _extended(block: bytes, blocks: Iterator[bytes], size: int) -> bytes:
    """Read on until there is enough to judge by, but never wait past the end of a line."""
    while len(block) < size and b"\n" not in block and (more := next(blocks, b"")):
        block += more
    return block


def _decode_as(encoding: str, block: bytes, blocks: Iterator[bytes]) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while block:
            yield from _checked(decoder.decode(block))
            block = next(blocks, b"")
        yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        # The good part goes out first, so that the fault gets its line number.
        yield from _checked(error.object[: error.start].decode(encoding, "ignore"))
        raise LineError(
            f"byte 0x{error.object[error.start]:02X} is not valid {encoding}; "
            "repair the file, or name its encoding with --encoding"
        ) from None
    except UnicodeError as error:
        raise LineError(f"not valid {encoding}: {error}; check --encoding") from None


def _checked(text: str) -> Iterator[str]:
    before, nul, _ = text.partition("\0")
    yield before
    if nul:
        raise LineError("a NUL character: this is not text, or its encoding needs --encoding")


def _without_utf_8(chunks: Iterator[str]) -> Iterator[str]:
    """Appending to a Windows-1251 file leaves a part in UTF-8, which would read as nonsense."""
    for chunk in chunks:
        if appended := re.search(_UTF_8_READ_AS_WINDOWS_1251, chunk):
            yield chunk[: appended.start()]
            raise LineError(
                "the file is partly Windows-1251 and, from here, partly UTF-8; "
                "no --encoding reads both, so save it in one"
            )
        yield chunk
