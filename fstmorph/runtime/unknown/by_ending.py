"""The last resort: read a word as listed words with the same ending are read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Container, Sequence
from functools import cached_property, partial
from os.path import commonprefix
from typing import NamedTuple

from fstmorph.formats import layout
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.lookup.lexicons import CompiledLexicon, by_weight
from fstmorph.runtime.unknown.guess import Guess

SHORTEST_GUESSED = 3


class _Model(NamedTuple):
    """A listed lemma that stands for the commonest inflection of lemmas that end like it."""

    lexical: str
    lemma: str
    tail: str


class EndingGuesser:
    def __init__(self, lexicon: CompiledLexicon) -> None:
        self._lexicon = lexicon
        self.read_small = lexicon.walker(layout.GUESSER).guess

    def guess(self, word: str) -> list[Guess]:
        if word.islower():
            readings: Sequence[Analysis] = self.read_small(word)
        elif word.isupper():
            # Capitals throughout say nothing about whether it is a name.
            readings = self.read_small(word.lower())
        else:
            readings = [
                _with_its_capital(a, word, self._name_classes)
                for a in self._capital_guesser(word.lower())
            ]
        return [
            Guess(revised(reading, form=word), partial(self._paradigm, reading))
            for reading in sorted(readings, key=by_weight)
        ]

    @cached_property
    def _capital_guesser(self) -> Callable[[str], Sequence[Analysis]]:
        return self._lexicon.walker(layout.CAPITAL_GUESSER).guess

    @cached_property
    def _models(self) -> list[_Model]:
        rows = [line.split("\t") for line in self._lexicon.archive.lines(layout.MODELS)]
        if any(len(row) != len(_Model._fields) for row in rows):
            raise self._lexicon.archive.damaged("its table of models is unreadable")
        return [_Model(*row) for row in rows]

    @cached_property
    def _name_classes(self) -> set[str]:
        """The classes whose lemmas are mostly capitalised."""
        balance: Counter[str] = Counter()
        for model in self._models:
            balance[model.lexical] += 1 if model.lemma[:1].isupper() else -1
        return {lexical for lexical, capitalised in balance.items() if capitalised > 0}

    def _paradigm(self, reading: Analysis) -> list[Analysis]:
        """The forms of the likeliest model that has this very form, moved onto the guessed stem."""
        lemma = reading.lemma
        models = [
            m for m in self._models if m.lexical == reading.lexical and lemma.endswith(m.tail)
        ]
        # The table is commonest first, and the sort keeps that order among equally close models.
        models.sort(key=lambda m: -min(_shared_ending(m.lemma, lemma), len(m.tail) + 2))
        marks = set(reading.lexical.split("+"))
        for model in models:
            old_stem, new_stem = (
                model.lemma.removesuffix(model.tail),
                lemma.removesuffix(model.tail),
            )
            cells = {
                (new_stem + cell.form[len(old_stem) :], cell.code): None
                for cell in self._lexicon.forms(model.lemma)
                if cell.form.startswith(old_stem) and marks <= set(cell.lexical.split("+"))
            }
            if any(code == reading.code and form.lower() == reading.form for form, code in cells):
                return [revised(reading, form=form, code=code) for form, code in cells]
        return [reading]


def _shared_ending(first: str, second: str) -> int:
    return len(commonprefix([first[::-1], second[::-1]]))


def _with_its_capital(reading: Analysis, word: str, names: Container[str]) -> Analysis:
    """A name's lemma keeps the word's own capitals, as far as the two agree."""
    if reading.lexical not in names:
        return reading
    kept = len(commonprefix([reading.form, reading.lemma]))
    return revised(reading, lemma=word[:kept] + reading.lemma[kept:])
