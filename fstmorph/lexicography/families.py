"""The stem dictionary: each lemma leads to the one that it is derived from, and so to a root.

Nothing is stored. A family is found by applying the rules backwards and then forwards, with the
dictionary confirming each step.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fstmorph.lexicography.derivations import Side
from fstmorph.lexicography.stem_rules import StemRules
from fstmorph.rules.facts import Reading
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary

MOST_REMEMBERED = 50_000
_SHORTEST_NEGATED = 4
_SHORTEST_LISTED_STEM = 2


class Lexeme(NamedTuple):
    lemma: str
    lexical: str

    @property
    def pos(self) -> str:
        return self.lexical.partition("+")[0]

    @property
    def reading(self) -> Reading:
        return Reading(self.lemma, self.lemma, self.lexical, "")


class Link(NamedTuple):
    """A lemma's base, and the lengths of the lemma's negation and of all before its suffix."""

    base: Lexeme
    negation: int
    stem_end: int


class _Forms(NamedTuple):
    """A lexeme's lemma and its cells, each with the facts that conditions ask about."""

    lemma: list[tuple[str, int]]
    cells: list[tuple[str, int]]

    def admitted(self, side: Side) -> list[str]:
        mask, value = side.holds.mask, side.holds.value
        forms = self.cells if side.is_about_forms else self.lemma
        return [form for form, facts in forms if facts & mask == value]


class Families:
    def __init__(self, dictionary: Dictionary, rules: StemRules) -> None:
        self._dictionary = dictionary
        self._rules = rules
        self.link = lru_cache(MOST_REMEMBERED)(self._find_link)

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

    def root(self, lexeme: Lexeme) -> Lexeme:
        """The lexeme that stands for the whole family.

        Homographs that head the very same lemmas cannot be told apart, so one stands for them all.
        """
        root = self.ancestry(lexeme)[-1]
        twins = sorted(x for x in self._lexemes(root.lemma) if x < root and self._is_top(x))
        return next((twin for twin in twins if self._lemmas(twin) == self._lemmas(root)), root)

    def roots_spelt(self, word: str) -> list[Lexeme]:
        """The roots whose lemma is this word, in any case."""
        found = {lexeme_of(x) for x in self._in_any_case(word) if x.lemma.lower() == word}
        return [lexeme for lexeme in found if self.root(lexeme) == lexeme]

    def family(self, lexeme: Lexeme) -> list[Lexeme]:
        """The root, and then every listed lexeme that leads to it, in alphabetical order."""
        members = [self.ancestry(lexeme)[-1]]
        for member in members:  # grows as it is read
            for other in dict.fromkeys(self._possible_derivatives(member)):
                link = self.link(other)
                if link and link.base == member and other not in members:
                    members.append(other)
        return [members[0], *sorted(members[1:])]

    def _is_top(self, lexeme: Lexeme) -> bool:
        return self.ancestry(lexeme)[-1] == lexeme

    def _lemmas(self, root: Lexeme) -> set[str]:
        return {member.lemma for member in self.family(root)}

    def _find_link(self, lexeme: Lexeme) -> Link | None:
        if listed := self._listed_link(lexeme):
            return listed
        if lexeme.lemma in self._rules.underived:
            return None
        forms = self._forms(lexeme)
        ranked = [
            ((-stem_end, rank, base.weight), Link(lexeme_of(base), 0, stem_end))
            for rank, rule in enumerate(self._rules.derivations)
            for form in forms.admitted(rule.derived)
            for word, stem_end in rule.bases(form)
            for base in self._listed(word, rule.base)
            if lexeme_of(base) != lexeme
        ]
        return self._negated(lexeme) or (min(ranked)[1] if ranked else None)

    def _listed_link(self, lexeme: Lexeme) -> Link | None:
        for derived, named in self._rules.listed_bases.get(lexeme.lemma, ()):
            for base in self._lexemes(named.lemma) if derived.holds(lexeme.reading) else ():
                if base != lexeme and named.holds(base.reading):
                    stem = self._rules.stem_of(base.reading, _SHORTEST_LISTED_STEM).lower()
                    # Where the stem itself has changed, nothing shows where a suffix would start.
                    is_kept = lexeme.lemma.lower().startswith(stem)
                    return Link(base, 0, len(stem if is_kept else lexeme.lemma))
        return None

    def _negated(self, lexeme: Lexeme) -> Link | None:
        for prefix in self._rules.negations.of(lexeme.reading):
            rest = lexeme.lemma.removeprefix(prefix)
            if _SHORTEST_NEGATED <= len(rest) < len(lexeme.lemma):
                for found in self._dictionary.lookup(rest):
                    if found.lemma == rest and found.pos == lexeme.pos:
                        return Link(lexeme_of(found), len(prefix), len(lexeme.lemma))
        return None

    def _possible_derivatives(self, lexeme: Lexeme) -> Iterator[Lexeme]:
        forms = self._forms(lexeme)
        for rule in self._rules.derivations:
            for form in forms.admitted(rule.base):
                for word in rule.derivatives(form):
                    yield from map(lexeme_of, self._listed(word, rule.derived))
        for prefix, _ in self._rules.negations:
            yield from map(lexeme_of, self._dictionary.lookup(prefix + lexeme.lemma))
        for lemma in self._rules.listed_derivatives.get(lexeme.lemma, ()):
            yield from self._lexemes(lemma)

    def _lexemes(self, lemma: str) -> list[Lexeme]:
        """The commonest first."""
        return list(dict.fromkeys(map(lexeme_of, self._dictionary.lexicon.forms(lemma))))

    def _forms(self, lexeme: Lexeme) -> _Forms:
        facts = self._rules.facts
        cells = [
            (cell.form.lower(), facts(cell))
            for cell in self._dictionary.lexicon.forms(lexeme.lemma)
            if cell.lexical == lexeme.lexical
        ]
        return _Forms([(lexeme.lemma.lower(), facts(lexeme.reading))], cells)

    def _listed(self, word: str, side: Side) -> list[Analysis]:
        return [found for found in self._in_any_case(word) if side.admits(found)]

    def _in_any_case(self, word: str) -> tuple[Analysis, ...]:
        # In capitals, the word is found both as a name and as a common word.
        capitals = word.upper()
        return self._dictionary.lookup(capitals if capitals.lower() == word else word.capitalize())


def lexeme_of(analysis: Analysis) -> Lexeme:
    return Lexeme(analysis.lemma, analysis.lexical)


def _shortest_first(lexeme: Lexeme) -> tuple[int, Lexeme]:
    return len(lexeme.lemma), lexeme
