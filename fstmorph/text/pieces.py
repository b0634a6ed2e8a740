"""Cut a stream of text into pieces of whole sentences, in bounded memory."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmorph.errors import UsageError
from fstmorph.text.sentences import BLANK_LINE, SentenceSplitter

WINDOW = 1 << 16
_TAIL = 1 << 10
_LONGEST_GAP = 200


class Piece(NamedTuple):
    """Whole sentences, and the offset at which they start in the text."""

    text: str
    origin: int


class Cutter:
    """Cuts only where the splitter would, and without tokenising wherever an end is plain.

    So the sentences do not depend on how the text arrives, and a process that hands pieces to
    workers has next to nothing to do.
    """

    def __init__(self, splitter: SentenceSplitter) -> None:
        self._splitter = splitter
        tokenizer = splitter.tokenizer
        small = re.escape("".join(tokenizer.rules.words("letters"))) or "a-z"
        # A word too long to be an abbreviation, a stop, and a capital.
        word = rf"[{small}]{{{tokenizer.abbreviations.longest + 1}}}"
        gap = rf"\s{{1,{_LONGEST_GAP}}}"
        self._plain_end = re.compile(rf"[.!?](?<={word}.){gap}(?=[{small.upper()}])")

    def cut(self, chunks: str | Iterable[str]) -> Iterator[Piece]:
        """Yield pieces as soon as they are known to be whole. Joined, they give the text."""
        pending, origin = "", 0
        for chunk in _bounded(chunks):
            searched = len(pending)
            pending += chunk
            while end := self._end_of_piece(pending, searched):
                yield Piece(pending[:end], origin)
                pending, origin, searched = pending[end:], origin + end, 0
        if pending:
            yield Piece(pending, origin)

    def _end_of_piece(self, text: str, searched: int) -> int:
        window = text[:WINDOW]
        is_full = len(window) == WINDOW
        unseen = 0 if is_full else max(searched - _LONGEST_GAP, 0)
        end = self._last_plain_end(window, max(len(window) - _TAIL, unseen))
        if not end and len(window) - _TAIL > unseen:
            end = self._last_plain_end(window, unseen)
        return self._forced_end(window) if is_full and not end else end

    def _last_plain_end(self, text: str, start: int) -> int:
        matches = [*self._plain_end.finditer(text, start), *BLANK_LINE.finditer(text, start)]
        return max((match.end() for match in matches), default=0)

    def _forced_end(self, window: str) -> int:
        """The start of a late sentence; not the last, which may be an effect of the cut."""
        segments = list(self._splitter.split(window))
        if len(segments) > 1:
            late = segments[max(len(segments) - 2, 1)]
            return late.origin + late.starts[0]
        if not segments or window[-1].isspace():
            return len(window)
        return segments[0].origin + segments[0].starts[-1] or len(window)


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
