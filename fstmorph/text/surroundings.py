"""The sentences near one sentence, for a stage that learns from other mentions of a word.

What is near does not depend on how the text was cut into pieces, so all processes agree.
"""

from __future__ import annotations

from bisect import bisect
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from fstmorph.text.pieces import Piece
from fstmorph.text.sentences import Segment, paragraph_end

# In characters. Ahead, the end of the paragraph is a limit too: a stream may pause there.
REACH = 4000


def with_neighbours(
    pieces: Iterable[Piece], lines: bool
) -> Iterator[tuple[Piece, tuple[Piece, ...]]]:
    """Each piece, and a run of pieces that has all that is within its reach."""
    past: deque[Piece] = deque()
    waiting: deque[Piece] = deque()

    def release() -> tuple[Piece, tuple[Piece, ...]]:
        while past and _end(past[0]) <= waiting[0].origin - REACH:
            past.popleft()
        run = (*past, *waiting)
        past.append(waiting.popleft())
        return past[-1], run

    try:
        for piece in pieces:
            waiting.append(piece)
            is_paused = paragraph_end(lines).search(piece.text, len(piece.text.rstrip()))
            while waiting and (is_paused or _end(piece) - _end(waiting[0]) >= REACH):
                yield release()
    except Exception:
        # The text before a fault is still given.
        while waiting:
            yield release()
        raise
    while waiting:
        yield release()


class Surroundings:
    """A run of pieces, which are split into sentences only if a word is found in them."""

    def __init__(
        self, split: Callable[[Piece, bool], list[Segment]], pieces: Sequence[Piece], lines: bool
    ) -> None:
        self._split = split
        self._pieces = pieces
        self._lines = lines
        self._segments: dict[int, list[Segment]] = {}

    def segments(self, piece: Piece) -> list[Segment]:
        if piece.origin not in self._segments:
            self._segments[piece.origin] = self._split(piece, self._lines)
        return self._segments[piece.origin]

    def mentions(self, word: str, start: int, end: int) -> Iterator[Segment]:
        """The sentences that have this text, around the one from `start` to `end`.

        Earlier ones come first, and the nearest first of those.
        """
        text, origin = self._text, self._pieces[0].origin
        place = start - origin
        while (place := text.rfind(word, max(start - origin - REACH, 0), place)) >= 0:
            segment = self._segment_at(origin + place)
            place = segment.start - origin
            yield segment
        place = end - origin
        limit = place + REACH
        if blank := paragraph_end(self._lines).search(text, place, limit):
            limit = blank.start()
        while (place := text.find(word, place, limit)) >= 0:
            segment = self._segment_at(origin + place)
            place = segment.start + len(segment.text) - origin
            yield segment

    @cached_property
    def _text(self) -> str:
        return "".join(piece.text for piece in self._pieces)

    def _segment_at(self, offset: int) -> Segment:
        piece = next(piece for piece in self._pieces if offset < _end(piece))
        segments = self.segments(piece)
        return segments[bisect(segments, offset, key=lambda segment: segment.start) - 1]


def _end(piece: Piece) -> int:
    return piece.origin + len(piece.text)
