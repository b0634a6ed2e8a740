"""Hyphenated compounds, which inflect by their last part or, in apposition, by both."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.unknown.guess import PENALTY, Guess, with_front
from fstmorph.runtime.unknown.guessing_rules import Degree, GuessingRules

_MOST_PARTS = 8


class HyphenGuesser:
    """`listed` reads a part from the lexicon alone; `read` guesses it too if need be."""

    def __init__(
        self,
        rules: GuessingRules,
        listed: Callable[[str], list[Guess]],
        read: Callable[[str], list[Guess]],
    ) -> None:
        self._rules = rules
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
        heads, lasts = self._listed(head), self._read(last)
        if both := self._in_apposition(word, heads, lasts):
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
        holds = self._rules.in_apposition
        if any(head.reading.lemma.lower() == head.reading.form.lower() for head in heads):
            return []
        return [
            _joined(word, head, last)
            for head in heads
            if holds(head.reading)
            for last in lasts
            if holds(last.reading) and set(last.reading.code) <= set(head.reading.code)
        ]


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


def _joined(word: str, head: Guess, last: Guess) -> Guess:
    lemma = f"{head.reading.lemma}-{last.reading.lemma}"

    def compound(cell: Analysis, form: str) -> Analysis:
        weight = cell.weight + last.reading.weight
        return revised(cell, form=form, lemma=lemma, weight=weight, guessed=True)

    def paradigm() -> list[Analysis]:
        seconds = last.paradigm()
        return [
            compound(cell, f"{cell.form}-{_plainest(seconds, cell)}") for cell in head.paradigm()
        ]

    return Guess(compound(head.reading, word), paradigm)


def _plainest(paradigm: Sequence[Analysis], like: Analysis) -> str:
    """The form that shares the fewest features, but some, with a cell: its number, no article."""
    agreeing = [cell for cell in paradigm if set(cell.code) <= set(like.code)]
    return min(agreeing or paradigm, key=lambda cell: len(cell.code)).form
