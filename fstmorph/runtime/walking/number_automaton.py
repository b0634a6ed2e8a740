"""The stored transducer between digits and words, searched from either side."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Container, Sequence
from functools import cache

from fstmorph.errors import Error
from fstmorph.formats import layout
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.automaton import is_letter

# Far above any real search; it stops a walk round a cycle in a damaged archive.
_MOST_STEPS = 200_000

# What an arc reads, what it writes, its weight, and where it leads.
_Move = tuple[str, str, float, int]


class NumberAutomaton:
    def __init__(self, archive: Archive) -> None:
        if layout.NUMBERS not in archive:
            raise Error("this archive has no numbers in words: its grammar has no rules for them")
        self._automaton = archive.automaton(layout.NUMBERS)
        self._words = ["", *archive.lines(layout.NUMBER_WORDS)]
        self.vocabulary = frozenset(self._words[1:])
        self._from_digits = cache(self._moves)
        self._from_words = cache(lambda x: [(b, a, w, to) for a, b, w, to in self._moves(x)])

    def words(self, digits: str) -> list[str] | None:
        """The words that are written for these digits, if the grammar has any."""
        return self._cheapest([{digit} for digit in digits], self._from_digits, limit=0)

    def digits(self, words: Sequence[Container[str]]) -> str | None:
        """The digits for some words, each given as those of the grammar that it may be."""
        found = self._cheapest(words, self._from_words, limit=float("inf"))
        return None if found is None else "".join(found)

    def _cheapest(
        self, given: Sequence[Container[str]], moves: Callable[[int], list[_Move]], limit: float
    ) -> list[str] | None:
        start = self._automaton.start
        pending: list[tuple[float, int, int, tuple[str, ...]]] = [(0, 0, start, ())] * (start >= 0)
        seen = set()
        for _ in range(_MOST_STEPS):
            if not pending:
                return None
            cost, done, state, written = heapq.heappop(pending)
            if cost > limit:
                return None
            if state < 0:
                return list(written)
            if (done, state) in seen:
                continue
            seen.add((done, state))
            if done == len(given) and (final := self._automaton.final(state)) is not None:
                heapq.heappush(pending, (cost + final, done, -1, written))
            for read, write, weight, target in moves(state):
                if not read or (done < len(given) and read in given[done]):
                    longer = (*written, write) if write else written
                    heapq.heappush(pending, (cost + weight, done + bool(read), target, longer))
        raise self._automaton.corrupted()

    def _moves(self, state: int) -> list[_Move]:
        moves = []
        for digit, word, weight, target in self._automaton.arcs(state):
            is_sound = 0 <= word < len(self._words) and (not digit or is_letter(digit))
            if not is_sound or target < 0:
                raise self._automaton.corrupted()
            moves.append((chr(digit) if digit else "", self._words[word], weight, target))
        return moves
