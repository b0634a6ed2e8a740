"""A productive prefix on a listed word."""

from __future__ import annotations

import re
from collections.abc import Callable

from fstmorph.runtime.unknown.guess import Guess, with_front
from fstmorph.runtime.unknown.rules import GuessingRules

# Short words turn up at the end of longer ones by chance, most of all in names.
_SHORTEST_BASE = 4
_SHORTEST_BASE_AFTER_CAPITAL = 6


class PrefixGuesser:
    def __init__(self, rules: GuessingRules, listed: Callable[[str], list[Guess]]) -> None:
        self._prefixes = rules.prefixes
        self._listed = listed
        longest_first = sorted(rules.prefixes, key=len, reverse=True)
        self.longest_prefix = re.compile("|".join(map(re.escape, longest_first)) or "(?!)").match
        self._within = {
            prefix: [other for other in reversed(longest_first) if prefix.startswith(other)]
            for prefix in longest_first
        }

    def guess(self, word: str) -> list[Guess]:
        small = word.lower()
        found = self.longest_prefix(small)
        shortest = _SHORTEST_BASE_AFTER_CAPITAL if word.istitle() else _SHORTEST_BASE
        for prefix in self._within[found[0]] if found else ():
            base = small[len(prefix) :]
            guesses = [
                with_front(known, word, prefix)
                for known in (self._listed(base) if len(base) >= shortest else ())
                if any(holds(known.reading) for holds in self._prefixes[prefix])
            ]
            if guesses:
                return guesses
        return []
