"""The one way in for users' text: any common encoding, any line ending, as a stream."""

from __future__ import annotations

import codecs
import io
import os
import unicodedata
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from fstmorph.errors import DataError, Fault, LineError, UsageError
from fstmorph.formats.encodings import byte_encoding, unicode_encoding
from fstmorph.formats.limits import MAX_LINE_LENGTH

Source = str | os.PathLike[str] | BinaryIO

_BLOCK_SIZE = 1 << 16
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_LONGEST_MARK = 4
_ENOUGH_EVIDENCE = 512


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
        for decoded in _decode(_blocks(source), encoding):
            chunk = newlines.decode(decoded)
            if at_start and chunk:
                chunk, at_start = chunk.removeprefix(_BYTE_ORDER_MARK), False
            if chunk:
                line += chunk.count("\n")
                yield chunk
    except LineError as error:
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
        # Files joined with `cat` keep their marks.
        text = (unfinished + chunk).replace(_BYTE_ORDER_MARK, "").replace(_DOS_END_OF_FILE, "")
        lines = text.split("\n")
        # A chunk is shorter than the limit, so only a line begun earlier can pass it.
        if len(lines[0]) > MAX_LINE_LENGTH:
            cause = f"the line is longer than {MAX_LINE_LENGTH} characters"
            raise DataError([Fault(source_name(source), lines_read + 1, cause)])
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
    """The relative paths, with `/`, of a folder's files at any depth, without hidden ones."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in names:
            if not name.startswith(".") and not name.endswith("~"):
                found.append(os.path.relpath(os.path.join(parent, name), folder))
    return sorted(path.replace(os.sep, "/") for path in found)


def read_folder(folder: str | os.PathLike[str], encoding: str | None = None) -> dict[str, str]:
    """The text of each file under a folder, with composed letters, by relative path."""
    if not os.path.isdir(folder):
        raise DataError([Fault(os.fspath(folder), 0, "no such folder")])
    return {
        path: unicodedata.normalize("NFC", read_text(os.path.join(folder, path), encoding))
        for path in files_under(folder)
    }


def _blocks(source: Source) -> Iterator[bytes]:
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            yield from _blocks(file)
        return
    # read1 returns what a pipe or a terminal has so far, so answers can follow each line.
    read = getattr(source, "read1", source.read)
    while block := read(_BLOCK_SIZE):
        yield block


def _decode(blocks: Iterator[bytes], encoding: str | None) -> Iterator[str]:
    block = _extended(b"", blocks, _LONGEST_MARK)
    encoding = encoding or unicode_encoding(block)
    # ASCII reads the same in every remaining candidate, so the choice can wait.
    while encoding is None and block.isascii():
        if not block:
            return
        yield _checked(block.decode("ascii"))
        block = next(blocks, b"")
    if encoding is None:
        plain = len(block) - len(block.lstrip(bytes(range(0x80))))
        # Keep the start of the word: its script is evidence.
        plain = len(block[:plain].rstrip(bytes(range(0x41, 0x7B))))
        yield _checked(block[:plain].decode("ascii"))
        block = _extended(block[plain:], blocks, _ENOUGH_EVIDENCE)
        encoding = byte_encoding(block)
    yield from _decode_as(encoding, block, blocks)


def _extended(block: bytes, blocks: Iterable[bytes], size: int) -> bytes:
    """Read on until there is enough to judge by, but never wait past the end of a line."""
    while len(block) < size and b"\n" not in block and (more := next(iter(blocks), b"")):
        block += more
    return block


def _decode_as(encoding: str, block: bytes, blocks: Iterator[bytes]) -> Iterator[str]:
    try:
        "a".encode(encoding)
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise UsageError(f"unknown encoding {encoding!r}; try utf-8, utf-16 or cp1251") from None
    try:
        while block:
            yield _checked(decoder.decode(block))
            block = next(blocks, b"")
        yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        # The good part goes out first, so that the fault gets its line number.
        yield error.object[: error.start].decode(encoding, "ignore")
        raise LineError(
            f"byte 0x{error.object[error.start]:02X} is not valid {encoding}; "
            "repair the file, or name its encoding with --encoding"
        ) from None
    except UnicodeError as error:
        raise LineError(f"not valid {encoding}: {error}; check --encoding") from None


def _checked(text: str) -> str:
    if "\0" in text:
        raise LineError("a NUL character: this is not text, or its encoding needs --encoding")
    return text
