"""Two listed words written as one, which inflects as the second does."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.unknown.guess import Guess, with_front
from fstmorph.runtime.unknown.guessing_rules import GuessingRules
from fstmorph.runtime.unknown.letter_changes import Change

# Shorter words turn up inside longer ones by chance.
SHORTEST_FIRST = 4
SHORTEST_LAST = 5
_SHORTEST_LAST_LEMMA = 4
_LONGEST_WORD = 60


class CompoundGuesser:
    def __init__(
        self,
        rules: GuessingRules,
        lookup: Callable[[str], Sequence[Analysis]],
        listed: Callable[[str], list[Guess]],
    ) -> None:
        self._rules = rules.compounds
        self._lookup = lookup
        self._listed = listed
        changes = [change for _, row in self._rules for change in row]
        # How a first part may end, with what the listed word has there.
        self.joints = {(change.typed, change.meant) for change in changes}
        self.joins_at_ends = all(change.is_last for change in changes)
        self._last_letters = {typed[-1] for typed, _ in self.joints}

    def cuts(self, word: str) -> list[int]:
        """Where a listed word may begin, in a word of small letters. This is the quick part."""
        end = len(word) - SHORTEST_LAST if len(word) <= _LONGEST_WORD else 0
        joints, lookup = self._last_letters, self._lookup
        places = range(SHORTEST_FIRST, end + 1)
        return [cut for cut in places if word[cut - 1] in joints and lookup(word[cut:])]

    def may_open(self, first: str) -> bool:
        return any(self._opens(first, changes) for _, changes in self._rules)

    def _opens(self, first: str, changes: Sequence[Change]) -> bool:
        for change in changes:
            if (word := change.made(first)) and any(map(change.applies, self._lookup(word))):
                return True
        return False

    def guess(self, word: str) -> list[Guess]:
        """By the longest last part that has a listed word before it."""
        small = word.lower()
        for cut in self.cuts(small):
            first = small[:cut]
            guesses = [
                with_front(known, word, first)
                for is_last, changes in self._rules
                if self._opens(first, changes)
                for known in self._listed(small[cut:])
                if is_last(known.reading) and len(known.reading.lemma) >= _SHORTEST_LAST_LEMMA
            ]
            if guesses:
                return guesses
        return []
