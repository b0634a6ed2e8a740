"""Change a user's text file, leaving every other byte of it as it was."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Callable, Iterable

from fstmorph.errors import DataError, Fault
from fstmorph.formats.atomic import atomic_write
from fstmorph.formats.decoding import read_text

_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_UNNAMED_ENCODINGS = ("utf-8", "cp1251", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_LINE = re.compile(r"([^\r\n]*)(\r\n|\r|\n|\Z)")


class UserFile:
    """A file that was named on the command line. It need not exist until it is first changed."""

    def __init__(self, path: str, encoding: str | None) -> None:
        self.path = path
        self._encoding = encoding
        if os.path.exists(path) and not os.path.isfile(path):
            raise self._error("not a regular file")
        if not os.path.isdir(os.path.dirname(os.path.realpath(path))):
            raise self._error("its folder does not exist")

    def lines(self) -> list[str]:
        """The lines as they are on disk now, without their endings."""
        return _split(self._read(self._bytes()).removesuffix(_DOS_END_OF_FILE))[0]

    def change(self, edit: Callable[[list[str]], list[str]]) -> bool:
        """Replace the lines by what `edit` makes of them; False if that is no change.

        The file is read afresh, so that what an editor has saved in the meantime is kept.
        """
        data = self._bytes()
        text, encoding = self._decode(data)
        mark = _BYTE_ORDER_MARK * text.startswith(_BYTE_ORDER_MARK)
        end = _DOS_END_OF_FILE * text.endswith(_DOS_END_OF_FILE)
        old, endings = _split(text.removeprefix(mark).removesuffix(end))
        new = edit(list(old))
        if new == old:
            return False
        changed = self._encode(mark + _join(old, endings, new) + end, encoding)
        if not self._reads_as(changed, new):
            raise self._error(f"it would no longer be read as {encoding}; name it with --encoding")
        # Replacing a file needs no permission on the file itself.
        if os.path.exists(self.path) and not os.access(self.path, os.W_OK):
            raise self._error("cannot write: the file is read-only")
        with atomic_write(self.path) as file:
            file.write(changed)
        return True

    def writable(self, texts: Iterable[str]) -> set[str]:
        """Those of the texts for which the file's encoding has every letter."""
        encoding = self._decode(self._bytes())[1]
        return {x for x in texts if x.encode(encoding, "ignore").decode(encoding) == x}

    def _bytes(self) -> bytes:
        try:
            with open(self.path, "rb") as file:
                return file.read()
        except FileNotFoundError:
            return b""
        except OSError as error:
            raise self._error(f"cannot read: {error.strerror or error}") from None

    def _read(self, data: bytes) -> str:
        try:
            return read_text(io.BytesIO(data), self._encoding)
        except DataError as error:
            raise DataError(fault._replace(file=self.path) for fault in error.faults) from None

    def _reads_as(self, data: bytes, lines: list[str]) -> bool:
        try:
            return _split(self._read(data).removesuffix(_DOS_END_OF_FILE))[0] == lines
        except DataError:
            return False

    def _decode(self, data: bytes) -> tuple[str, str]:
        """The text with its mark and line endings, and an encoding that gives the bytes back."""
        lines = _split(self._read(data))[0]
        for encoding in filter(None, (self._encoding, *_UNNAMED_ENCODINGS)):
            try:
                text = data.decode(encoding)
                is_exact = not data or text.encode(encoding) == data
            except UnicodeError:
                continue
            if is_exact and _split(text.removeprefix(_BYTE_ORDER_MARK))[0] == lines:
                return text, encoding
        raise self._error("it cannot be written back in its own encoding; save it as UTF-8")

    def _encode(self, text: str, encoding: str) -> bytes:
        try:
            return text.encode(encoding)
        except UnicodeEncodeError as error:
            letter = error.object[error.start]
            raise self._error(f"{encoding} has no {letter!r}; save the file as UTF-8") from None

    def _error(self, cause: str) -> DataError:
        return DataError([Fault(self.path, 0, cause)])


def _split(text: str) -> tuple[list[str], list[str]]:
    """The lines, and the ending of each. Only the last ending may be empty."""
    pairs = _LINE.findall(text)[:-1]
    return [line for line, _ in pairs], [ending for _, ending in pairs]


def _join(old: list[str], endings: list[str], new: list[str]) -> str:
    """Lines that were there keep their own ending, and new ones take the file's first."""
    if len(new) == len(old):
        return "".join(map(str.__add__, new, endings))
    usual = next(filter(None, endings), "\n")
    own: dict[str, list[str]] = {}
    for line, ending in zip(reversed(old), reversed(endings), strict=True):
        own.setdefault(line, []).append(ending or usual)
    return "".join(line + (own[line].pop() if own.get(line) else usual) for line in new)
