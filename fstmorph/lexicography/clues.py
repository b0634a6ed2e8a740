"""What a lemma's shape and its listed relatives show, beyond its ending."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Iterator

from fstmorph.formats.type_index import TypeIndex, lemma_of

_SHORTEST_SHARED_START = 3
_SHORTEST_HEAD = 3
_LONGEST_TAIL = 5
_ROWS_SEARCHED = 10
_MOST_RELATIVES = 6
_LONG_WORD = 12

Clue = Hashable


class Clues:
    """A listed lemma is no clue to itself, so it shows what it would if it were new."""

    def __init__(self, index: TypeIndex) -> None:
        # One class stands for all of a lemma's homonyms.
        self._classes = dict(zip(map(lemma_of, index.keys), index.numbers, strict=True))
        self._lemmas = sorted(self._classes)
        self._marks = [name.split("+")[1:] for name in index.classes]

    def is_listed(self, lemma: str) -> bool:
        return lemma in self._classes

    def of(self, lemma: str) -> list[Clue]:
        shape = [
            ("length", min(len(lemma), _LONG_WORD)),
            ("start", lemma[:2]),
            ("start", lemma[:3]),
            ("start", lemma[:4]),
            ("end", lemma[-2:]),
            ("end", lemma[-3:]),
            ("end", lemma[-4:]),
        ]
        return list(dict.fromkeys([*shape, *self._of_head(lemma), *self._of_relatives(lemma)]))

    def _of_head(self, lemma: str) -> Iterator[Clue]:
        """The longest listed lemma that this one ends in, and what stands before it."""
        for cut in range(1, len(lemma) - _SHORTEST_HEAD + 1):
            number = self._classes.get(lemma[cut:])
            if number is not None:
                yield "head", number, len(lemma) - cut > _SHORTEST_HEAD + 1
                yield "before head", lemma[:cut]
                yield "joint", lemma[cut - 1], cut > _SHORTEST_HEAD
                return
        yield "no head"

    def _of_relatives(self, lemma: str) -> Iterator[Clue]:
        """Lemmas that differ only in their last letters: an aspect partner, a feminine."""
        relatives = self._relatives(lemma)
        yield "relatives", len(relatives)
        for rank, (_, shared, other) in enumerate(relatives):
            swap, number = (lemma[shared:], other[shared:]), self._classes[other]
            yield swap
            yield swap, number
            yield "relative", number
            if not rank:
                yield from (("nearest", mark) for mark in self._marks[number])

    def _relatives(self, lemma: str) -> list[tuple[int, int, str]]:
        """Each with the letters that differ and those that are shared, nearest first."""
        fewest = max(_SHORTEST_SHARED_START, len(lemma) - _LONGEST_TAIL)
        here = bisect_left(self._lemmas, lemma)
        before = self._lemmas[max(0, here - _ROWS_SEARCHED) : here][::-1]
        found = []
        for side in (before, self._lemmas[here : here + _ROWS_SEARCHED]):
            shared = len(lemma)
            for other in side:
                while not other.startswith(lemma[:shared]):
                    shared -= 1
                if shared < fewest:
                    break
                if other != lemma and len(other) - shared <= _LONGEST_TAIL:
                    found.append((2 * (len(lemma) - shared) + len(other) - shared, shared, other))
        return sorted(found)[:_MOST_RELATIVES]
