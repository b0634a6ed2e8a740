"""Hyphenated compounds, which inflect by their last part or, in apposition, by both."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from fstmorph.formats.features import Features
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.unknown.guess import PENALTY, Guess, with_front
from fstmorph.runtime.unknown.guessing_rules import Degree, GuessingRules

_MOST_PARTS = 8
# A shorter last part is an ending, though it may be spelt like a pronoun.
_SHORTEST_LAST_PART = 3


class HyphenGuesser:
    """`listed` reads a part from the lexicon alone; `read` guesses it too if need be."""

    def __init__(
        self,
        rules: GuessingRules,
        features: Features,
        listed: Callable[[str], list[Guess]],
        read: Callable[[str], list[Guess]],
    ) -> None:
        self._rules = rules
        self._features = features
        self._listed = listed
        self._read = read

    def guess(self, word: str) -> list[Guess]:
        parts = word.split("-")
        if not 1 < len(parts) <= _MOST_PARTS or not all(parts):
            return []
        particle = parts[0].lower() + "-"
        if degree := self._rules.degrees.get(particle):
            bases = self._read(word[len(particle) :])
            gradable = [base for base in bases if degree.applies(base.reading)]
            return [_in_degree(base, word, particle, degree) for base in gradable or bases]
        head, _, last = word.rpartition("-")
        if len(last) < _SHORTEST_LAST_PART and last.islower():
            return []
        heads, lasts = self._listed(head), self._read(last)
        # An unlisted first half inflects only as a name.
        halves = heads or (self._read(head) if head.istitle() and last.istitle() else [])
        if both := self._in_apposition(word, halves, lasts):
            return both
        # A capital on the first part is a name's, or only the sentence's.
        is_name = bool(heads) and heads[0].reading.lemma != heads[0].reading.lemma.lower()
        is_name |= not heads and (head.isupper() or head.isascii())
        return [
            with_front(
                guess,
                word,
                (head if is_name or guess.reading.lemma[0].isupper() else head.lower()) + "-",
            )
            for guess in lasts
        ]

    def _in_apposition(self, word: str, heads: list[Guess], lasts: list[Guess]) -> list[Guess]:
        shows_itself = all(x.reading.lemma.lower() != x.reading.form.lower() for x in heads)
        holds = self._rules.in_apposition
        pairs = [*self._rules.pairs, *[(holds, holds)] * shows_itself]
        joined = [
            self._joined(word, head, last)
            for head in heads
            for last in lasts
            if any(first(head.reading) and second(last.reading) for first, second in pairs)
            and self._agrees(last.reading, head.reading)
            and (not head.reading.guessed or head.reading.lemma[0].isupper())
        ]
        return sorted(joined, key=lambda guess: guess.reading.weight)

    def _agrees(self, second: Analysis, first: Analysis) -> bool:
        """The second half has some of the first's features: its number, but no article."""
        covered = (self._features.letters[x].covers for x in first.code)
        return set(second.code) <= {*first.code, *"".join(covered)}

    def _joined(self, word: str, head: Guess, last: Guess) -> Guess:
        lemma = f"{head.reading.lemma}-{last.reading.lemma}"

        def compound(cell: Analysis, form: str) -> Analysis:
            weight = cell.weight + last.reading.weight
            return revised(cell, form=form, lemma=lemma, weight=weight, guessed=True)

        def plainest(seconds: Sequence[Analysis], first: Analysis) -> str:
            agreeing = [cell for cell in seconds if self._agrees(cell, first)]
            return min(agreeing or seconds, key=lambda x: (len(x.code), x.code != first.code)).form

        def paradigm() -> list[Analysis]:
            seconds = last.paradigm()
            return [compound(x, f"{x.form}-{plainest(seconds, x)}") for x in head.paradigm()]

        return Guess(compound(head.reading, word), paradigm)


def _in_degree(base: Guess, word: str, particle: str, degree: Degree) -> Guess:
    def graded(cell: Analysis, form: str) -> Analysis:
        code = cell.code + degree.letter * degree.applies(cell)
        return revised(cell, form=form, code=code, weight=cell.weight + PENALTY, guessed=True)

    def paradigm() -> list[Analysis]:
        cells = [revised(cell, guessed=True) for cell in base.paradigm()]
        return cells + [
            graded(cell, particle + cell.form) for cell in cells if degree.applies(cell)
        ]

    return Guess(graded(base.reading, word), paradigm)
