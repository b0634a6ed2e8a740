"""A productive prefix on a listed word."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

from fstmorph.rules.facts import Test
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.unknown.guess import PENALTY, Guess, with_front
from fstmorph.runtime.unknown.guessing_rules import GuessingRules, PrefixRule

# Short words turn up at the end of longer ones by chance, most of all in names.
_SHORTEST_BASE = 4
_SHORTEST_BASE_AFTER_CAPITAL = 6


class PrefixGuesser:
    def __init__(
        self,
        rules: GuessingRules,
        lookup: Callable[[str], Sequence[Analysis]],
        listed: Callable[[str], list[Guess]],
    ) -> None:
        self.prefixes = rules.prefixes
        self._particles = rules.particles
        self._tests, self._terms = rules.tests_by_prefix, rules.terms
        self._takes = cache(self._is_taken)
        self._lookup = lookup
        self._listed = listed
        longest_first = self.starts = sorted(
            {*rules.prefixes, *rules.particles}, key=len, reverse=True
        )
        self._longest_prefix = re.compile(_any_of(longest_first)).match
        self._within = {
            prefix: [other for other in reversed(longest_first) if prefix.startswith(other)]
            for prefix in longest_first
        }

    def may_apply(self, word: str) -> bool:
        """For a word in small letters, a quick test that builds no guess."""
        terms = self._terms
        if found := self._longest_prefix(word):
            for prefix in self._within[found[0]]:
                base = word[len(prefix) :]
                lemma, of_word = "", 0
                for a in self._lookup(base) if len(base) >= _SHORTEST_BASE else ():
                    if a.lemma != lemma:
                        lemma = a.lemma
                        of_word = terms.of_lower_form(base) | terms.of_lemma(lemma)
                    if self._takes((prefix, of_word, a.lexical, a.code)):
                        return True
        return False

    def _is_taken(self, key: tuple[str, int, str, str]) -> bool:
        facts = self._terms.with_tag(*key[1:])
        return any(facts & test.mask == test.value for test in self._tests[key[0]])

    def guess(self, word: str) -> list[Guess]:
        small = word.lower()
        found = self._longest_prefix(small)
        shortest = _SHORTEST_BASE_AFTER_CAPITAL if word.istitle() else _SHORTEST_BASE
        for prefix in self._within[found[0]] if found else ():
            base = small[len(prefix) :]
            guesses = [
                with_front(_retagged(known, rule), word, prefix)
                for known in (self._listed(base) if len(base) >= shortest else ())
                for rule in self.prefixes.get(prefix, ())
                if rule.applies(known.reading)
            ]
            if guesses:
                return guesses
        return []

    def with_particle(self, word: str) -> list[Guess]:
        """Readings as a listed form behind a particle that its lemma does not have."""
        small = word.lower()
        return [
            _behind_particle(known, word, particle, holds)
            for particle, holds in self._particles.items()
            if small.startswith(particle) and len(small) - len(particle) >= _SHORTEST_BASE
            for known in self._listed(small[len(particle) :])
            if holds(known.reading)
        ]


def _any_of(prefixes: list[str]) -> str:
    """Grouped by first letter, so that most are passed over at once. Their order is kept."""
    rests = defaultdict(list)
    for prefix in filter(None, prefixes):
        rests[prefix[0]].append(re.escape(prefix[1:]))
    groups = (f"{re.escape(first)}(?:{'|'.join(group)})" for first, group in rests.items())
    return "|".join(groups) or "(?!)"


def _retagged(known: Guess, rule: PrefixRule) -> Guess:
    if rule.lexical is None:
        return known
    return Guess(
        revised(known.reading, lexical=rule.lexical),
        lambda: [revised(a, lexical=rule.lexical) for a in known.paradigm() if rule.applies(a)],
    )


def _behind_particle(known: Guess, word: str, particle: str, holds: Test) -> Guess:
    def joined(cell: Analysis, form: str) -> Analysis:
        return revised(cell, form=form, weight=cell.weight + PENALTY, guessed=True)

    return Guess(
        joined(known.reading, word),
        lambda: [joined(cell, particle + cell.form) for cell in known.paradigm() if holds(cell)],
    )
