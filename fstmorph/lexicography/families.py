"""The stem dictionary: each lemma leads to the one that it is derived from, and so to a root.

Nothing is stored. A family is found by applying the rules backwards and then forwards, with the
dictionary confirming each step.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fstmorph.lexicography.stem_rules import Side, StemRules
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.conditions import Reading
from fstmorph.runtime.dictionary import Dictionary

_MOST_REMEMBERED = 50_000
_SHORTEST_NEGATED = 4


class Lexeme(NamedTuple):
    lemma: str
    lexical: str

    @property
    def reading(self) -> Reading:
        return Reading(self.lemma, self.lemma, self.lexical, "")


class Link(NamedTuple):
    """A lemma's base, and the lengths of the lemma's negation and of all before its suffix."""

    base: Lexeme
    negation: int
    stem_end: int


class Families:
    def __init__(self, dictionary: Dictionary, rules: StemRules) -> None:
        self._dictionary = dictionary
        self._rules = rules
        self.link = lru_cache(_MOST_REMEMBERED)(self._find_link)

    def ancestry(self, lexeme: Lexeme) -> list[Lexeme]:
        """The lexeme, its base, and so on to the root."""
        chain = [lexeme]
        while link := self.link(chain[-1]):
            if link.base in chain:
                # Where rules lead in a circle, its shortest lemma is the root for all who reach it.
                root = min(chain[chain.index(link.base) :], key=_shortest_first)
                return chain[: chain.index(root) + 1]
            chain.append(link.base)
        return chain

    def family(self, lexeme: Lexeme) -> list[Lexeme]:
        """The root, and then every listed lexeme that leads to it, in alphabetical order."""
        members = [self.ancestry(lexeme)[-1]]
        for member in members:
            for other in dict.fromkeys(self._possible_derivatives(member)):
                link = self.link(other)
                if link and link.base == member and other not in members:
                    members.append(other)  # noqa: B909 - the list is its own queue
        return [members[0], *sorted(members[1:])]

    def _find_link(self, lexeme: Lexeme) -> Link | None:
        if lexeme.lemma in self._rules.underived:
            return None
        forms = self._forms(lexeme)
        best = None
        for rule in self._rules.derivations:
            for form in _admitted(rule.derived, lexeme, forms):
                for word, stem_end in rule.bases(form):
                    if best is None or stem_end > best.stem_end:
                        base = next((b for b in self._listed(word, rule.base) if b != lexeme), None)
                        best = Link(base, 0, stem_end) if base else best
        return self._negated(lexeme) or best

    def _negated(self, lexeme: Lexeme) -> Link | None:
        for prefix in self._rules.negations.of(lexeme.reading):
            rest = lexeme.lemma.removeprefix(prefix)
            if _SHORTEST_NEGATED <= len(rest) < len(lexeme.lemma):
                for found in self._dictionary.lookup(rest):
                    if found.lemma == rest and found.pos == lexeme.lexical.partition("+")[0]:
                        return Link(lexeme_of(found), len(prefix), len(lexeme.lemma))
        return None

    def _possible_derivatives(self, lexeme: Lexeme) -> Iterator[Lexeme]:
        forms = self._forms(lexeme)
        for rule in self._rules.derivations:
            for form in _admitted(rule.base, lexeme, forms):
                for word in rule.derivatives(form):
                    yield from self._listed(word, rule.derived)
        for prefix, _ in self._rules.negations:
            yield from map(lexeme_of, self._dictionary.lookup(prefix + lexeme.lemma))

    def _forms(self, lexeme: Lexeme) -> list[Reading]:
        forms = self._dictionary.lexicon.forms(lexeme.lemma)
        return [reading_of(form) for form in forms if form.lexical == lexeme.lexical]

    def _listed(self, word: str, side: Side) -> list[Lexeme]:
        # With a capital, the word is found both as a name and as a common word.
        readings = self._dictionary.lookup(word.capitalize())
        return [lexeme_of(found) for found in readings if side.admits(reading_of(found))]


def lexeme_of(analysis: Analysis) -> Lexeme:
    return Lexeme(analysis.lemma, analysis.lexical)


def reading_of(analysis: Analysis) -> Reading:
    return Reading(analysis.form, analysis.lemma, analysis.lexical, analysis.code)


def _admitted(side: Side, lexeme: Lexeme, forms: list[Reading]) -> list[str]:
    readings = forms if side.is_about_forms else [lexeme.reading]
    return list(dict.fromkeys(reading.form.lower() for reading in readings if side.holds(reading)))


def _shortest_first(lexeme: Lexeme) -> tuple[int, Lexeme]:
    return len(lexeme.lemma), lexeme
