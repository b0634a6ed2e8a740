"""Cut a stream of text into pieces of whole sentences, in bounded memory."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmorph.errors import UsageError
from fstmorph.text.asides import LONGEST_TAG
from fstmorph.text.line_widths import REACH
from fstmorph.text.paragraph import column_after
from fstmorph.text.sentences import SentenceSplitter, paragraph_end

WINDOW = 1 << 16
_TAIL = 1 << 10
_LONGEST_GAP = 200


class Piece(NamedTuple):
    """Whole sentences, and the offset and the column at which they start in the text."""

    text: str
    origin: int
    column: int = 0


class Cutter:
    """Cuts only where the splitter would, and without tokenising wherever an end is plain.

    So the sentences do not depend on how the text arrives, and a process that hands pieces to
    workers has next to nothing to do.
    """

    def __init__(self, splitter: SentenceSplitter, lines: bool = False) -> None:
        self._splitter = splitter
        self._lines = lines
        self._paragraph_end = paragraph_end(lines)
        small = re.escape("".join(splitter.clues.rules.words("letters"))) or "a-z"
        # A word too long to be an abbreviation, a stop, and a capital.
        word = rf"[{small}]{{{splitter.clues.abbreviations.longest + 1}}}"
        gap = rf"\s{{1,{_LONGEST_GAP}}}"
        self._plain_end = re.compile(rf"[.!?](?<={word}.){gap}(?=[{small.upper()}])")

    def cut(self, chunks: str | Iterable[str]) -> Iterator[Piece]:
        """Yield pieces as soon as they are known to be whole. Joined, they give the text."""
        pending, origin, column = "", 0, 0
        for chunk in _bounded(chunks):
            searched = len(pending)
            pending += chunk
            while end := self._end_of_piece(pending, searched, column):
                yield Piece(pending[:end], origin, column)
                column = column_after(pending[:end], column)
                pending, origin, searched = pending[end:], origin + end, 0
        if pending:
            yield Piece(pending, origin, column)

    def _end_of_piece(self, text: str, searched: int, column: int) -> int:
        window = text[:WINDOW]
        is_full = len(window) == WINDOW
        unseen = 0 if is_full else max(searched - _LONGEST_GAP, 0)
        end = self._last_plain_end(window, max(len(window) - _TAIL, unseen))
        if not end and len(window) - _TAIL > unseen:
            end = self._last_plain_end(window, unseen)
        return self._forced_end(window, column) if is_full and not end else end

    def _last_plain_end(self, text: str, start: int) -> int:
        ends = [match.end() for match in self._plain_end.finditer(text, start)]
        last = next((end for end in reversed(ends) if not _may_be_in_tag(text, end)), 0)
        blanks = self._paragraph_end.finditer(text, start)
        return max([last, *(match.end() for match in blanks)])

    def _forced_end(self, window: str, column: int) -> int:
        """The start of a late sentence; not of the last few, which may be effects of the cut."""
        segments = list(self._splitter.split(window, 0, column, self._lines))
        if len(segments) > 1:
            starts = [segment.start for segment in segments[1:]]
            safe = (start for start in starts[:-1] if start < len(window) - REACH - LONGEST_TAG)
            return max(safe, default=starts[0])
        if not segments or window[-1].isspace():
            return len(window)
        return segments[0].origin + segments[0].starts[-1] or len(window)


def _may_be_in_tag(text: str, place: int) -> bool:
    start = max(place - LONGEST_TAG - 1, 0)
    return text.rfind("<", start, place) > text.rfind(">", start, place)


def _bounded(chunks: str | Iterable[str]) -> Iterator[str]:
    if isinstance(chunks, bytes | bytearray) or not isinstance(chunks, Iterable):
        raise UsageError(f"the text must be a str or an iterable of str, not {_type(chunks)}")
    for chunk in [chunks] if isinstance(chunks, str) else chunks:
        if not isinstance(chunk, str):
            raise UsageError(f"the parts of a text must be str, not {_type(chunk)}")
        for start in range(0, len(chunk), WINDOW):
            yield chunk[start : start + WINDOW]


def _type(value: object) -> str:
    return type(value).__name__
